package io.flowpack.bench;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Gives a network risk groups of two circuits: one for each node that has more than three. */
final class Ducts {
  private final Network network;
  private final ImmutableListMultimap<Integer, Integer> leaving;
  private final SetMultimap<Integer, String> groups = HashMultimap.create();
  private final SplittableRandom random = new SplittableRandom(1);

  private Ducts(Network network) {
    this.network = network;
    leaving =
        Multimaps.index(
            IntStream.range(0, network.links().size()).iterator(),
            e -> network.links().get(e).source());
  }

  /** Two of the node's circuits leave it in one duct. */
  static Network atNodes(Network network) {
    Ducts ducts = new Ducts(network);
    ducts.busyNodes().forEach(node -> ducts.group(node, ducts.twoOf(node)));
    return ducts.grouped();
  }

  /** One of them crosses a circuit of a neighbour, with which it has no node in common. */
  static Network betweenNodes(Network network) {
    Ducts ducts = new Ducts(network);
    ducts.busyNodes().forEach(node -> ducts.group(node, ducts.crossingNear(node)));
    return ducts.grouped();
  }

  private IntStream busyNodes() {
    return IntStream.range(0, network.nodes().size()).filter(v -> leaving.get(v).size() > 3);
  }

  private List<Integer> twoOf(int node) {
    List<Integer> links = leaving.get(node);
    return random.ints(0, links.size()).distinct().limit(2).mapToObj(links::get).toList();
  }

  private List<Integer> crossingNear(int node) {
    List<Integer> two = twoOf(node);
    Link own = network.links().get(two.get(0));
    List<Integer> apart =
        leaving.get(network.links().get(two.get(1)).target()).stream()
            .filter(e -> !meet(own, network.links().get(e)))
            .toList();
    return apart.isEmpty()
        ? List.of()
        : List.of(two.get(0), apart.get(random.nextInt(apart.size())));
  }

  private static boolean meet(Link one, Link other) {
    return IntStream.of(one.source(), one.target())
        .anyMatch(node -> node == other.source() || node == other.target());
  }

  private void group(int node, List<Integer> links) {
    links.forEach(e -> groups.put(e, "duct " + node));
  }

  private Network grouped() {
    return network.withTraits(
        IntStream.range(0, network.links().size())
            .mapToObj(e -> network.traits(e).withRiskGroups(groups.get(e)))
            .toList());
  }
}
