package io.flowpack.internal.pairs;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the shortest allowed pair of each demand of an origin, or its shortest path if it has no
 * backup. One thread uses each instance.
 */
public final class PairSearch {
  private final PairRules rules;
  private final Risks risks;
  private final Suurballe disjoint;
  private final TwoPaths twoPaths;
  private final GroupSearch groups;
  private final IntList arcs = new IntList();

  /** By place in the origin, the pairs for which groups had to be searched. */
  private final Map<Integer, int[][]> searched = new HashMap<>();

  public PairSearch(PairRules rules) {
    this.rules = rules;
    risks = rules.risks;
    disjoint = new Suurballe(rules.split.map(split -> split.graph).orElse(rules.graph));
    twoPaths = new TwoPaths(rules.graph, risks);
    groups = new GroupSearch(rules.graph, risks);
  }

  /** Searches for some of an origin's demands, by their places, and writes their distances. */
  public void search(Origin origin, int[] some, double[] byLink, double[] distances) {
    start(origin, some, byLink, rules.partial);
    for (int i : some) {
      distances[i] =
          rules.hasBackup(origin.demands[i])
              ? shortest(origin, i, rules.allowed(origin.demands[i]))
              : disjoint.tree.distance[origin.targets[i]];
    }
  }

  void start(Origin origin, int[] some, double[] byLink, boolean mayShare) {
    int[] targets = new int[some.length];
    Arrays.setAll(targets, i -> origin.targets[some[i]]);
    disjoint.search(
        rules.split.map(split -> split.wayOut(origin.node)).orElse(origin.node),
        targets,
        rules.split.map(split -> split.lengths(byLink)).orElse(byLink),
        mayShare);
    groups.startAt(origin.node, byLink);
    searched.clear();
  }

  private double shortest(Origin origin, int i, PairRules.Overlap allowed) {
    int target = origin.targets[i];
    double length = disjoint.length(target);
    if (length == POSITIVE_INFINITY || disjoint.sharedArcs(target) > allowed.arcs()) {
      return POSITIVE_INFINITY;
    }
    if (!risks.hasGroups()) {
      return length;
    }
    BitSet shared = sharedRisks(origin, i);
    if (risks.groupsAmong(shared) <= allowed.groups()) {
      return length;
    }
    if (!groups.search(target, shared.get(0, risks.firstGroup), allowed.groups(), length)) {
      throw new IllegalArgumentException(
          "the risk groups are too entangled for an exact search: a pair of paths "
              + rules.problem.describe(rules.problem.demands().get(origin.demands[i]))
              + " takes more than the limit of "
              + GroupSearch.MOST_BRANCHES
              + " branches");
    }
    if (groups.shortest < POSITIVE_INFINITY) {
      searched.put(i, groups.pair);
    }
    return groups.shortest;
  }

  /**
   * After a start that may share: finds a pair that shares as little as any. A demand with no path
   * shares nothing.
   */
  PairRules.Overlap leastOverlap(Origin origin, int i) {
    if (disjoint.length(origin.targets[i]) == POSITIVE_INFINITY) {
      return PairRules.Overlap.NONE;
    }
    PairRules.Overlap overlap = new PairRules.Overlap(disjoint.sharedArcs(origin.targets[i]), 0);
    while (shortest(origin, i, overlap) == POSITIVE_INFINITY) {
      overlap = new PairRules.Overlap(overlap.arcs(), overlap.groups() + 1);
    }
    return overlap;
  }

  BitSet sharedRisks(Origin origin, int i) {
    int[][] pair = pair(origin, i);
    BitSet shared = risks.on(pair[0], origin.node, origin.targets[i]);
    shared.and(risks.on(pair[1], origin.node, origin.targets[i]));
    return shared;
  }

  private int[][] pair(Origin origin, int i) {
    int[][] known = searched.get(i);
    if (known != null) {
      return known;
    }
    arcs.clear();
    disjoint.addArcs(origin.targets[i], arcs);
    rules.split.ifPresent(split -> split.translate(arcs));
    return twoPaths.of(arcs, origin.node, origin.targets[i]);
  }

  /** After a search: returns the route of a demand whose distance is finite. */
  public int[] arcsTo(Origin origin, int i) {
    if (!rules.hasBackup(origin.demands[i])) {
      return singlePath(origin.targets[i]);
    }
    int[][] pair = pair(origin, i);
    // In a fixed order, the routes of one origin share more of their beginnings.
    return Arrays.compare(pair[0], pair[1]) < 0
        ? Ints.concat(pair[0], pair[1])
        : Ints.concat(pair[1], pair[0]);
  }

  private int[] singlePath(int target) {
    arcs.clear();
    disjoint.addTreeArcs(target, arcs);
    rules.split.ifPresent(split -> split.translate(arcs));
    int[] path = arcs.toArray();
    Ints.reverse(path);
    return path;
  }
}
