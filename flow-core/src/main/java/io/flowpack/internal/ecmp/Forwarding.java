package io.flowpack.internal.ecmp;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.Oracles;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.Demand;
import io.flowpack.model.Period;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/**
 * The loads of per-hop equal-cost forwarding, found once, from whichever ends of the demands are
 * fewer.
 */
public final class Forwarding {
  /** Loads are added up in fixed blocks, so that rounding does not depend on the thread count. */
  private static final int BLOCKS = 8;

  /**
   * From the sources, each demand is followed on its own, which pays only if they are far fewer.
   */
  private static final int FEWER_SOURCES = 8;

  public final ArcGraph graph;
  public final double[] load;
  public final double lost;

  public Forwarding(ArcGraph graph, double[] weight, Period period, int threads) {
    this.graph = graph;
    load = new double[graph.linkCount];
    lost =
        graph.resources.isPresent() || graph.areas.isPresent() || period.hasTunnels()
            ? new EcmpTrace(graph, weight, period).addLoadsTo(load)
            : forwardPlainly(weight, period.demands(), threads);
  }

  private double forwardPlainly(double[] weight, List<Demand> demands, int threads) {

    Origin[] sources = Origin.group(demands, graph.nodeCount);
    Origin[] destinations = Origin.groupByTarget(demands, graph.nodeCount);
    boolean fromSources = FEWER_SOURCES * sources.length < destinations.length;
    Origin[] ends = fromSources ? sources : destinations;
    Supplier<ToDoubleBiFunction<double[], Origin>> forwarders =
        fromSources
            ? () -> (part, source) -> new SourceEcmp(graph, weight, source).addTo(part)
            : byDestination(weight, destinations);
    int blocks = Math.min(BLOCKS, ends.length);
    double[][] loads = new double[blocks][];
    double[] lostInBlock = new double[blocks];
    Workers.forEach(
        Workers.worthUsing(threads, (long) ends.length * graph.linkCount),
        blocks,
        (worker, block) -> {
          ToDoubleBiFunction<double[], Origin> forwarder = forwarders.get();
          loads[block] = new double[graph.linkCount];
          for (int i = block; i < ends.length; i += blocks) {
            lostInBlock[block] += forwarder.applyAsDouble(loads[block], ends[i]);
          }
        });
    for (double[] part : loads) {
      Arrays.setAll(load, e -> load[e] + part[e]);
    }
    return Arrays.stream(lostInBlock).sum();
  }

  private Supplier<ToDoubleBiFunction<double[], Origin>> byDestination(
      double[] weight, Origin[] destinations) {

    Oracles oracles = new Oracles(graph.reversed(), destinations);
    FrozenLengths frozen = oracles.freeze(weight);
    return () -> new DestinationEcmp(graph, oracles.newOracle(), frozen)::addTo;
  }
}
