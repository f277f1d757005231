package io.flowpack.model;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the ports of a network's shared segments, which are given as a link between every two
 * routers.
 */
final class Ports {
  private record Port(String segment, int node) {}

  private Ports() {}

  static List<Resource> of(List<Link> links, List<LinkTraits> traits) {
    ListMultimap<Port, Link> linksAt = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (int e = 0; e < traits.size(); e++) {
      Link link = links.get(e);
      String segment = traits.get(e).segment();
      if (!segment.isEmpty() && link.source() != link.target()) {
        linksAt.put(new Port(segment, link.source()), link);
        linksAt.put(new Port(segment, link.target()), link);
      }
    }
    return linksAt.keySet().stream().flatMap(port -> resources(port, linksAt.get(port))).toList();
  }

  private static Stream<Resource> resources(Port port, List<Link> links) {
    // A link has the speed of the port that it leaves. A router that only receives goes by the
    // others.
    List<Link> leaving =
        links.stream().filter(link -> link.shared() || link.source() == port.node()).toList();
    double speed = speed(port, leaving);
    double capacity =
        speed > 0
            ? speed
            : speed(port, links.stream().filter(link -> link.target() == port.node()).toList());
    double price = links.stream().mapToDouble(Link::upgradeCost).max().orElseThrow();
    return (links.stream().anyMatch(Link::shared)
            ? Stream.of(Resource.Kind.PORT)
            : Stream.of(Resource.Kind.PORT_OUT, Resource.Kind.PORT_IN))
        .map(
            kind ->
                new Resource(kind, port.segment(), port.node())
                    .withCapacity(capacity)
                    .withUpgradeCost(price));
  }

  /**
   * A router with several ports on one segment has that many links to each neighbour, and they
   * count as one port.
   */
  private static double speed(Port port, List<Link> links) {
    Collection<Collection<Link>> byNeighbour =
        Multimaps.index(links, link -> link.opposite(port.node())).asMap().values();
    int ports = byNeighbour.stream().mapToInt(Collection::size).min().orElse(0);
    return byNeighbour.stream()
        .filter(parallel -> parallel.size() == ports)
        .mapToDouble(parallel -> parallel.stream().mapToDouble(Link::capacity).sum())
        .max()
        .orElse(0);
  }
}
