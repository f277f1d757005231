package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node of the branch-and-bound tree: the limits on columns that lead to it, and the best proved
 * bound on the cost of any plan within them.
 */
final class TreeNode {
  /** The two sides of a branch on one column. */
  record Split(int column, long atMost, TreeNode lower, TreeNode upper) {}

  final @Nullable TreeNode parent;

  /** The branch that leads here: a column, and the limits that it sets. */
  private final int column;

  private final double least;
  private final double most;

  double bound;
  RowSum proof = RowSum.EMPTY;
  @Nullable Split split;

  /** Makes the root. */
  TreeNode() {
    this(null, 0, 0, POSITIVE_INFINITY);
  }

  /** What proves the bound of the parent proves it here too. */
  TreeNode(@Nullable TreeNode parent, int column, double least, double most) {
    this.parent = parent;
    this.column = column;
    this.least = least;
    this.most = most;
    if (parent != null) {
      bound = parent.bound;
      proof = parent.proof;
    }
  }

  /** Writes the limits of each column. */
  void limit(double[] lower, double[] upper) {
    Arrays.fill(lower, 0);
    Arrays.fill(upper, POSITIVE_INFINITY);
    for (TreeNode node = this; node.parent != null; node = node.parent) {
      lower[node.column] = Math.max(lower[node.column], node.least);
      upper[node.column] = Math.min(upper[node.column], node.most);
    }
  }
}
