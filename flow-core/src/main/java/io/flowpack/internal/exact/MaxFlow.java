package io.flowpack.internal.exact;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The maximum flow of one commodity, and its minimum cut. */
final class MaxFlow {
  /** Sums of whole numbers are exact up to here. */
  private static final double EXACT = 0x1p52;

  final Supplier<List<PathFlow>> paths;
  final double value;
  final double[] load;
  final boolean stopped;

  private final ArcGraph graph;
  private final Demand demand;
  private final ResidualNetwork network;

  MaxFlow(ArcGraph graph, double[] capacity, Demand demand, Run run) {
    this.graph = graph;
    this.demand = demand;
    UsableArcs arcs = new UsableArcs(graph, capacity, demand.source());
    network = new ResidualNetwork(graph.nodeCount, arcs, capacity);
    double amount =
        Double.isFinite(demand.amount())
            ? demand.amount()
            : 1 + Arrays.stream(capacity).filter(Double::isFinite).sum();
    boolean whole =
        amount <= EXACT
            && amount == Math.rint(amount)
            && Arrays.stream(capacity)
                .allMatch(c -> c == Math.rint(c) && (c <= EXACT || c == POSITIVE_INFINITY));
    stopped =
        !(whole
            ? PushRelabel.send(network, demand.source(), demand.target(), amount, run)
            : BlockingFlows.send(network, demand, run));
    network.storeFlow();
    paths =
        Suppliers.memoize(
            () -> {
              PathDecomposition parts = new PathDecomposition(arcs);
              parts.takePaths(demand.source(), demand.target(), demand.amount());
              return ImmutableList.copyOf(parts.paths);
            });
    load = new double[graph.linkCount];
    if (whole) {
      value = Preflow.trim(graph, arcs, demand.source(), demand.target());
      for (int a = 0; a < arcs.count; a++) {
        load[arcs.link[a]] += arcs.flow[a];
      }
    } else {
      value = paths.get().stream().mapToDouble(PathFlow::flow).sum();
      paths.get().forEach(path -> path.links().forEach(e -> load[e] += path.flow()));
    }
  }

  /** Returns the minimum cut, or no lengths at all if the demand itself is the limit. */
  Dual cut() {
    double[] cut = network.cut(demand.target(), graph.linkCount);
    boolean separates = network.depth[demand.source()] == graph.nodeCount;
    return separates && graph.volume(cut) < demand.amount()
        ? new Dual(graph.volume(cut), cut)
        : new Dual(demand.amount(), new double[graph.linkCount]);
  }
}
