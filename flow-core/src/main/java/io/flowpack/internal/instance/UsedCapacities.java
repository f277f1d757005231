package io.flowpack.internal.instance;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.ResourceUse;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import java.util.List;

/** Goes through the links and the resources that the paths of a solution use. */
public final class UsedCapacities {
  /** Hears of each use, demand by demand. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int demand, int used, double flow);
  }

  private UsedCapacities() {}

  /** The paths must be valid. */
  public static void forEach(Solution whole, Visitor visitor) {
    Parts parts = new Parts(whole.problem());
    Solution solution = parts.ofParts(whole);
    Network network = solution.problem().network();
    ResourceUse use = new ResourceUse(network);
    for (int k = 0; k < solution.problem().demands().size(); k++) {
      Demand demand = solution.problem().demands().get(k);
      ResourceUse.ClassTerms terms = use.termsOf(solution.problem().traits(k).trafficClass());
      List<PathFlow> paths = solution.paths(k);
      Iterable<PathFlow> backups =
          Streams.zip(
                  paths.stream(),
                  solution.backups(k).stream(),
                  (path, backup) -> new PathFlow(path.flow(), backup))
              .toList();
      for (PathFlow path : Iterables.concat(paths, backups)) {
        for (int arc :
            use.route(
                terms,
                at(use.starts(demand.source()), path.start(demand)),
                path.links().toArray(),
                at(use.ends(demand.target()), path.end(demand, network)))) {
          visitor.visit(parts.demandOf(k), ArcGraph.link(arc), path.flow());
        }
      }
    }
  }

  private static ResourceUse.Terminal at(List<ResourceUse.Terminal> terminals, int node) {
    return terminals.stream().filter(terminal -> terminal.node() == node).findFirst().orElseThrow();
  }
}
