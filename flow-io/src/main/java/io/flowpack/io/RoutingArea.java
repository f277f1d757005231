package io.flowpack.io;

/**
 * The part of a router's link-state database that a network was read from.
 *
 * @param ospf whether it is OSPF's, and not IS-IS's
 * @param process the tag or number of the routing process, or empty if the dump names none
 * @param vrf empty for the default one
 * @param area an OSPF area as the dump spells it, such as "0" or "0.0.0.0", or an IS-IS level such
 *     as "2"; several with commas between them; empty if not known
 * @param highestWeight the highest metric that a link in use can have
 * @param namedByJunos whether the process is one that Junos configures as an isis-instance
 */
public record RoutingArea(
    boolean ospf,
    String process,
    String vrf,
    String area,
    int highestWeight,
    boolean namedByJunos) {
  /** Returns what an operator calls it, such as "IS-IS core, level 2". */
  @Override
  public String toString() {
    return (ospf ? "OSPF" : "IS-IS")
        + (process.isEmpty() ? "" : " " + process)
        + (vrf.isEmpty() ? "" : " in VRF " + vrf)
        + (area.isEmpty()
            ? ""
            : (ospf ? ", area" : ", level") + (area.contains(",") ? "s " : " ") + area);
  }
}
