package io.flowpack.internal.deploy;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Moves the flow of paths that carry next to nothing to their demand's other paths, as far as the
 * value allows.
 */
final class NegligiblePaths {
  /** A path with less than this share of its demand is negligible. */
  private static final double LEAST_SHARE = 1e-3;

  /** What cannot be bought counts as this much dearer than any plan, so that sums stay finite. */
  private static final double PROHIBITIVE = 1e10;

  private final ArcGraph graph;
  private final Objective objective;
  private final double limit;
  private final double[] load;
  private double value;

  private NegligiblePaths(Instance instance, Candidate routing, double limit) {
    this.limit = limit;
    graph = instance.graph;
    objective = instance.problem.objective();
    load = routing.load.clone();
    value = routing.value;
  }

  /** Takes the worst value that is still certified. */
  static Candidate merged(Instance instance, Candidate found, double limit, Run run) {
    OriginFlow[] byOrigin;
    double scale = 1;
    if (found.routing instanceof TrieRouting tries) {
      byOrigin = tries.byOrigin.clone();
      scale = tries.scale;
    } else {
      byOrigin =
          WarmStart.paths(
              new Flows(instance, run),
              Solution.builder(instance.problem).routing(found.routing).build());
    }
    NegligiblePaths cleanup = new NegligiblePaths(instance, found, limit);
    double[] load = new double[instance.graph.linkCount + 1];
    double total = 0;
    for (int o = 0; o < byOrigin.length; o++) {
      byOrigin[o] = cleanup.merge(byOrigin[o], instance.origins[o].amounts, scale);
      byOrigin[o].addLoadsTo(load);
      total += Arrays.stream(byOrigin[o].pathFlow).sum();
    }
    double value = cleanup.objective.capsDemands() ? total : Candidate.value(instance, load);
    boolean holds = cleanup.objective.capsDemands() ? value >= limit : value <= limit * (1 + 1e-12);
    return holds ? new Candidate(new TrieRouting(instance, byOrigin, 1), load, value) : found;
  }

  private OriginFlow merge(OriginFlow paths, double[] amounts, double scale) {
    double[] flow = paths.pathFlow.clone();
    for (int path = 0; path < flow.length && scale != 1; path++) {
      flow[path] *= scale;
    }
    for (int i = 0; i < amounts.length; i++) {
      int first = paths.firstPath[i];
      int end = paths.firstPath[i + 1];

      double least =
          LEAST_SHARE
              * (Double.isFinite(amounts[i]) ? amounts[i] : Arrays.stream(flow, first, end).sum());
      for (int path = first; path < end; path++) {
        if (flow[path] > 0 && flow[path] < least) {
          move(paths, flow, path, first, end);
        }
      }
    }
    return paths.withFlows(flow);
  }

  private void move(OriginFlow paths, double[] flow, int small, int first, int end) {
    double before = objective.buysCapacity() ? value : 0;
    add(paths.links(paths.pathEnd[small]), -flow[small]);
    for (int other :
        IntStream.range(first, end)
            .filter(path -> path != small && flow[path] >= flow[small])
            .boxed()
            .sorted(Comparator.comparingDouble(path -> -flow[path]))
            .toList()) {
      ImmutableIntArray links = paths.links(paths.pathEnd[other]);
      add(links, flow[small]);
      if (objective.buysCapacity()
          ? value <= Math.max(limit, before)
          : links.stream()
              .allMatch(
                  e -> load[e] <= graph.capacity[e] * (objective.capsDemands() ? 1 : limit))) {
        flow[other] += flow[small];
        flow[small] = 0;
        return;
      }
      add(links, -flow[small]);
    }
    if (objective.capsDemands() && value - flow[small] >= limit * (1 + 1e-12)) {
      value -= flow[small];
      flow[small] = 0;
    } else {
      add(paths.links(paths.pathEnd[small]), flow[small]);
    }
  }

  private void add(ImmutableIntArray links, double flow) {
    links.forEach(
        e -> {
          double more =
              Math.max(0, load[e] + flow - graph.capacity[e])
                  - Math.max(0, load[e] - graph.capacity[e]);
          load[e] += flow;

          value +=
              objective.buysCapacity() && more != 0
                  ? more
                      * (Double.isFinite(graph.price[e])
                          ? graph.price[e]
                          : PROHIBITIVE * (1 + limit) / graph.capacity[e])
                  : 0;
        });
  }
}
