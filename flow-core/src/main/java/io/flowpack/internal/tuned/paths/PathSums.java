package io.flowpack.internal.tuned.paths;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Mirror;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.List;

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

  /** Hears of each backup as a path of its own. */
  public static void withBackups(Solution solution, double[] byLink, Visitor visitor) {
    if (solution.problem().protection().isEmpty()) {
      forEach(solution, byLink, visitor);
      return;
    }
    for (int k = 0; k < solution.problem().demands().size(); k++) {
      List<PathFlow> paths = solution.paths(k);
      List<ImmutableIntArray> backups = solution.backups(k);
      for (int p = 0; p < paths.size(); p++) {
        visitor.visit(k, paths.get(p).flow(), sum(paths.get(p).links(), byLink));
        if (!backups.isEmpty()) {
          visitor.visit(k, paths.get(p).flow(), sum(backups.get(p), byLink));
        }
      }
    }
  }

  private static double sum(ImmutableIntArray links, double[] byLink) {
    return links.stream().mapToDouble(e -> byLink[e]).sum();
  }

  /** Leaves out the backups. */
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
        visitor.visit(k, path.flow(), sum(path.links(), byLink));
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
