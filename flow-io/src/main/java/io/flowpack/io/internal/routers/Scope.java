package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.options.ReadingOptions.AREA;
import static io.flowpack.io.internal.options.ReadingOptions.ROUTING_INSTANCE;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Longs;
import io.flowpack.io.RoutingArea;
import io.flowpack.io.internal.options.Settings;
import java.util.List;

/** One database of a router: a level or an area of one routing process. Parts may be empty. */
record Scope(boolean ospf, String process, String vrf, String area) {
  private static final int OSPF_MAXIMUM = 65_535;
  private static final int NARROW_MAXIMUM = 63;

  static Scope unknown(boolean ospf) {
    return new Scope(ospf, "", "", "");
  }

  Scope withProcess(String name) {
    return new Scope(ospf, name.matches("null|Default") ? "" : name, "", area);
  }

  Scope withVrf(String name) {
    return new Scope(ospf, process, name.matches("default|Base|master") ? "" : name, area);
  }

  Scope withArea(String name) {
    return new Scope(ospf, process, vrf, spelled(name));
  }

  /** OSPF's area 1 is also 0.0.0.1, and IS-IS's level 1 is also L1. */
  private String spelled(String name) {
    if (!ospf) {
      return name.replaceFirst("(?i)^l(?:evel)?[- ]?", "");
    }
    Long number = Longs.tryParse(name);
    return number == null ? name : InetAddresses.fromInteger(number.intValue()).getHostAddress();
  }

  boolean isBackbone() {
    return area.equals(ospf ? "0.0.0.0" : "2");
  }

  boolean isChosenBy(Settings options) {
    List<String> names = List.of(ospf ? "ospf" : "isis", process, vrf, instance());
    return options.find(AREA).map(name -> spelled(name).equals(area)).orElse(true)
        && options.find(ROUTING_INSTANCE).map(names::contains).orElse(true);
  }

  /** Returns the name that chooses this process alone. */
  String instance() {
    return (process.isEmpty() ? ospf ? "ospf" : "isis" : process)
        + "/"
        + (vrf.isEmpty() ? "default" : vrf);
  }

  RoutingArea toArea(String areaAsPrinted, boolean narrowMetrics, boolean fromJunos) {
    return new RoutingArea(
        ospf,
        process,
        vrf,
        areaAsPrinted,
        ospf ? OSPF_MAXIMUM : narrowMetrics ? NARROW_MAXIMUM : Adjacency.UNUSABLE - 1,
        fromJunos && !process.isEmpty());
  }

  @Override
  public String toString() {
    return toArea(area, false, false).toString();
  }
}
