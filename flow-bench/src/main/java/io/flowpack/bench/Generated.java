package io.flowpack.bench;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded instances, whose demands fit with room to spare. */
final class Generated {
  private Generated() {}

  static Case grid(int side, int demands, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    forEachGridEdge(side, (a, b) -> join(links, a, b, random));
    return withDemands(
        "grid-" + side + "x" + side + "-" + demands,
        Network.of(side * side, links),
        demands,
        random);
  }

  /** A ring with a random chord from each node. */
  static Case expander(int nodes, int demands, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      join(links, node, (node + 1) % nodes, random);
      join(links, node, (node + 2 + random.nextInt(nodes - 2)) % nodes, random);
    }
    return withDemands(
        "expander-" + nodes + "-" + demands, Network.of(nodes, links), demands, random);
  }

  private static void join(List<Link> links, int a, int b, SplittableRandom random) {
    links.addAll(
        LinkModel.DUPLEX.apply(
            Link.directed(a, b, 100 * (1 + random.nextInt(4))).withCost(1 + random.nextInt(20))));
  }

  private static Case withDemands(
      String name, Network network, int count, SplittableRandom random) {
    List<Demand> demands =
        randomPairs(network.nodes().size(), count, random, () -> 1 + random.nextInt(10));
    Case unscaled = new Case(name, network, demands);
    double fits =
        Flowpack.solve(
                unscaled.problem(Objective.CONCURRENT, 1), Options.defaults().withEpsilon(0.1))
            .value();
    return new Case(name, network, unscaled.problem(Objective.CONCURRENT, 0.8 * fits).demands());
  }

  static void forEachGridEdge(int side, BiConsumer<Integer, Integer> action) {
    for (int node = 0; node < side * side; node++) {
      if (node % side > 0) {
        action.accept(node - 1, node);
      }
      if (node >= side) {
        action.accept(node - side, node);
      }
    }
  }

  static List<Demand> randomPairs(
      int nodes, int count, SplittableRandom random, IntSupplier amount) {
    List<Demand> demands = new ArrayList<>();
    while (demands.size() < count) {
      int source = random.nextInt(nodes);
      demands.add(
          new Demand(source, (source + 1 + random.nextInt(nodes - 1)) % nodes, amount.getAsInt()));
    }
    return demands;
  }

  /**
   * Random points, with no capacity yet. Each has its four nearest as candidates, and the shortest
   * other pairs make up the number. Prices are distances, and every pair has a demand from 1 to 9.
   */
  static Case candidates(int nodes, int circuits, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(nodes, 0, 100).toArray();
    double[] y = random.doubles(nodes, 0, 100).toArray();
    List<Link> pairs = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        pairs.add(
            Link.directed(a, b, 0)
                .withUpgradeCost(Math.ceil(Math.hypot(x[a] - x[b], y[a] - y[b]))));
        demands.add(new Demand(a, b, 1 + random.nextInt(9)));
        demands.add(new Demand(b, a, 1 + random.nextInt(9)));
      }
    }
    pairs.sort(Comparator.comparingDouble(Link::upgradeCost));
    Stream<Link> nearest =
        IntStream.range(0, nodes)
            .boxed()
            .flatMap(
                node ->
                    pairs.stream()
                        .filter(link -> link.source() == node || link.target() == node)
                        .limit(4));
    List<Link> links =
        Stream.concat(nearest, pairs.stream())
            .distinct()
            .limit(circuits)
            .flatMap(link -> LinkModel.DUPLEX.apply(link).stream())
            .toList();
    return new Case("candidates", Network.of(nodes, links), demands);
  }
}
