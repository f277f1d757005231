package io.flowpack.internal.master;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.annotations.VisibleForTesting;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes cost·x under rows that come and go, and bounds that move, by the dual simplex method.
 *
 * <p>A plan solves it thousands of times, each a few pivots from the last. ojAlgo starts afresh
 * each time, and OR-Tools is native code for each platform. No claim rests on its accuracy: each is
 * recomputed from the rows and their duals, and a basis that has drifted is thrown away.
 */
public final class CoveringLp {
  private static final double FEASIBLE = 1e-9;
  private static final double LEAST_PIVOT = 1e-8;
  private static final double DUAL_SLACK = 1e-10;
  private static final double DRIFT = 1e-6;

  /** Equal prices make many vertices tie, on which the method would stall. */
  private static final double PERTURBATION = 1e-7;

  private static final int PIVOTS_BETWEEN_REBUILDS = 1000;
  private static final int MOST_NEWLY_WATCHED = 60;

  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final Basis basis;
  private final int mostRows;
  private final List<Constraint> rows = new ArrayList<>();

  /** The rows that each pivot looks at; the others are looked at when these all hold. */
  private final List<Constraint> watched = new ArrayList<>();

  private long pivots;
  private long pivotsAtRebuild;
  private long work;

  /** If the last solve found no solution: multipliers under which the rows fall short by 1. */
  private @Nullable Map<Constraint, Double> refutation;

  @VisibleForTesting int rebuilds;

  /** Ordinary costs should be about 1. */
  public CoveringLp(double[] costs) {
    SplittableRandom random = new SplittableRandom(1);
    cost = Arrays.stream(costs).map(c -> c * (1 - PERTURBATION * random.nextDouble())).toArray();
    lower = new double[cost.length];
    upper = new double[cost.length];
    Arrays.fill(upper, POSITIVE_INFINITY);
    basis = new Basis(cost);
    mostRows = 3000 + 10 * cost.length;
  }

  public void add(Constraint row) {
    row.lastTight = pivots;
    rows.add(row);
  }

  /** Once a variable is fixed, its upper bound must stay finite. */
  public void bound(int variable, double least, double most) {
    lower[variable] = least;
    upper[variable] = most;
    int slot = basis.slotOf[variable];
    if (slot != Basis.NONE) {
      int side =
          basis.dual[slot] < -DUAL_SLACK && most < POSITIVE_INFINITY
              ? -basis.side[variable]
              : basis.side[variable];
      basis.moveBound(variable, side, side > 0 ? least : most);
    }
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  /** Returns the solution itself, which the next change overwrites. */
  public double[] x() {
    return basis.x;
  }

  /**
   * Returns a value that no solution can beat, however inexact the basis; after {@link #solve},
   * about the optimum.
   */
  public double provedValue() {
    return leastOverBounds(cost.clone(), 0, slot -> basis.dual[slot]);
  }

  /**
   * Adds to the costs a multiple of each tight row's shortfall, and returns the least of that
   * within the bounds.
   */
  private double leastOverBounds(double[] reduced, double constant, IntToDoubleFunction multiple) {
    double value = constant;
    for (int slot = 0; slot < cost.length; slot++) {
      Constraint row = basis.rowAt[slot];
      if (row != null && multiple.applyAsDouble(slot) > 0) {
        value += subtract(row, multiple.applyAsDouble(slot), reduced);
      }
    }
    for (int j = 0; j < cost.length; j++) {
      boolean atLower = reduced[j] >= (upper[j] == POSITIVE_INFINITY ? -DRIFT : 0);
      value += reduced[j] * (atLower ? lower[j] : upper[j]);
    }
    return value;
  }

  private static double subtract(Constraint row, double multiple, double[] reduced) {
    for (int i = 0; i < row.columns.length; i++) {
      reduced[row.columns[i]] -= multiple * row.coefficients[i];
    }
    return multiple * row.least;
  }

  /**
   * Whether the row or bound that could not enter, with the tight rows, rules out every solution.
   */
  private boolean provesInfeasible(@Nullable Constraint row) {
    double[] reduced = new double[cost.length];
    double excess =
        leastOverBounds(
            reduced, row == null ? 0 : subtract(row, 1, reduced), slot -> -basis.rate[slot]);
    if (excess > 0) {
      refutation = multiples(slot -> -basis.rate[slot] / excess);
      if (row != null) {
        refutation.put(row, 1 / excess);
      }
    }
    return excess > 0;
  }

  /**
   * Returns multipliers that prove what the last solve found: the duals, or if there is no
   * solution, some by which every solution would be worth this much.
   */
  public Map<Constraint, Double> proof(double ifInfeasible) {
    return refutation == null
        ? duals()
        : new LinkedHashMap<>(
            Maps.transformValues(refutation, multiple -> multiple * ifInfeasible));
  }

  /** Returns the rows that have lately been tight or violated. */
  public List<Constraint> activeRows() {
    return Collections.unmodifiableList(watched);
  }

  private void restart() {
    Arrays.fill(basis.side, 1);
    basis.reset(lower);
    pivotsAtRebuild = pivots;
  }

  /** Returns the value of the present vertex. */
  public double value() {
    double value = 0;
    for (int j = 0; j < cost.length; j++) {
      value += cost[j] * basis.x[j];
    }
    return value;
  }

  /** Returns about how many multiplications it has made: a clock that repeats exactly. */
  public long work() {
    return work;
  }

  /** Returns the dual value of each tight row. */
  public Map<Constraint, Double> duals() {
    return multiples(slot -> basis.dual[slot]);
  }

  private Map<Constraint, Double> multiples(IntToDoubleFunction ofSlot) {
    Map<Constraint, Double> multiples = new LinkedHashMap<>();
    for (int slot = 0; slot < cost.length; slot++) {
      Constraint row = basis.rowAt[slot];
      if (row != null && ofSlot.applyAsDouble(slot) > 0) {
        multiples.put(row, ofSlot.applyAsDouble(slot));
      }
    }
    return multiples;
  }

  /**
   * Returns false only if it is proved that there is no solution whose value is at most the cutoff.
   * If told to stop, it leaves a vertex that proves a bound and may not be a solution.
   */
  public boolean solve(double cutoff, BooleanSupplier shouldStop) {
    return solve(cutoff, shouldStop, true);
  }

  /** The same for the {@linkplain #activeRows active rows} alone, which is much quicker. */
  public boolean solveRoughly(double cutoff, BooleanSupplier shouldStop) {
    return solve(cutoff, shouldStop, false);
  }

  private boolean solve(double cutoff, BooleanSupplier shouldStop, boolean allRows) {
    forgetIdleRows();
    refutation = null;
    boolean restarted = false;
    for (long last = pivots + 1000 + 50L * cost.length;
        pivots < last && !shouldStop.getAsBoolean();
        pivots++) {
      if (pivots - pivotsAtRebuild > PIVOTS_BETWEEN_REBUILDS) {
        rebuild();
      }
      if (value() > cutoff && provedValue() > cutoff) {
        return false;
      }
      int variable = mostOutOfBounds();
      Constraint row = variable == Basis.NONE ? mostViolated(allRows) : null;
      boolean optimal = variable == Basis.NONE && row == null;
      if (optimal || !(row == null ? enterBound(variable) : enter(row))) {
        if (!optimal && provesInfeasible(row)) {
          return false;
        }
        if (restarted || (optimal && provedValue() >= value() - DRIFT * (1 + value()))) {
          return true;
        }
        restart();
        restarted = true;
      }
      work += (long) cost.length * (4 + basis.freeVariables().size());
    }
    return true;
  }

  private boolean enter(Constraint row) {
    basis.express(row);
    int slot = leavingSlot();
    if (slot != Basis.NONE) {
      basis.enter(row, slot, row.shortfall(basis.x));
      row.lastTight = pivots;
    }
    return slot != Basis.NONE;
  }

  private boolean enterBound(int variable) {
    int sign = basis.x[variable] < lower[variable] ? 1 : -1;
    basis.expressBound(variable, sign);
    int slot = leavingSlot();
    if (slot != Basis.NONE) {
      basis.enterBound(variable, sign, sign > 0 ? lower[variable] : upper[variable], slot);
    }
    return slot != Basis.NONE;
  }

  /** Harris's test: of the slots that are about the cheapest, the one with the largest pivot. */
  private int leavingSlot() {
    double[] rate = basis.rate;
    double most = POSITIVE_INFINITY;
    for (int slot = 0; slot < rate.length; slot++) {
      if (mayLeave(slot)) {
        most = Math.min(most, (Math.max(0, basis.dual[slot]) + DUAL_SLACK) / rate[slot]);
      }
    }
    int best = Basis.NONE;
    for (int slot = 0; slot < rate.length; slot++) {
      if (mayLeave(slot)
          && basis.dual[slot] / rate[slot] <= most
          && (best == Basis.NONE || rate[slot] > rate[best])) {
        best = slot;
      }
    }
    if (best != Basis.NONE) {
      basis.dual[best] = Math.max(0, basis.dual[best]);
    }
    return best;
  }

  private boolean mayLeave(int slot) {
    return basis.rate[slot] > LEAST_PIVOT
        && (basis.variableAt[slot] == Basis.NONE
            || lower[basis.variableAt[slot]] < upper[basis.variableAt[slot]]);
  }

  private int mostOutOfBounds() {
    int worst = Basis.NONE;
    double most = FEASIBLE;
    for (int i = 0; i < basis.freeVariables().size(); i++) {
      int j = basis.freeVariables().get(i);
      double beyond = Math.max(lower[j] - basis.x[j], basis.x[j] - upper[j]);
      if (beyond > most) {
        most = beyond;
        worst = j;
      }
    }
    return worst;
  }

  private @Nullable Constraint mostViolated(boolean allRows) {
    Constraint worst = null;
    double most = 0;
    for (Constraint row : watched) {
      double violation = violation(row);
      if (violation > most) {
        most = violation;
        worst = row;
      }
    }
    return worst != null || !allRows || !watchMore() ? worst : mostViolated(false);
  }

  private double violation(Constraint row) {
    if (row.slot != Constraint.LOOSE) {
      return 0;
    }
    work += row.columns.length;
    double shortfall = row.shortfall(basis.x);
    return shortfall > FEASIBLE * (1 + row.least) ? shortfall / row.norm : 0;
  }

  private boolean watchMore() {
    List<Map.Entry<Constraint, Double>> violated = new ArrayList<>();
    for (Constraint row : rows) {
      double violation = row.watched ? 0 : violation(row);
      if (violation > 0) {
        violated.add(Map.entry(row, -violation));
      }
    }
    violated.sort(Map.Entry.comparingByValue());
    for (Map.Entry<Constraint, Double> row :
        Iterables.limit(violated, MOST_NEWLY_WATCHED + violated.size() / 10)) {
      row.getKey().watched = true;
      watched.add(row.getKey());
    }
    return !violated.isEmpty();
  }

  private void forgetIdleRows() {
    for (Constraint row : watched) {
      row.lastTight = row.slot == Constraint.LOOSE ? row.lastTight : pivots;
      row.watched = pivots - row.lastTight < 100 + cost.length;
    }
    watched.removeIf(row -> !row.watched);
    if (rows.size() > mostRows) {
      rows.sort(Comparator.comparingLong(row -> -row.lastTight));
      rows.subList(mostRows * 3 / 4, rows.size()).removeIf(row -> !row.watched);
    }
  }

  /** Enters the tight rows afresh, with partial pivoting, so that rounding does not build up. */
  private void rebuild() {
    rebuilds++;
    pivotsAtRebuild = pivots;
    List<Constraint> tight = Arrays.stream(basis.rowAt).filter(Objects::nonNull).toList();
    int[] free = basis.freeVariables().toArray();
    Arrays.stream(free).forEach(j -> basis.side[j] = 1);
    basis.reset(
        IntStream.range(0, cost.length)
            .mapToDouble(j -> basis.side[j] > 0 ? lower[j] : upper[j])
            .toArray());
    for (Constraint row : tight) {
      basis.express(row);
      int best = Basis.NONE;
      for (int slot : free) {
        if (basis.variableAt[slot] != Basis.NONE
            && Math.abs(basis.rate[slot])
                > (best == Basis.NONE ? 1e-11 : Math.abs(basis.rate[best]))) {
          best = slot;
        }
      }
      if (best != Basis.NONE) {
        basis.enter(row, best, row.shortfall(basis.x));
      }
    }
  }
}
