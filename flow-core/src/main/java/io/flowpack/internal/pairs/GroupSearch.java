package io.flowpack.internal.pairs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The shortest pair that keeps risk groups apart, which is NP-hard, by branch and bound. Each of
 * the two paths is the shortest that avoids its own set of risks. While they share one, either the
 * first avoids it too, or the second does.
 */
final class GroupSearch {
  static final int MOST_BRANCHES = 50_000;

  /** Pairs this close in length tie, and all but one of them are passed over. */
  private static final double TIE = 1 - 1e-13;

  /** Nodes, over all the shortest-path trees that are kept. */
  private static final int MOST_KEPT = 2_000_000;

  private static final class Tree {
    final double[] distance;
    final int[] arc;

    Tree(Dijkstra search) {
      distance = search.distance.clone();
      arc = search.treeArc.clone();
    }
  }

  private final ArcGraph graph;
  private final Risks risks;
  private final Dijkstra dijkstra;

  /** By the risks that are avoided. Demands of one source ask for many of the same. */
  private final Map<BitSet, Tree> trees = new HashMap<>();

  private double[] length = new double[0];
  private int source;
  private int target;
  private double floor;
  private int branches;

  /** After a search: the pair and its length, which is infinite if there is none. */
  int[][] pair = {};

  double shortest;

  GroupSearch(ArcGraph graph, Risks risks) {
    this.graph = graph;
    this.risks = risks;
    dijkstra = new Dijkstra(graph);
  }

  void startAt(int from, double[] byLink) {
    source = from;
    length = byLink;
    trees.clear();
  }

  /**
   * Returns false if it has reached its limit.
   *
   * @param unavoidable the circuits and nodes that both paths may cross
   * @param atLeast a length that no pair is under
   */
  boolean search(int to, BitSet unavoidable, int sharedGroups, double atLeast) {
    target = to;
    floor = atLeast;
    shortest = POSITIVE_INFINITY;
    branches = 0;
    branch(new BitSet(), new BitSet(), unavoidable, sharedGroups);
    return branches <= MOST_BRANCHES;
  }

  private void branch(BitSet firstAvoids, BitSet secondAvoids, BitSet shared, int moreGroups) {
    double first = distance(firstAvoids);
    double second = distance(secondAvoids);
    if (Math.max(floor, first + second) >= TIE * shortest || ++branches > MOST_BRANCHES) {
      return;
    }
    int[][] paths = {path(firstAvoids), path(secondAvoids)};
    BitSet conflicts = risks.on(paths[0], source, target);
    conflicts.and(risks.on(paths[1], source, target));
    conflicts.andNot(shared);
    if (conflicts.cardinality() == Math.min(moreGroups, risks.groupsAmong(conflicts))) {
      pair = paths;
      shortest = first + second;
      return;
    }
    int risk = dearestToAvoid(conflicts, firstAvoids, secondAvoids);
    boolean firstYields =
        distance(with(firstAvoids, risk)) + second <= first + distance(with(secondAvoids, risk));
    BitSet yielding = firstYields ? firstAvoids : secondAvoids;
    BitSet other = firstYields ? secondAvoids : firstAvoids;
    if (moreGroups > 0 && risk >= risks.firstGroup) {
      branch(yielding, other, with(shared, risk), moreGroups - 1);
    }
    branch(with(yielding, risk), other, shared, moreGroups);
    if (!yielding.equals(other)) {
      branch(yielding, with(other, risk), shared, moreGroups);
    }
  }

  /** Branching on it raises the bound most. Groups come first, as they settle more at once. */
  private int dearestToAvoid(BitSet conflicts, BitSet firstAvoids, BitSet secondAvoids) {
    double first = distance(firstAvoids);
    double second = distance(secondAvoids);
    int dearest = -1;
    double highest = NEGATIVE_INFINITY;
    for (int risk = conflicts.length() - 1;
        risk >= 0 && highest < TIE * shortest;
        risk = conflicts.previousSetBit(risk - 1)) {
      double bound = distance(with(firstAvoids, risk)) + second;
      if (bound > highest) {
        bound = Math.min(bound, first + distance(with(secondAvoids, risk)));
        dearest = bound > highest ? risk : dearest;
        highest = Math.max(highest, bound);
      }
    }
    return dearest;
  }

  private static BitSet with(BitSet some, int risk) {
    BitSet more = (BitSet) some.clone();
    more.set(risk);
    return more;
  }

  private double distance(BitSet avoided) {
    return tree(avoided).distance[target];
  }

  private int[] path(BitSet avoided) {
    return graph.arcsAlong(source, Dijkstra.linksTo(graph, tree(avoided).arc, target));
  }

  private Tree tree(BitSet avoided) {
    if ((long) trees.size() * graph.nodeCount > MOST_KEPT) {
      trees.clear();
    }
    return trees.computeIfAbsent(avoided, this::grow);
  }

  private Tree grow(BitSet avoided) {
    double[] open = length.clone();
    for (int risk = avoided.nextSetBit(0); risk >= 0; risk = avoided.nextSetBit(risk + 1)) {
      for (int link : risks.links(risk)) {
        open[link] = POSITIVE_INFINITY;
      }
    }
    dijkstra.search(source, new int[0], graph.bySlot(open));
    return new Tree(dijkstra);
  }
}
