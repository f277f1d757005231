package io.flowpack.internal.fair;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the inequalities that hold a demand back only by a negligible length on a link that has
 * room. Without those lengths, such an inequality binds the other demands as before and lets that
 * one rise.
 */
final class SlackInequalities {
  /**
   * A link has room if this many times the gap of it is free. The verifier asks for a little more.
   */
  private static final double ROOM_PER_GAP = 9;

  private static final double MOST_ROOM = 0.45;

  private final Instance instance;
  private final ArcGraph graph;
  private final Routing routing;
  private final Waterfilling shares;
  private final Run run;

  /** Of the demands that come no later than the level in hand: their loads, and what they lack. */
  private final double[] load;

  private final BitSet counted = new BitSet();
  private double owed;

  SlackInequalities(Instance instance, Routing routing, Waterfilling shares, Run run) {
    this.instance = instance;
    this.routing = routing;
    this.shares = shares;
    this.run = run;
    graph = instance.graph;
    load = new double[graph.linkCount];
  }

  /** Returns each such inequality, with the one to take its place. */
  Map<MetricInequality, MetricInequality> find() {
    double room = Math.min(MOST_ROOM, ROOM_PER_GAP * run.epsilon);
    Map<MetricInequality, MetricInequality> replacements = new LinkedHashMap<>();
    for (Waterfilling.Level level : shares.levels) {
      int priority = instance.problem.traits(level.demands().get(0)).priority();
      IntStream.range(0, shares.share.length)
          .filter(k -> instance.problem.traits(k).priority() < priority)
          .forEach(this::count);
      level.demands().forEach(this::count);
      double[] length = level.inequality().length;
      double[] onFull =
          graph.perLink(
              e -> graph.capacity[e] - load[e] - owed > room * graph.capacity[e] ? 0 : length[e]);
      if (!Arrays.equals(onFull, length)) {
        MetricInequality tight = new MetricInequality(instance, onFull, run.threads);
        if (level.demands().stream().anyMatch(k -> Arrays.binarySearch(tight.demands, k) < 0)) {
          replacements.put(level.inequality(), tight);
        }
      }
    }
    return replacements;
  }

  private void count(int demand) {
    if (!counted.get(demand)) {
      counted.set(demand);
      double lacking = shares.share[demand] * instance.problem.demands().get(demand).amount();
      for (PathFlow path : routing.paths(demand)) {
        path.links().forEach(e -> load[e] += path.flow());
        lacking -= path.flow();
      }
      owed += Math.max(0, lacking);
    }
  }
}
