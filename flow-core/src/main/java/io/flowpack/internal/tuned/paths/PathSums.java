package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Mirror;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;

/**
 * Adds up a value over the links of every path of a routing, without spelling out those that are in
 * tries.
 */
public final class PathSums {
  /** Hears of one path that carries flow. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int demand, double flow, double sum);
  }

  private PathSums() {}

  public static void forEach(Solution solution, double[] byLink, Visitor visitor) {
    Routing routing =
        solution.routing() instanceof Mirror.Reversed reversed
            ? reversed.original()
            : solution.routing();
    if (routing instanceof TrieRouting tries) {
      for (int o = 0; o < tries.byOrigin.length; o++) {
        visit(tries.instance.origins[o], tries.byOrigin[o], tries.scale, byLink, visitor);
      }
      return;
    }
    for (int k = 0; k < solution.problem().demands().size(); k++) {
      for (PathFlow path : solution.paths(k)) {
        visitor.visit(k, path.flow(), path.links().stream().mapToDouble(e -> byLink[e]).sum());
      }
    }
  }

  private static void visit(
      Origin origin, OriginFlow flow, double scale, double[] byLink, Visitor visitor) {
    double[] sums = flow.sums(byLink);
    for (int i = 0; i < origin.size(); i++) {
      for (int path = flow.firstPath[i]; path < flow.firstPath[i + 1]; path++) {
        if (flow.pathFlow[path] > 0 && flow.pathEnd[path] != OriginFlow.BYPASS) {
          visitor.visit(origin.demands[i], flow.pathFlow[path] * scale, sums[flow.pathEnd[path]]);
        }
      }
    }
  }
}
