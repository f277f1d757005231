package io.flowpack.internal.master;

import io.flowpack.internal.graph.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A vertex, as one tight row or bound for each of n slots. Every variable is a linear function of
 * the slots' slacks; only those that are not at a bound need storing, and they are few.
 */
final class Basis {
  static final int NONE = -1;

  final double[] x;

  /** What a unit of slack in each slot would cost: the dual value of its row or bound. */
  final double[] dual;

  /** The row that holds each slot, or else the variable whose bound does. */
  final @Nullable Constraint[] rowAt;

  final int[] variableAt;

  /** For a variable at a bound: its slot, and +1 at the lower bound or −1 at the upper. */
  final int[] slotOf;

  final int[] side;

  /** After {@link #express}: how a row's value follows each slot's slack. */
  final double[] rate;

  private final double[] cost;

  /** The same for each variable that is not at a bound. */
  private final double[][] rates;

  private final IntList free = new IntList();
  private final int[] nonzero;

  Basis(double[] cost) {
    int n = cost.length;
    this.cost = cost;
    x = new double[n];
    dual = new double[n];
    rowAt = new Constraint[n];
    variableAt = new int[n];
    slotOf = new int[n];
    side = new int[n];
    rate = new double[n];
    rates = new double[n][];
    nonzero = new int[n];
    Arrays.fill(side, 1);
    reset(new double[n]);
  }

  /** Puts every variable at this bound, on the side that it was last on. */
  void reset(double[] bound) {
    free.clear();
    for (int j = 0; j < x.length; j++) {
      release(j);
      variableAt[j] = j;
      slotOf[j] = j;
      x[j] = bound[j];
      dual[j] = side[j] * cost[j];
    }
  }

  IntList freeVariables() {
    return free;
  }

  void express(Constraint row) {
    Arrays.fill(rate, 0);
    for (int i = 0; i < row.columns.length; i++) {
      add(row.columns[i], row.coefficients[i]);
    }
  }

  void expressBound(int variable, int sign) {
    Arrays.fill(rate, 0);
    add(variable, sign);
  }

  private void add(int variable, double coefficient) {
    if (slotOf[variable] != NONE) {
      rate[slotOf[variable]] += coefficient * side[variable];
    } else {
      double[] own = rates[variable];
      for (int slot = 0; slot < rate.length; slot++) {
        rate[slot] += coefficient * own[slot];
      }
    }
  }

  /** Makes the row that was expressed tight, in place of what held the slot. */
  void enter(Constraint row, int slot, double shortfall) {
    exchange(slot, shortfall);
    rowAt[slot] = row;
    row.slot = slot;
  }

  /** The same for a bound. */
  void enterBound(int variable, int sign, double bound, int slot) {
    exchange(slot, sign * (bound - x[variable]));
    free.removeValue(variable);
    variableAt[slot] = variable;
    slotOf[variable] = slot;
    side[variable] = sign;
    x[variable] = bound;
  }

  private void exchange(int slot, double shortfall) {
    int freed = variableAt[slot];
    if (freed != NONE) {
      rates[freed] = rates[freed] == null ? new double[x.length] : rates[freed];
      Arrays.fill(rates[freed], 0);
      rates[freed][slot] = side[freed];
      slotOf[freed] = NONE;
      variableAt[slot] = NONE;
      free.add(freed);
    }
    release(slot);
    int count = 0;
    for (int other = 0; other < rate.length; other++) {
      if (Math.abs(rate[other]) > 1e-13) {
        nonzero[count++] = other;
      }
    }
    double step = shortfall / rate[slot];
    for (int i = 0; i < free.size(); i++) {
      double[] own = rates[free.get(i)];
      x[free.get(i)] += own[slot] * step;
      eliminate(own, slot, count);
    }
    eliminate(dual, slot, count);
  }

  private void eliminate(double[] own, int slot, int count) {
    double factor = own[slot] / rate[slot];
    if (Math.abs(own[slot]) > 1e-14) {
      for (int i = 0; i < count; i++) {
        own[nonzero[i]] -= factor * rate[nonzero[i]];
      }
    }
    own[slot] = factor;
  }

  private void release(int slot) {
    Constraint row = rowAt[slot];
    if (row != null) {
      row.slot = Constraint.LOOSE;
      rowAt[slot] = null;
    }
  }

  /** Moves a variable that is at a bound to another bound, perhaps on the other side. */
  void moveBound(int variable, int sign, double bound) {
    int slot = slotOf[variable];
    double step = side[variable] * (bound - x[variable]);
    int turn = sign * side[variable];
    for (int i = 0; i < free.size() && (step != 0 || turn < 0); i++) {
      x[free.get(i)] += rates[free.get(i)][slot] * step;
      rates[free.get(i)][slot] *= turn;
    }
    dual[slot] *= turn;
    side[variable] = sign;
    x[variable] = bound;
  }
}
