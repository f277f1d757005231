package io.flowpack.internal.exact;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The least-cost flow of one commodity, with any minimum loads and credits. */
final class MinCostFlow {

  final UsableArcs arcs;
  final double[] potential;

  private final Network network;
  private final ArcGraph graph;
  private final Optional<Demand> demand;
  private final double[] supply;

  /** Whether the demand fills every arc out of its source, and into its target. */
  private final boolean fillsSource;

  private final boolean fillsTarget;
  private boolean feasible;

  MinCostFlow(Instance instance) {
    network = instance.problem.network();
    graph = instance.graph;
    demand = instance.problem.demands().stream().findFirst();
    arcs = new UsableArcs(graph, graph.capacity, demand.map(Demand::source).orElse(-1));
    potential = new double[graph.nodeCount];
    supply = new double[graph.nodeCount];
    fillsSource =
        demand.filter(d -> fills(arcs.tail, arcs.head, d.source(), d.amount())).isPresent();
    fillsTarget =
        demand.filter(d -> fills(arcs.head, arcs.tail, d.target(), d.amount())).isPresent();
    demand.ifPresent(
        d -> {
          supply[d.source()] = d.amount();
          supply[d.target()] = -d.amount();
        });
  }

  /** That is how many supplies are given. Taking them as such spares the simplex a crowded root. */
  private boolean fills(int[] near, int[] far, int node, double amount) {
    return Ints.indexOf(far, node) < 0
        && IntStream.range(0, arcs.count)
                .filter(a -> near[a] == node)
                .mapToDouble(a -> graph.capacity[arcs.link[a]])
                .sum()
            == amount;
  }

  private boolean isFilled(int arc) {
    return (fillsSource && arcs.tail[arc] == demand.orElseThrow().source())
        || (fillsTarget && arcs.head[arc] == demand.orElseThrow().target());
  }

  /**
   * Returns false if stopped. If no flow is feasible, the potentials are 1 on the starved side of a
   * cut.
   */
  boolean solve(long mostWork, Run run) {
    double total = demand.map(Demand::amount).orElse(0.0);
    for (int a = 0; a < arcs.count; a++) {
      arcs.flow[a] =
          isFilled(a) ? graph.capacity[arcs.link[a]] : network.traits(arcs.link[a]).minimumLoad();
      supply[arcs.tail[a]] -= arcs.flow[a];
      supply[arcs.head[a]] += arcs.flow[a];
      total = Math.max(total, arcs.flow[a]);
    }
    int[] free =
        IntStream.range(0, arcs.count)
            .map(i -> NetworkSimplex.scattered(i, arcs.count))
            .filter(a -> !isFilled(a))
            .toArray();
    NetworkSimplex simplex =
        new NetworkSimplex(
            Arrays.stream(free).map(a -> arcs.tail[a]).toArray(),
            Arrays.stream(free).map(a -> arcs.head[a]).toArray(),
            Arrays.stream(free)
                .mapToDouble(a -> graph.capacity[arcs.link[a]] - arcs.flow[a])
                .toArray(),
            Arrays.stream(free).mapToDouble(this::cost).toArray(),
            supply);
    if (!simplex.solve(total * Link.CAPACITY_TOLERANCE / 10, mostWork, run::shouldStop)) {
      return false;
    }
    for (int i = 0; i < free.length; i++) {
      arcs.flow[free[i]] =
          Math.min(graph.capacity[arcs.link[free[i]]], arcs.flow[free[i]] + simplex.flow[i]);
    }
    feasible = IntStream.range(0, graph.nodeCount).noneMatch(simplex::isStarved);
    Arrays.setAll(
        potential, node -> feasible ? simplex.potential[node] : simplex.isStarved(node) ? 1 : 0);
    demand.ifPresent(this::priceEnds);
    return true;
  }

  /**
   * Gives the ends whose arcs were filled beforehand the potentials under which that is optimal.
   */
  private void priceEnds(Demand ends) {
    for (int a = 0; a < arcs.count; a++) {
      if (fillsSource && arcs.tail[a] == ends.source()) {
        potential[ends.source()] =
            Math.min(potential[ends.source()], potential[arcs.head[a]] - (feasible ? cost(a) : 0));
      }
    }
    for (int a = 0; a < arcs.count; a++) {
      if (fillsTarget && arcs.head[a] == ends.target()) {
        potential[ends.target()] =
            Math.max(potential[ends.target()], potential[arcs.tail[a]] + (feasible ? cost(a) : 0));
      }
    }
  }

  boolean isFeasible() {
    return feasible;
  }

  private double cost(int arc) {
    return graph.cost[arcs.link[arc]] - network.traits(arcs.link[arc]).credit();
  }

  /** Returns the toll that makes each full link no cheaper than the way around it. */
  double[] tolls() {
    double[] toll = new double[graph.linkCount];
    for (int a = 0; a < arcs.count; a++) {
      int link = arcs.link[a];
      double gain = potential[arcs.head[a]] - potential[arcs.tail[a]] - (feasible ? cost(a) : 0);
      if (graph.isLimited(link) && (!feasible || arcs.flow[a] > 0) && gain > toll[link]) {
        toll[link] = gain;
      }
    }
    return toll;
  }
}
