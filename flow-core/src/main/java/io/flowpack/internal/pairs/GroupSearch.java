package io.flowpack.internal.pairs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.pairs.AvoidingTrees.Tree;
import java.util.BitSet;

/**
 * The shortest pair that keeps risk groups apart, which is NP-hard, by branch and bound. Each of
 * the two paths is the shortest that avoids its own set of risks. While they share one, either the
 * first avoids it too, or the second does.
 */
final class GroupSearch {
  static final int MOST_BRANCHES = 50_000;

  /** Pairs this close in length tie, and all but one of them are passed over. */
  private static final double TIE = 1 - 1e-13;

  private final Risks risks;
  private final AvoidingTrees trees;
  private int source;
  private int target;
  private double floor;
  private int branches;

  /** After a search: the pair and its length, which is infinite if there is none. */
  int[][] pair = {};

  double shortest;

  GroupSearch(ArcGraph graph, Risks risks) {
    this.risks = risks;
    trees = new AvoidingTrees(graph, risks);
  }

  void startAt(int from, double[] byLink) {
    source = from;
    trees.startAt(from, byLink);
  }

  /**
   * Returns false if it has reached its limit.
   *
   * @param unavoidable the risks that both paths may cross
   * @param atLeast a length that no pair is under
   */
  boolean search(int to, BitSet unavoidable, int sharedGroups, double atLeast) {
    target = to;
    floor = atLeast;
    shortest = POSITIVE_INFINITY;
    branches = 0;
    branch(trees.avoidingNothing(), trees.avoidingNothing(), unavoidable, sharedGroups);
    return branches <= MOST_BRANCHES;
  }

  /** Whether a risk hits every path to a target. */
  boolean cutsOff(int risk, int to) {
    return trees.alsoAvoiding(trees.avoidingNothing(), risk).distance[to] == POSITIVE_INFINITY;
  }

  private void branch(Tree first, Tree second, BitSet shared, int moreGroups) {
    if (Math.max(floor, sum(first, second)) >= TIE * shortest || ++branches > MOST_BRANCHES) {
      return;
    }
    int[][] paths = {trees.path(first, target), trees.path(second, target)};
    BitSet conflicts = risks.on(paths[0], source, target);
    conflicts.and(risks.on(paths[1], source, target));
    conflicts.andNot(shared);
    if (conflicts.cardinality() == Math.min(moreGroups, risks.groupsAmong(conflicts))) {
      pair = paths;
      shortest = sum(first, second);
      return;
    }
    int risk = dearestToAvoid(conflicts, first, second);
    boolean firstYields =
        sum(trees.alsoAvoiding(first, risk), second)
            <= sum(first, trees.alsoAvoiding(second, risk));
    Tree yielding = firstYields ? first : second;
    Tree other = firstYields ? second : first;
    if (moreGroups > 0 && risk >= risks.firstGroup) {
      BitSet moreShared = (BitSet) shared.clone();
      moreShared.set(risk);
      branch(yielding, other, moreShared, moreGroups - 1);
    }
    branch(trees.alsoAvoiding(yielding, risk), other, shared, moreGroups);
    if (!yielding.avoided.equals(other.avoided)) {
      branch(yielding, trees.alsoAvoiding(other, risk), shared, moreGroups);
    }
  }

  /** Branching on it raises the bound most. Groups come first, as they settle more at once. */
  private int dearestToAvoid(BitSet conflicts, Tree first, Tree second) {
    int dearest = -1;
    double highest = NEGATIVE_INFINITY;
    for (int risk = conflicts.length() - 1;
        risk >= 0 && highest < TIE * shortest;
        risk = conflicts.previousSetBit(risk - 1)) {
      double bound = sum(trees.alsoAvoiding(first, risk), second);
      if (bound > highest) {
        bound = Math.min(bound, sum(first, trees.alsoAvoiding(second, risk)));
        dearest = bound > highest ? risk : dearest;
        highest = Math.max(highest, bound);
      }
    }
    return dearest;
  }

  private double sum(Tree first, Tree second) {
    return first.distance[target] + second.distance[target];
  }
}
