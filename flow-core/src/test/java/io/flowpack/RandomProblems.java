package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded problems of many shapes, meant to be awkward. */
public final class RandomProblems {
  private final SplittableRandom random;
  private final List<Link> links = new ArrayList<>();
  private final int nodes;
  private final double decades;
  private final boolean wholeNumbers;
  private final boolean shared;

  private RandomProblems(long seed, int mostNodes, double mostDecades) {
    random = new SplittableRandom(seed);
    nodes = 3 + random.nextInt(mostNodes - 2);
    decades = new double[] {0, 1, mostDecades / 3, mostDecades}[random.nextInt(4)];
    wholeNumbers = decades <= 1 && random.nextBoolean();
    shared = random.nextInt(3) == 0;
  }

  /** Returns a connected problem whose capacities span up to this many orders of magnitude. */
  public static Problem connected(long seed, Objective objective, int mostNodes, double decades) {
    RandomProblems maker = new RandomProblems(seed, mostNodes, decades);
    switch (maker.random.nextInt(4)) {
      case 0 -> maker.expander();
      case 1 -> maker.grid();
      case 2 -> maker.tree();
      default -> maker.bottleneckChain();
    }
    return Problem.of(
        Network.of(maker.nodes, maker.links), maker.demands(objective, 4 * maker.nodes), objective);
  }

  /** Returns a tiny problem with loops, parallel, empty and unlimited links, and closed nodes. */
  public static Problem irregular(long seed, Objective objective, double decades) {
    RandomProblems maker = new RandomProblems(seed, 6, decades);
    SplittableRandom random = maker.random;
    for (int i = maker.nodes + random.nextInt(3 * maker.nodes); i > 0; i--) {
      int kind = random.nextInt(14);
      double capacity = kind == 0 ? 0 : kind == 1 ? POSITIVE_INFINITY : maker.amount();
      maker.links.add(
          new Link(
              random.nextInt(maker.nodes),
              random.nextInt(maker.nodes),
              capacity,
              random.nextInt(4),
              random.nextInt(4),
              random.nextBoolean()));
    }
    List<Node> nodes =
        IntStream.range(0, maker.nodes)
            .mapToObj(v -> Node.of("n" + v).withTransit(random.nextInt(8) > 0))
            .toList();
    return Problem.of(Network.of(nodes, maker.links), maker.demands(objective, 4), objective);
  }

  /** Returns the problem with every demand multiplied by a factor. */
  public static Problem scaled(Problem problem, double factor) {
    return problem.withDemands(
        problem.demands().stream().map(d -> d.withAmount(d.amount() * factor)).toList());
  }

  private void expander() {
    for (int node = 0; node < nodes; node++) {
      join(node, (node + 1) % nodes);
      join(node, random.nextInt(nodes));
    }
  }

  private void grid() {
    int width = (int) Math.sqrt(nodes);
    for (int node = 1; node < nodes; node++) {
      if (node % width > 0) {
        join(node - 1, node);
      }
      if (node >= width) {
        join(node - width, node);
      }
    }
  }

  private void tree() {
    for (int node = 1; node < nodes; node++) {
      join(random.nextInt(node), node);
    }
  }

  /** Cliques of four in a row, each joined to the next by one or two links. */
  private void bottleneckChain() {
    for (int node = 1; node < nodes; node++) {
      for (int earlier = node - node % 4; earlier < node; earlier++) {
        join(earlier, node);
      }
      if (node % 4 == 0 || (node > 4 && node % 4 == 1 && random.nextBoolean())) {
        join(node - 4, node);
      }
    }
  }

  private void join(int a, int b) {
    double cost =
        wholeNumbers || random.nextBoolean() ? random.nextInt(4) : 10 * random.nextDouble();
    Link link = new Link(a, b, amount(), cost, 1 + random.nextInt(3), shared);
    links.addAll((shared ? LinkModel.SHARED : LinkModel.DUPLEX).apply(link));
  }

  private List<Demand> demands(Objective objective, int most) {
    List<Demand> demands = new ArrayList<>();
    boolean spread = random.nextBoolean();
    for (int i = 1 + random.nextInt(most); i > 0; i--) {
      int source = random.nextInt(nodes);
      int target = (source + 1 + random.nextInt(nodes - 1)) % nodes;
      boolean unlimited = objective == Objective.MAX_FLOW && random.nextInt(6) == 0;
      demands.add(
          new Demand(
              source,
              target,
              unlimited ? POSITIVE_INFINITY : spread ? amount() : 1 + random.nextInt(3)));
    }
    return demands;
  }

  private double amount() {
    return wholeNumbers
        ? 1 + random.nextInt(9)
        : Math.pow(10, decades * (random.nextDouble() - 1 / 3.0));
  }
}
