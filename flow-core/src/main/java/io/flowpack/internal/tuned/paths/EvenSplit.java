package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import java.util.Arrays;
import java.util.Optional;

/**
 * A start for networks in which many shortest paths tie, such as fat trees. Pricing offers a demand
 * one path in each round, so a large demand would take many rounds to spread out.
 */
public final class EvenSplit {
  private static final double TIE = 1 + 1e-9;

  /** The origins that show whether paths tie. */
  private static final int SAMPLE = 4;

  /** All demands together get at most this many paths for each link. */
  private static final long PATHS_PER_LINK = 8;

  /** For each demand; with fewer, pricing finds them as soon. */
  private static final int LEAST_PATHS = 6;

  private static final int MOST_PATHS = 1024;

  /** An origin's paths may have a step for every so many links; more cost more than they save. */
  private static final int LINKS_PER_STEP = 10;

  private static final int STEPS_ALWAYS_ALLOWED = 100;

  private final ArcGraph graph;
  private final double[] length;
  private final double[] slotLength;
  private final int pathsPerDemand;
  private final Dijkstra dijkstra;
  private final TrieBuilder trie;
  private final PathList paths = new PathList();

  /** The path in hand, from its end backward. */
  private final IntList arcs = new IntList();

  /** Where a demand cannot have all the arcs into a node, they take turns. */
  private final int[] turn;

  private final int[][] tiedArcs;

  private EvenSplit(ArcGraph graph, double[] length, int pathsPerDemand) {
    this.graph = graph;
    this.length = length;
    this.pathsPerDemand = pathsPerDemand;
    slotLength = graph.bySlot(length);
    dijkstra = new Dijkstra(graph);
    trie = new TrieBuilder(graph);
    turn = new int[graph.nodeCount];
    tiedArcs = new int[graph.nodeCount][];
  }

  /** Gives the flows their first paths, if demands are few and have many short paths that tie. */
  public static void startIfTied(Flows flows, double[] length, Run run) {
    Instance instance = flows.instance;
    long pathsPerDemand =
        PATHS_PER_LINK * instance.graph.linkCount / instance.problem.demands().size();
    if (!instance.allowsAnyPath() || pathsPerDemand < LEAST_PATHS) {
      return;
    }
    EvenSplit split =
        new EvenSplit(instance.graph, length, (int) Math.min(pathsPerDemand, MOST_PATHS));
    OriginFlow[] byOrigin = new OriginFlow[instance.origins.length];
    int spare = 0;
    for (int o = 0; o < byOrigin.length; o++) {
      Optional<OriginFlow> flow = split.of(instance.origins[o], flows.amounts[o]);
      if (flow.isEmpty()) {
        return;
      }
      byOrigin[o] = flow.get();
      spare += byOrigin[o].pathEnd.length - LEAST_PATHS * instance.origins[o].size();
      if (run.shouldStop() || (spare < 0 && o + 1 == Math.min(SAMPLE, byOrigin.length))) {
        return;
      }
    }
    flows.adopt(byOrigin);
  }

  /** Returns nothing if the paths are too many or too long. */
  private Optional<OriginFlow> of(Origin origin, double[] amounts) {
    dijkstra.search(origin.node, origin.targets, slotLength);
    Arrays.fill(tiedArcs, null);
    trie.extend(OriginFlow.empty(graph, origin), origin.node);
    paths.start(origin.size());
    for (int i = 0; i < origin.size(); i++) {
      if (dijkstra.treeArc[origin.targets[i]] != Dijkstra.NO_ARC) {
        spread(origin.node, origin.targets[i], amounts[i], pathsPerDemand);
      }
      paths.endDemand();
      if (trie.size() > STEPS_ALWAYS_ALLOWED + graph.linkCount / LINKS_PER_STEP) {
        return Optional.empty();
      }
    }
    return Optional.of(trie.build(paths));
  }

  /** Divides an amount that comes to a node among at most so many paths to it. */
  private void spread(int source, int end, double amount, int mostPaths) {
    int hops = arcs.size();
    int node = end;
    while (node != source && Math.min(mostPaths, tiedInto(source, node).length) == 1) {
      node = stepBack(source, node);
    }
    if (node == source) {
      paths.add(trie.stepAlong(arcs), amount);
    } else {
      int ways = Math.min(mostPaths, tiedInto(source, node).length);
      for (int way = 0; way < ways; way++) {
        spread(source, stepBack(source, node), amount / ways, mostPaths / ways);
        arcs.removeLast();
      }
    }
    arcs.truncate(hops);
  }

  private int stepBack(int source, int node) {
    int[] tied = tiedInto(source, node);
    turn[node] = (turn[node] + 1) % tied.length;
    arcs.add(tied[turn[node]]);
    return graph.tail(tied[turn[node]]);
  }

  /** Arcs of no length count only in the search's own tree, so that no loop can form. */
  private int[] tiedInto(int source, int node) {
    if (tiedArcs[node] == null) {
      double[] distance = dijkstra.distance;
      IntList tied = new IntList();
      for (int arc : graph.arcsInto(node)) {
        int tail = graph.tail(arc);
        if (arc == dijkstra.treeArc[node]
            || (distance[tail] < distance[node]
                && distance[tail] + length[ArcGraph.link(arc)] <= TIE * distance[node]
                && (graph.transit[tail] || tail == source))) {
          tied.add(arc);
        }
      }
      tiedArcs[node] = tied.toArray();
    }
    return tiedArcs[node];
  }
}
