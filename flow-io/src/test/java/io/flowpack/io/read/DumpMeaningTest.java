package io.flowpack.io.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.Fixtures;
import io.flowpack.model.Counter;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What routers print beside the plain case: broken lines, flushed entries, and links with no
 * address.
 */
class DumpMeaningTest extends ReaderTestBase {
  private static final String HEADING = "IS-IS Level-2 Link State Database:\n";

  private static String lsp(String name, String... lines) {
    return name
        + ".00-00   0x00000003   0x77AA   700/1199   0/0/0\n"
        + Arrays.stream(lines).map(line -> "  " + line + "\n").collect(joining());
  }

  private static String to(String neighbor, int metric, String... attributes) {
    return "Metric: "
        + metric
        + "  IS-Extended "
        + neighbor
        + ".00"
        + Arrays.stream(attributes).map(line -> "\n    " + line).collect(joining());
  }

  private static String gbps(int amount) {
    return "Physical BW: " + amount + "000000 kbits/sec";
  }

  private static List<String> links(Input input) {
    Network network = input.network();
    return IntStream.range(0, network.links().size())
        .mapToObj(
            e -> {
              Link link = network.links().get(e);
              return network.nodes().get(link.source()).id()
                  + ">"
                  + network.nodes().get(link.target()).id()
                  + " w"
                  + (int) network.weight(e)
                  + " "
                  + (int) link.capacity()
                  + "G";
            })
        .toList();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("io.flowpack.io.read.RouterDumpTest#dumps")
  void timeStampsPagersAndLostIndentsChangeNothing(String dump) throws IOException {
    options = options.with("default-capacity", "3G");
    List<String> plain = links(read(dump));
    for (String log :
        List.of(
            dump.replaceAll("(?m)^", "[2031-03-02 20:00:01.003] "),
            dump.replaceAll("(?m)^", "Mar 02 20:00:01: "),
            dump.replaceAll("(?m)^ +", ""),
            "\u001b(B\u001b[m" + dump,
            dump.replaceAll(
                "(?m)^(?=.*Metric)", "Press any key to continue (Q to quit)\0\r      \r"),
            dump.replaceAll(
                "(?m)^(?=.*Metric)", "  ---- More ----\u001b[16D                \u001b[16D"))) {
      assertThat(links(read(log))).isEqualTo(plain);
    }
  }

  @Test
  void longNamesOfIosXeAreWholeInHeadingsAndCutElsewhere() throws IOException {
    String dump =
        HEADING
            + lsp(
                "hub",
                to("distribution-n", 1, "Neighbor IP Address: 10.0.0.1", gbps(1)),
                to("distribution-n", 2, "Neighbor IP Address: 10.0.1.1", gbps(2)))
            + lsp("distribution-north", to("hub", 3, "Interface IP Address: 10.0.0.1"))
            + lsp("distribution-new", to("hub", 4, "Interface IP Address: 10.0.1.1"));
    assertThat(links(read(dump.replaceAll("(distribution-\\w+.00-00)(.*)", "$1 \\\\\n $2  (4)"))))
        .containsExactly(
            "hub>distribution-north w1 1G",
            "distribution-north>hub w3 1G",
            "hub>distribution-new w2 2G",
            "distribution-new>hub w4 2G");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Physical LINK BW: 7000000 kbits/sec",
        "Physical Bandwidth: 7000000000 bits/sec",
        "Max link bandwidth: 7 Gbps",
        "Max BW: 875000000 Bytes/sec"
      })
  void eachSpellingOfBandwidthIsRead(String line) throws IOException {
    assertThat(
            links(
                read(
                    HEADING
                        + lsp("p", to("q", 1, "Reservable Global Pool BW: 9 kbits/sec", line))
                        + lsp("q", to("p", 1)))))
        .containsExactly("p>q w1 7G", "q>p w1 7G");
  }

  @Test
  void aLineThatNoRuleTakesIsADoubtIfItMayMatter() throws IOException {
    options = options.with("default-capacity", "3G");
    String q = lsp("q", to("p", 1));
    assertRefused(
        () -> read(HEADING + lsp("p", to("q", 1, "Link speed is 7 units")) + q),
        4,
        "cannot be read",
        "Link speed is 7 units",
        "--interfaces");
    assertThat(
            read(HEADING + lsp("p", to("q", 1, "Link speed is 7 units", gbps(7))) + q).warnings())
        .isEmpty();
    assertThat(read(HEADING + lsp("p", to("q", 1, "Latency is 7 ticks")) + q).warnings())
        .singleElement()
        .asString()
        .contains("7 ticks");
    assertRefused(
        () -> read(HEADING + lsp("p", to("q", 1), "Neighbour r.00 at cost 5") + q),
        4,
        "neighbours whose lines cannot be read");
    assertRefused(
        () ->
            read(
                HEADING
                    + lsp("p", to("q", 1))
                    + q
                    + "r.00-00 of a new kind\n  "
                    + to("p", 1)
                    + "\n"),
        6,
        "headings cannot be read");
    assertRefused(
        () ->
            read(
                Dumps.CISCO_OSPF.replaceFirst(
                    "(?s)(.*)LS age: 74(\n  LS Type: Router)", "$1Age 74$2")),
        51,
        "headings cannot be read");
    assertThat(links(read(HEADING + lsp("p", to("q", 1)) + q + "q.00-00 0x3 0x77aa 700 L1 L2\n")))
        .hasSize(2);
  }

  @Test
  void aFlushedEntryCarriesNothingAndIsNoSignOfACut() throws IOException {
    String triangle =
        HEADING
            + lsp("p", to("q", 1, gbps(1)), to("r", 1))
            + lsp("q", to("p", 1), to("r", 1))
            + lsp("r", to("p", 1), to("q", 1)).replace("700/1199", "0 (1154)");
    assertThat(links(read(triangle))).containsExactly("p>q w1 1G", "q>p w1 1G");
    Input ospf = read(Dumps.CISCO_OSPF.replaceFirst("LS age: 74", "LS age: MAXAGE(3604)"));
    assertThat(ospf.network().nodes())
        .extracting(Node::id)
        .containsExactly("192.0.2.2", "192.0.2.3", "192.0.2.4");
    assertThat(ospf.warnings()).isEmpty();
    assertThat(read(Dumps.CISCO_OSPF.replaceFirst("LS age: 74", "LS age: 32770")).network().nodes())
        .hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Local Interface ID: %d, Remote Interface ID: %d",
        "Local interface index: %d, Remote interface index: %d",
        "LclId : %d\n    RmtId : %d"
      })
  void unnumberedLinksArePairedByTheirIds(String ids) throws IOException {
    String dump =
        HEADING
            + lsp(
                "p",
                to("q", 5, ids.formatted(1, 8), gbps(40)),
                to("q", 6, ids.formatted(2, 9), gbps(10)))
            + lsp("q", to("p", 5, ids.formatted(9, 2)), to("p", 6, ids.formatted(8, 1)));
    assertThat(links(read(dump)))
        .containsExactly("p>q w5 40G", "q>p w6 40G", "p>q w6 10G", "q>p w5 10G");
  }

  @Test
  void anUnnumberedLinkOfOspfTakesTheBandwidthOfItsIndex() throws IOException {
    String dump =
        Dumps.CISCO_OSPF
            .replaceAll(
                "Router Interface address: 10.0.([12]).([12])",
                "Router Interface address: 0.0.0.$1$2")
            .replaceAll("Interface Address : 10.0.([12]).([12])", "Local Interface ID : $1$2");
    assertThat(dump).contains("0.0.0.21", "ID : 21");
    assertThat(links(read(dump))).isEqualTo(links(read(Dumps.CISCO_OSPF)));
  }

  @Test
  void aLinkInTwoPartsIsOneButLinksThatBorrowOneAddressAreNot() throws IOException {
    String own = "Interface IP Address: 10.0.0.1";
    String q = lsp("q", to("p", 1), to("p", 1));
    assertThat(
            links(
                read(
                    HEADING
                        + q
                        + lsp("p", to("q", 1, own), to("q", 1, own, gbps(7)))
                        + lsp("r")
                        + lsp("s", "Hostname: s"))))
        .containsExactly("q>p w1 7G", "p>q w1 7G");
    assertThat(
            links(
                read(
                    HEADING
                        + q
                        + lsp(
                            "p",
                            "Router ID: 10.0.0.1",
                            to("q", 1, own, gbps(7)),
                            to("q", 1, own, gbps(7))))))
        .hasSize(4);
  }

  @Test
  void aRoutersOwnAddressBelowItsNeighboursIsNotALinks() throws IOException {
    String dump =
        Dumps.JUNOS
            .replaceAll("(?m)^      (Neighbor's )?IP address.*\n", "")
            .replaceAll("(?m)^(r\\d.00-00 Sequence)", "    IP address: 192.0.2.9\n$1");
    Network network = read(dump).network();
    assertThat(IntStream.range(0, network.links().size()).mapToObj(e -> network.traits(e).notes()))
        .isNotEmpty()
        .noneMatch(notes -> notes.containsValue("192.0.2.9"));
  }

  @Test
  void narrowMetricsBesideWideOnesCapTheWeights() throws IOException {
    assertThat(read(Dumps.JUNOS).routingArea().orElseThrow().highestWeight()).isEqualTo(63);
    assertThat(
            read(Dumps.JUNOS.replaceAll(".*Internal.*\n", ""))
                .routingArea()
                .orElseThrow()
                .highestWeight())
        .isEqualTo((1 << 24) - 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Shared Risk Link Group:  Neighbor q.00 (Numbered)\n"
            + "    Interface Address: 10.0.1.1\n"
            + "    Group ID: 5\n"
            + "    Group ID: 6\n"
            + "  IPv6 Shared Risk Link Group:  Neighbor q.00\n"
            + "    Group ID: 5",
        "Application Specific Shared Risk Link Group:  Neighbor q.00\n"
            + "    Local link identifier: 2\n"
            + "    Group ID: 5, 6",
        "Shared Risk Link Group: Neighbor q.00\n"
            + "    Interface IP Address: 10.0.1.1\n"
            + "    SRLG Values: 5 6",
        "MPLS SRLG: q.00\n    Local Interface ID: 2\n    SRLGs:\n      [0]: 5, [1]: 6"
      })
  void eachLayoutOfRiskGroupsFindsItsLink(String groups) throws IOException {
    Input input =
        read(
            HEADING
                + lsp(
                    "p",
                    to("q", 1, "Interface IP Address: 10.0.0.1", "Local Interface ID: 1", gbps(1)),
                    to("q", 2, "Interface IP Address: 10.0.1.1", "Local Interface ID: 2", gbps(1)),
                    groups)
                + lsp("q", to("p", 1), to("p", 2)));
    assertThat(input.riskGroups())
        .containsExactly(
            new Scenario("5", ImmutableIntArray.of(2, 3)),
            new Scenario("6", ImmutableIntArray.of(2, 3)));
    assertThat(input.warnings()).isEmpty();
  }

  @Test
  void aGroupOnAnotherNeighboursLinkDoesNotStandInForOneThatFitsNoLink() throws IOException {
    String dump =
        HEADING
            + lsp(
                "p",
                to("q", 1, gbps(1)),
                to("q", 2, gbps(1)),
                to("r", 1, "Interface IP Address: 10.0.2.1", gbps(1)),
                "Shared Risk Link Group: Neighbor r.00\n"
                    + "    Interface IP Address: 10.0.2.1\n"
                    + "    SRLG Values: 5",
                "Shared Risk Link Group: Neighbor q.00\n    SRLG Values: 5")
            + lsp("q", to("p", 1), to("p", 2))
            + lsp("r", to("p", 1));
    assertThat(read(dump).warnings())
        .anyMatch(warning -> warning.contains("risk groups that fit no single link"));
  }

  @Test
  void huaweiRestatesANeighbourForItsSegmentIds() throws IOException {
    options = options.with("default-capacity", "3G");
    String router =
        """
        0000.0000.000%d.00-00%s 0x0000001f 0x51c7  840  97  0/0/%d
         HOST NAME    %s
         NBR  ID      %5$s.00  COST: 63
        +NBR  ID      %5$s.00  COST: 200
        +NBR  ID      %5$s.00  COST: 200
           Adj-Sid    48001   F:0 B:0 V:1 L:1 S:0 P:0 Weight: 0
        +IP-Extended  10.0.0.0   255.255.255.0   COST: 200
        """;
    String dump =
        "<p>display isis lsdb verbose\n"
            + "  Database information for ISIS(4)\n"
            + "  Level-2 Link State Database\n"
            + "LSPID  Seq Num  Checksum\n"
            + router.formatted(1, "*", 0, "p", "q")
            + router.formatted(2, "", 1, "q", "0000.0000.0001");
    Input input = read(dump + "Total LSP(s): 2\n");
    assertThat(links(input)).containsExactly("p>q w200 3G", "q>p w200 3G");
    assertThat(input.format()).isEqualTo("IS-IS 4, level 2");
    assertThat(input.network().nodes()).extracting(Node::transit).containsExactly(true, false);
    assertRefused(() -> read(dump.replaceAll(".*Adj-Sid.*", "")), 9, "parallel links or one link");
    assertRefused(() -> read(dump + "Total LSP(s): 3\n"), 19, "counted but not shown");
    assertRefused(
        () -> read("  OSPF Process 1 with Router ID 192.0.2.1\n  Area: 0.0.0.0\n"), 0, "Huawei");
  }

  @ParameterizedTest
  @CsvSource({
    "p, Bundle-Ether4, p, BE4",
    "p.example.org, FourHundredGigE0/1, P, FH0/1",
    "p-re0, TenGigE0/1, p.pop.example.org, TenGigabitEthernet0/1",
    "p, 100GE1/0/1, p.example.org, 100ge1/0/1"
  })
  void countersFindRoutersAndInterfacesByAnyOfTheirNames(
      String router, String port, String polled, String polledPort) throws IOException {
    String dump = HEADING + lsp(router, to("q", 1, gbps(8))) + lsp("q", to(router, 1));
    options =
        options
            .withInterfaces(
                Fixtures.file(
                    folder,
                    "router,interface,neighbor,ifSpeed\np," + port + ",q.example.org,4294967295\n"))
            .withCounters(
                Fixtures.file(
                    folder,
                    "router,interface,in,out\n" + polled + "," + polledPort + ",25%,50%\n"));
    assertThat(read(dump).counters().orElseThrow().all())
        .containsExactlyInAnyOrder(Counter.load(4, 0), Counter.load(2, 1));
  }
}
