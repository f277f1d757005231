package io.flowpack.internal.integral;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.FlowKind;
import java.util.Arrays;

/**
 * Rounds a fractional flow when time has run out. It works on the solver's tries, as listing every
 * demand's paths would take too long. Each path keeps its whole units, and the rest of a demand
 * goes on its fullest path; under max-flow, only if that has room.
 */
final class QuickRounding {
  final TrieRouting routing;
  final double[] load;
  final double carried;

  private final Instance instance;
  private final boolean mustFit;

  QuickRounding(Instance instance, TrieRouting fractional) {
    this.instance = instance;
    mustFit = instance.problem.objective().capsDemands();
    load = new double[instance.graph.linkCount];
    OriginFlow[] whole = new OriginFlow[fractional.byOrigin.length];
    double total = 0;
    for (int o = 0; o < whole.length; o++) {
      whole[o] = rounded(fractional.byOrigin[o], instance.origins[o].amounts, fractional.scale);
      total += Arrays.stream(whole[o].pathFlow).sum();
    }
    carried = total;
    routing = new TrieRouting(instance, whole, 1);
  }

  private OriginFlow rounded(OriginFlow flow, double[] amounts, double scale) {
    boolean inUnits = instance.problem.flow() == FlowKind.INTEGRAL;
    double[] whole = new double[flow.pathFlow.length];
    for (int i = 0; i < amounts.length; i++) {
      double left = amounts[i];
      int fullest = -1;
      for (int path = flow.firstPath[i]; path < flow.firstPath[i + 1]; path++) {
        if (flow.pathEnd[path] != OriginFlow.BYPASS && flow.pathFlow[path] > 0) {
          fullest = fullest < 0 || flow.pathFlow[path] > flow.pathFlow[fullest] ? path : fullest;
          whole[path] =
              inUnits
                  ? send(flow, path, Math.min(left, Math.floor(scale * flow.pathFlow[path])))
                  : 0;
          left -= whole[path];
        }
      }
      if (fullest >= 0 && Double.isFinite(left)) {
        whole[fullest] += send(flow, fullest, left);
      }
    }
    return flow.withFlows(whole);
  }

  /** Loads a path, and returns the amount; or 0 if that had to fit and does not. */
  private double send(OriginFlow flow, int path, double amount) {
    for (int step = flow.pathEnd[path];
        mustFit && step != OriginFlow.ROOT;
        step = flow.stepParent[step]) {
      int link = ArcGraph.link(flow.stepArc[step]);
      if (load[link] + amount > instance.graph.capacity[link]) {
        return 0;
      }
    }
    for (int step = flow.pathEnd[path]; step != OriginFlow.ROOT; step = flow.stepParent[step]) {
      load[ArcGraph.link(flow.stepArc[step])] += amount;
    }
    return amount;
  }
}
