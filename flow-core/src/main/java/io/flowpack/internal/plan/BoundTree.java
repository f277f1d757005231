package io.flowpack.internal.plan;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.flowpack.internal.master.CoveringLp;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Branch and cut that always works on the leaf with the lowest bound, and keeps what proves each.
 * So wherever it is stopped, the tree is a proof.
 */
final class BoundTree {
  /** The multipliers of all leaves, which make up most of a plan's file. */
  private static final long MOST_MULTIPLIERS = 400_000;

  /** Cutting ends when this many rounds have closed less than this share of the gap. */
  private static final int ROUNDS_JUDGED = 30;

  private static final double LEAST_GAIN_AT_ROOT = 0.005;
  private static final double LEAST_GAIN_IN_TREE = 0.02;

  private static final int WALKS_AT_ROOT = 40;
  private static final int WALKS_IN_TREE = 10;

  /** At the root, points are tried this far from the master's solution towards one that fits. */
  private static final double STABILIZATION = 0.5;

  /** The columns that are tried before each branch, of those that have paid best so far. */
  private static final int CANDIDATES = 6;

  final TreeNode root = new TreeNode();
  long nodes;

  /** The master's solution in the node that was last worked on. */
  double[] lastSolution;

  private final WholeMaster master;
  private final PlanTrials trials;
  private final SearchColumns columns;
  private final CoveringLp lp;
  private final BooleanSupplier shouldStop;
  private final PriorityQueue<TreeNode> leaves =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
  private final double[] lower;
  private final double[] upper;

  /** By column: the mean gain of a branch down and up, for each unit that it moves. */
  private final double[][] gain;

  private long multipliers;

  /** The lowest bound of a leaf whose solution the scenarios neither accept nor refute. */
  private double undecided = POSITIVE_INFINITY;

  BoundTree(WholeMaster master, PlanTrials trials, BooleanSupplier shouldStop) {
    this.master = master;
    this.trials = trials;
    this.shouldStop = shouldStop;
    columns = master.columns;
    lp = master.lp;
    lower = new double[columns.count];
    upper = new double[columns.count];
    gain = new double[2][columns.count];
    Arrays.stream(gain).forEach(unknown -> Arrays.fill(unknown, POSITIVE_INFINITY));
    enter(root);
    solve(root);
    leaves.add(root);
    lastSolution = lp.x().clone();
  }

  double bound() {
    TreeNode lowest = leaves.peek();
    return Math.min(
        trials.best.cost, Math.min(undecided, lowest == null ? POSITIVE_INFINITY : lowest.bound));
  }

  /** Whether more work could raise the bound. */
  boolean canGrow() {
    TreeNode lowest = leaves.peek();
    return lowest != null
        && lowest.bound < undecided
        && !isSettled(lowest)
        && multipliers < MOST_MULTIPLIERS;
  }

  private boolean isSettled(TreeNode node) {
    return node.bound > trials.cutoff() * master.money;
  }

  private void enter(TreeNode node) {
    node.limit(lower, upper);
    for (int j = 0; j < columns.count; j++) {
      lp.bound(j, lower[j], Math.min(upper[j], Math.max(lower[j], master.most[j])));
    }
  }

  /** Returns false if no plan in it can be cheaper than the best. */
  private boolean solve(TreeNode node) {
    return solve(node, true);
  }

  private boolean solve(TreeNode node, boolean allRows) {
    // A hair above the cutoff, so that the proof of it is clear of rounding.
    double cutoff = trials.cutoff() + 4e-7 * trials.best.cost / master.money;
    if (allRows) {
      lp.solve(cutoff, shouldStop);
    } else {
      lp.solveRoughly(cutoff, shouldStop);
    }
    RowSum proof = RowSum.of(lp.proof(2 * trials.best.cost / master.money), master.money);
    double bound = proof.bound(columns, lower, upper, trials.best.cost);
    if (bound > node.bound) {
      node.bound = bound;
      node.proof = proof;
    }
    return !isSettled(node) && !shouldStop.getAsBoolean();
  }

  /** Adds cuts at the root for as long as they pay, calling back after each round. */
  void cutAtRoot(BooleanSupplier goOn) {
    enter(root);
    double[] inside = trials.best.added;
    double judged = NEGATIVE_INFINITY;
    for (int round = 1; solve(root) && goOn.getAsBoolean(); round++) {
      if (round % ROUNDS_JUDGED == 0) {
        if (!hasGained(judged, LEAST_GAIN_AT_ROOT)) {
          return;
        }
        judged = lp.value();
      }
      boolean cut = master.addCuts(WALKS_AT_ROOT);
      cut |= master.addZeroHalfCuts();
      if (cut && !solve(root)) {
        return;
      }
      double[] outside = trials.amounts(lp.x());
      double[] between = inside.clone();
      Arrays.setAll(between, c -> outside[c] + STABILIZATION * (between[c] - outside[c]));
      if (!trials.separate(between)) {
        inside = between;
        if (!trials.separate(outside) && !cut) {
          return;
        }
      }
    }
  }

  private boolean hasGained(double before, double shareOfGap) {
    return lp.value() - before > shareOfGap * (trials.best.cost / master.money - lp.value());
  }

  /** Raises the bound of the lowest leaf, or divides it. */
  void grow(boolean mayRoute) {
    TreeNode node = leaves.remove();
    multipliers -= node.proof.rows.length;
    nodes++;
    enter(node);
    if (!tighten(node, mayRoute)) {
      addLeaf(node);
    } else if (master.fractionalColumns().findAny().isPresent()) {
      divide(node);
    } else if (trials.tryWhole() || shouldStop.getAsBoolean()) {
      addLeaf(node);
    } else {
      undecided = Math.min(undecided, node.bound);
    }
  }

  private void addLeaf(TreeNode node) {
    multipliers += node.proof.rows.length;
    leaves.add(node);
  }

  private boolean tighten(TreeNode node, boolean mayRoute) {
    boolean open = solve(node);
    for (double before = NEGATIVE_INFINITY; open && hasGained(before, LEAST_GAIN_IN_TREE); ) {
      before = lp.value();
      boolean cut = master.addCuts(WALKS_IN_TREE);
      cut |= master.addZeroHalfCuts();
      cut |= mayRoute && trials.separate(trials.amounts(lp.x()));
      open = !cut || solve(node);
    }
    return open;
  }

  private void divide(TreeNode node) {
    double[] x = lp.x().clone();
    lastSolution = x;
    double value = lp.value();
    List<Integer> candidates =
        master
            .fractionalColumns()
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -promise(j, x[j])))
            .limit(CANDIDATES)
            .toList();
    double bestScore = NEGATIVE_INFINITY;
    for (int j : candidates) {
      long below = (long) Math.floor(x[j]);
      TreeNode down = new TreeNode(node, j, 0, below);
      TreeNode up = new TreeNode(node, j, below + 1, POSITIVE_INFINITY);
      double score =
          learn(down, value, gain[0], j, x[j] - below)
              * learn(up, value, gain[1], j, below + 1 - x[j]);
      if (node.split == null || score > bestScore) {
        bestScore = score;
        node.split = new TreeNode.Split(j, below, down, up);
      }
    }
    addLeaf(requireNonNull(node.split).lower());
    addLeaf(node.split.upper());
  }

  /** A column that was never tried goes first, the dearer the sooner. */
  private double promise(int j, double value) {
    double fraction = value - Math.floor(value);
    double known = gain[0][j] * gain[1][j];
    return fraction
        * (1 - fraction)
        * (known < POSITIVE_INFINITY ? known : 1e12 * columns.price[j] / master.money);
  }

  /** Solves one side of a branch, and returns what it gains. */
  private double learn(TreeNode side, double value, double[] mean, int j, double moved) {
    enter(side);
    double gap = trials.best.cost / master.money - value;
    double gained = Math.max(1e-6 * gap, solve(side, false) ? lp.value() - value : gap);
    mean[j] = mean[j] < POSITIVE_INFINITY ? 0.7 * mean[j] + 0.3 * gained / moved : gained / moved;
    return gained;
  }
}
