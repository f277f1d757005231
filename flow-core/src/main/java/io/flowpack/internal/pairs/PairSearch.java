package io.flowpack.internal.pairs;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the shortest allowed pair of each demand of an origin, or its shortest path if it has no
 * backup. One thread uses each instance.
 */
public final class PairSearch {
  private final PairRules rules;
  private final Risks risks;
  private final Optional<ExpandedGraph> expanded;
  private final Suurballe disjoint;
  private final TwoPaths twoPaths;
  private final GroupSearch groups;
  private final IntList arcs = new IntList();
  private final IntList groupsMet = new IntList();

  /** By place in the origin, the pairs for which groups had to be searched. */
  private final Map<Integer, int[][]> searched = new HashMap<>();

  public PairSearch(PairRules rules) {
    this(rules, rules.expanded.get());
  }

  PairSearch(PairRules rules, Optional<ExpandedGraph> expanded) {
    this.rules = rules;
    this.expanded = expanded;
    risks = rules.risks;
    disjoint = new Suurballe(expanded.map(each -> each.graph).orElse(rules.graph));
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
        expanded.map(each -> each.start(origin.node)).orElse(origin.node),
        targets,
        expanded.map(each -> each.lengths(byLink)).orElse(byLink),
        mayShare);
    groups.startAt(origin.node, byLink);
    searched.clear();
  }

  private double shortest(Origin origin, int i, PairRules.Overlap allowed) {
    int target = origin.targets[i];
    double length = disjoint.length(target);
    if (length == POSITIVE_INFINITY || !meetsAGroupTwice(target)) {
      return disjoint.sharedArcs(target) > allowed.arcs() ? POSITIVE_INFINITY : length;
    }
    BitSet shared = sharedRisks(origin, i);
    BitSet unavoidable = shared.get(0, risks.firstGroup);
    if (unavoidable.cardinality() > allowed.arcs()) {
      return POSITIVE_INFINITY;
    }
    allowed.unavoidableGroups().forEach(unavoidable::set);
    if (allowed.moreGroups() > 0) {
      // The expanded graph lacks some of the pairs that share a group, so it sets no floor.
      return searchGroups(origin, i, unavoidable, allowed.moreGroups(), 0);
    }
    return shared.equals(unavoidable) ? length : searchGroups(origin, i, unavoidable, 0, length);
  }

  /** Most pairs do not, and need not be sorted into their two paths to see that they share none. */
  private boolean meetsAGroupTwice(int target) {
    if (!risks.hasGroups()) {
      return false;
    }
    listArcs(target);
    groupsMet.clear();
    for (int i = 0; i < arcs.size(); i++) {
      for (int group : risks.groupsOf(ArcGraph.link(arcs.get(i)))) {
        if (groupsMet.contains(group)) {
          return true;
        }
        groupsMet.add(group);
      }
    }
    return false;
  }

  private void listArcs(int target) {
    arcs.clear();
    disjoint.addArcs(target, arcs);
    expanded.ifPresent(each -> each.translate(arcs));
  }

  private double searchGroups(
      Origin origin, int i, BitSet unavoidable, int moreGroups, double floor) {
    if (!groups.search(origin.targets[i], unavoidable, moreGroups, floor)) {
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
    int target = origin.targets[i];
    if (disjoint.length(target) == POSITIVE_INFINITY) {
      return PairRules.Overlap.NONE;
    }
    if (!meetsAGroupTwice(target)) {
      return new PairRules.Overlap(disjoint.sharedArcs(target), ImmutableIntArray.of(), 0);
    }
    BitSet shared = sharedRisks(origin, i);
    BitSet unavoidable = shared.get(0, risks.firstGroup);
    int arcs = unavoidable.cardinality();
    ImmutableIntArray unavoidableGroups =
        ImmutableIntArray.copyOf(
            shared.stream()
                .filter(risk -> risk >= risks.firstGroup && groups.cutsOff(risk, target)));
    unavoidableGroups.forEach(unavoidable::set);
    int more = 0;
    // Under this floor all pairs tie, so the first that is found ends the search.
    while (!shared.equals(unavoidable)
        && searchGroups(origin, i, unavoidable, more, Double.MAX_VALUE) == POSITIVE_INFINITY) {
      more++;
    }
    return new PairRules.Overlap(arcs, unavoidableGroups, more);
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
    listArcs(origin.targets[i]);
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
    expanded.ifPresent(each -> each.translate(arcs));
    int[] path = arcs.toArray();
    Ints.reverse(path);
    return path;
  }
}
