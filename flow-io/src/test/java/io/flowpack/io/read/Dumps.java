package io.flowpack.io.read;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes one small network as each vendor's router shows it. */
final class Dumps {
  /** One router's end of a link. Routers are numbered from 1, and 0 is a shared segment. */
  record Port(int router, int neighbor, int subnet, int metric, int gbps) {
    String address() {
      return "10.0." + subnet + "." + router;
    }

    String remote() {
      return "10.0." + subnet + "." + neighbor;
    }
  }

  /**
   * Two unlike links join 1 and 2, which lists them the other way round; 2, 3 and 4 share a
   * segment.
   */
  static final List<Port> PORTS =
      List.of(
          new Port(1, 2, 1, 10, 100),
          new Port(1, 2, 2, 20, 10),
          new Port(1, 4, 3, 7, 40),
          new Port(2, 1, 2, 21, 10),
          new Port(2, 1, 1, 11, 100),
          new Port(2, 0, 9, 5, 400),
          new Port(3, 0, 9, 6, 1),
          new Port(4, 1, 3, 8, 40),
          new Port(4, 0, 9, 9, 25));

  static final int OVERLOADED = 4;

  private Dumps() {}

  private interface Layout {
    String lsp(String id, int router, boolean overloaded);
  }

  /** Patterns take the neighbour, the metric, both addresses and the Gbit/s. */
  private static String isis(
      String heading, Layout layout, String neighbor, String details, IntFunction<String> name) {
    StringBuilder dump = new StringBuilder(heading);
    for (int router = 1; router <= 4; router++) {
      dump.append(layout.lsp("r" + router + ".00-00", router, router == OVERLOADED));
      for (Port port : portsOf(router)) {
        String other =
            port.neighbor() == 0 ? name.apply(2) + ".07" : name.apply(port.neighbor()) + ".00";
        dump.append(
            (neighbor + details)
                .formatted(
                    other,
                    port.metric(),
                    port.address(),
                    port.remote(),
                    port.gbps(),
                    port.gbps() * 125_000_000L));
      }
      if (router == 2) {
        dump.append(layout.lsp("r2.07-00", 0, false));
        IntStream.of(2, 3, 4)
            .forEach(member -> dump.append(neighbor.formatted(name.apply(member) + ".00", 0)));
      }
    }
    return dump.toString();
  }

  private static List<Port> portsOf(int router) {
    return PORTS.stream().filter(port -> port.router() == router).toList();
  }

  private static String hostname(String pattern, int router) {
    return router == 0 ? "" : pattern.formatted("r" + router);
  }

  static final String IOS_XR =
      isis(
          "RP/0/RP0/CPU0:r1#show isis database verbose\n\n"
              + "IS-IS core (Level-2) Link State Database\n",
          (id, router, overloaded) ->
              id
                  + "    0x0000000c   0x5c39   1115 /1200   0/0/"
                  + (overloaded ? 1 : 0)
                  + "\n"
                  + hostname("  Hostname:    %s\n", router),
          "  Metric: %2$-10d IS-Extended %1$s\n",
          """
              Interface IP Address: %3$s
              Neighbor IP Address: %4$s
              Physical BW: %5$d000000 kbits/sec
              Link Min/Max Delay: 900/1500 us
              Link Average Delay: 1200 us
            Metric: 99         MT (IPv6 Unicast) IS-Extended %1$s
              Physical BW: 5 kbits/sec
            Metric: 1          IP-Extended %3$s/24
          """,
          router -> "r" + router);

  static final String NX_OS =
      isis(
          "IS-IS Process: core LSP database VRF: default\nIS-IS Level-2 Link State Database\n",
          (id, router, overloaded) ->
              id
                  + "  * 0x00000B05   0x7FA7    653   0/0/"
                  + (overloaded ? 1 : 0)
                  + "/3\n"
                  + hostname("    Hostname      :  %s   Length : 2\n", router),
          "    Extended IS   :  %s     Metric : %d\n",
          """
                Interface IP Address: %3$s
                Physical BW: %5$d000000 kbits/sec
              MtExtend IS   :  r1.00     Metric : 1
                               r3.00     Metric : 1
          """,
          router -> "r" + router);

  static final String FRR_HOSTNAMES =
      "r1# show isis hostname\n"
          + "Level  System ID      Dynamic Hostname\n"
          + "2   0000.0000.0002 r2\n"
          + "2   0000.0000.0003 r3\n"
          + "2   0000.0000.0004 r4\n"
          + "     * 0000.0000.0001 r1\n";

  static final String FRR =
      isis(
          FRR_HOSTNAMES
              + "r1# show isis database detail\nArea core:\nIS-IS Level-2 link-state database:\n",
          (id, router, overloaded) ->
              "\n"
                  + id
                  + "    499   0x00000005  0x1f26    1101    0/0/"
                  + (overloaded ? 1 : 0)
                  + "\n"
                  + hostname("  Hostname: %s\n", router),
          "  Extended Reachability: %s (Metric: %d)\n",
          """
              Local Interface IP Address(es): %3$s
              Remote Interface IP Address(es): %4$s
              Maximum Bandwidth: %6$d (Bytes/sec)
              Maximum Reservable Bandwidth: 1.76258e+08 (Bytes/sec)
          """,
          router -> "0000.0000.000" + router);

  static final String JUNOS =
      isis(
          "noc@r1> show isis database extensive\n"
              + "IS-IS level 1 link-state database:\n\n"
              + "IS-IS level 2 link-state database:\n",
          (id, router, overloaded) ->
              id
                  + " Sequence: 0x4, Checksum: 0x51c7, Lifetime: 1104 secs\n  Header: LSP ID: "
                  + id
                  + ", Length: 310 bytes\n"
                  + "    Checksum: 0x51c7, Sequence: 0x4, Attributes: 0x3 <L1 L2"
                  + (overloaded ? " Overload>\n" : ">\n")
                  + hostname("    Hostname: %s\n", router),
          """
             IS neighbor: %1$s        Metric:       %2$d
              IS neighbor: %1$s, Internal, Metric: default 63
              IS extended neighbor: %1$s, Metric: default %2$d
          """,
          "      IP address: %3$s\n"
              + "      Neighbor's IP address: %4$s\n"
              + "      Maximum bandwidth: %5$dGbps\n",
          router -> "r" + router);

  static final String ARISTA =
      isis(
          "IS-IS Instance: core VRF: default\n  IS-IS Level 2 Link State Database\n",
          (id, router, overloaded) ->
              "    "
                  + id
                  + "   648  32013   838    229 L2  "
                  + (overloaded ? "<DBOverload>\n" : "<>\n")
                  + hostname("      Hostname: %s\n", router),
          "      IS Neighbor          : %s Metric: %d\n",
          """
                  IPv4 Neighbor Address: %4$s
                  IPv4 Interface Address: %3$s
                      Maximum link BW: 0.00 bps
                  Maximum link BW: %5$d.00 Gbps
                IS Neighbor (MT-IPv6): %1$s Metric: 1
          """,
          router -> "r" + router);

  static final String NOKIA =
      isis(
          "Rtr Base ISIS Instance 0 Database (detail)\nDisplaying Level 2 database\n",
          (id, router, overloaded) ->
              "LSP ID    : "
                  + id
                  + "    Level     : L2\n"
                  + "Sequence  : 0x4   Checksum  : 0x51c7   Lifetime  : 1104\n"
                  + "Attributes: L1L2"
                  + (overloaded ? " OV" : "")
                  + "   Max Area  : 3\n"
                  + hostname("  IS-Hostname   : %s\n", router),
          "  TE IS Nbrs   :\n    Nbr   : %s\n    Default Metric  : %d\n",
          """
              IF Addr   : %3$s
              Nbr IP    : %4$s
              MaxLink BW: %5$d000000 kbps
            MT IS Nbrs   :
              MT ID     : 2
              Nbr   : %1$s
              Default Metric  : 1
          """,
          router -> "r" + router);

  /**
   * Patterns take the router and its number of links; or the link's kind and id, its address,
   * metric and bandwidth.
   */
  private static String ospf(
      String heading, String router, String link, String segment, String details, String... kinds) {
    StringBuilder dump = new StringBuilder(heading);
    BiFunction<String, Port, String> filled =
        (pattern, port) ->
            pattern.formatted(
                kinds[port.neighbor() == 0 ? 1 : 0],
                port.neighbor() == 0 ? "10.0.9.2" : "192.0.2." + port.neighbor(),
                port.address(),
                port.metric(),
                port.gbps(),
                port.gbps() * 125_000_000L,
                "192.0.2." + port.router(),
                port.subnet(),
                port.neighbor() == 0 ? 2 : 1);
    for (int id = 1; id <= 4; id++) {
      dump.append(router.formatted("192.0.2." + id, portsOf(id).size()));
      portsOf(id).forEach(port -> dump.append(filled.apply(link, port)));
    }
    dump.append(segment);
    PORTS.forEach(port -> dump.append(filled.apply(details, port)));
    return dump.toString();
  }

  static final String CISCO_OSPF =
      ospf(
          "  OSPF Router with ID (192.0.2.1) (Process ID 7)\n\n\t\tRouter Link States (Area 0)\n",
          "  LS age: 74\n"
              + "  LS Type: Router Links\n"
              + "  Link State ID: %1$s\n"
              + "  Advertising Router: %1$s\n"
              + "  LS Seq Number: 8000003D\n"
              + "  Number of Links: %2$d\n",
          "    Link connected to: %s\n"
              + "     (Link ID) Neighbor: %s\n"
              + "     (Link Data) Router Interface address: %s\n"
              + "       TOS 0 Metrics: %d\n",
          """
            LS age: 74
            LS Type: Network Links
            Link State ID: 10.0.9.2 (address of Designated Router)
            Advertising Router: 192.0.2.2
              Attached Router: 192.0.2.2
              Attached Router: 192.0.2.3
              Attached Router: 192.0.2.4
          """,
          """
            LS age: 37
            LS Type: Opaque Area Link
            Link State ID: 1.0.0.%8$d
            Advertising Router: %7$s
              Link connected to %1$s
                Link ID : %2$s
                Interface Address : %3$s
                Maximum bandwidth : %6$d
          """,
          "another Router (point-to-point)",
          "a Transit Network");

  static final String JUNOS_OSPF =
      ospf(
          "    OSPF database, Area 0.0.0.0\n",
          "Router  *%1$s   %1$s   0x80004d2d   352  0x22 0xa127  96\n  bits 0x0, link count %2$d\n",
          "  id %2$s, data %3$s, Type %1$s\n    Topology count: 0, Default metric: %4$d\n",
          "Network  10.0.9.2  192.0.2.2  0x80000002  35  0x22 0xa127  36\n"
              + "  attached router 192.0.2.2\n"
              + "  attached router 192.0.2.3\n"
              + "  attached router 192.0.2.4\n",
          """
          OpaqArea*1.0.0.%8$d   %7$s  0x8000029e  1718  0x22 0x1e4  136
            Link (2), length 112:
              Linktype (1), length 1:
                %9$d
              LinkID (2), length 4:
                %2$s
              LocIfAdr (3), length 4:
                %3$s
              MaxBW (6), length 4:
                %5$d000Mbps
          """,
          "PointToPoint (1)",
          "Transit (2)");

  static List<String> all() {
    return List.of(IOS_XR, NX_OS, FRR, JUNOS, ARISTA, NOKIA, CISCO_OSPF, JUNOS_OSPF);
  }
}
