package io.flowpack.packing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;

/** The dual vector y, as an oracle sees it: one weight for each row, adding up to 1. */
public final class Weights {
  /** A weight that underflowed could never grow back. Raising it keeps every invariant. */
  private static final double LEAST = 1e-200;

  /** Scaled by any factor; {@link #sum} is kept alongside, so that a step is sparse. */
  final double[] raw;

  private double sum;

  // The best weights so far are brought up to date from the rows changed since they were saved.
  private final double[] saved;
  private final boolean[] changed;
  private final int[] changedRows;
  private int changedCount;

  /** Weights in proportion to {@code raw}. */
  Weights(double[] raw) {
    this.raw = raw;
    saved = new double[raw.length];
    changed = new boolean[raw.length];
    changedRows = new int[raw.length];
    normalize(0);
    save();
  }

  static Weights uniform(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return new Weights(ones);
  }

  /** Returns the number of rows. */
  public int size() {
    return raw.length;
  }

  /** Returns the weight of a row. */
  public double get(int row) {
    return raw[row] / sum;
  }

  /** Returns Σ weight(j)·values(j): the paper's v(x, y). */
  public double dot(RowValues values) {
    return values.dot(raw) / sum;
  }

  /** Multiplies the weight of each listed row by 1 + slope × its value. */
  void grow(RowValues values, double slope) {
    double added = 0;
    for (int i = 0; i < values.size(); i++) {
      int row = values.row(i);
      double change = raw[row] * slope * values.value(i);
      raw[row] += change;
      added += change;
      markChanged(row);
    }
    sum += added;
    // Within this range nothing overflows, and the running sum has lost few digits.
    if (sum > 16 || sum < 1 / 16.0) {
      normalize(LEAST);
    }
  }

  private void normalize(double least) {
    double total = Arrays.stream(raw).sum();
    for (int row = 0; row < raw.length; row++) {
      raw[row] = Math.max(least, raw[row] / total);
      markChanged(row);
    }
    sum = 1;
  }

  private void markChanged(int row) {
    if (!changed[row]) {
      changed[row] = true;
      changedRows[changedCount++] = row;
    }
  }

  void save() {
    for (int i = 0; i < changedCount; i++) {
      saved[changedRows[i]] = raw[changedRows[i]];
      changed[changedRows[i]] = false;
    }
    changedCount = 0;
  }

  ImmutableDoubleArray saved() {
    double total = Arrays.stream(saved).sum();
    return ImmutableDoubleArray.copyOf(Arrays.stream(saved).map(weight -> weight / total));
  }
}
