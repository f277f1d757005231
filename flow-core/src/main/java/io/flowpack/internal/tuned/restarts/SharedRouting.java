package io.flowpack.internal.tuned.restarts;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import java.util.BitSet;
import java.util.Optional;

/**
 * One routing of the intact network, from which any scenario starts: its flows are scaled to the
 * scenario's demands, and only the paths that break are replaced. Safe to share between threads.
 */
public final class SharedRouting {
  /** Origins × nodes for which shortest-path trees are kept, at 16 bytes each. */
  private static final int MOST_TREE_NODES = 10_000_000;

  private final Instance instance;
  private final OriginFlow[] paths;
  private final double[][] amounts;

  /** The lengths under which broken paths are replaced, and the shortest paths under them. */
  private final double[] repairLength;

  private final Dijkstra.Tree[] repairTrees;

  public SharedRouting(Flows flows, double[] repairLength) {
    this.repairLength = repairLength;
    instance = flows.instance;
    paths = flows.byOrigin;
    amounts = flows.amounts;
    repairTrees = new Dijkstra.Tree[instance.graph.nodeCount];
    Dijkstra dijkstra = new Dijkstra(instance.graph);
    double[] slotLength = instance.graph.bySlot(repairLength);
    for (int o = 0;
        instance.limits.isEmpty()
            && o < Math.min(instance.origins.length, MOST_TREE_NODES / instance.graph.nodeCount);
        o++) {
      dijkstra.search(instance.origins[o].node, new int[0], slotLength);
      repairTrees[instance.origins[o].node] = dijkstra.tree();
    }
  }

  /** Returns settled flows that avoid the failed links, unless the run is stopped first. */
  public Optional<Flows> without(BitSet failed, double[][] scenarioAmounts, Run run) {
    double[] length = repairLength.clone();
    failed.stream().forEach(e -> length[e] = POSITIVE_INFINITY);
    Flows flows = new Flows(instance, run, scenarioAmounts);
    flows.adopt(paths, amounts);
    return flows.routeStranded(instance.oracles.freeze(length, repairTrees))
        ? Optional.of(flows)
        : Optional.empty();
  }
}
