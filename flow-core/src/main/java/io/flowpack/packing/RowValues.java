package io.flowpack.packing;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The vector f(x). Rows that are not listed are zero, and cost a step nothing. */
public final class RowValues {
  /** Ascending; null if every row is listed, in order. */
  private final int @Nullable [] rows;

  private final double[] values;

  RowValues(int @Nullable [] rows, double[] values) {
    this.rows = rows;
    this.values = values;
  }

  /** Returns the vector with these values in rows 0, 1, 2 and so on. */
  public static RowValues dense(double... values) {
    return new RowValues(null, values.clone());
  }

  /** Returns the vector with {@code values[i]} in row {@code rows[i]}. No row may repeat. */
  public static RowValues sparse(int[] rows, double[] values) {
    checkArgument(
        rows.length == values.length, "got %s rows but %s values", rows.length, values.length);
    long[] order = new long[rows.length];
    Arrays.setAll(order, i -> (long) rows[i] << Integer.SIZE | i);
    Arrays.sort(order);
    int[] sortedRows = new int[rows.length];
    double[] sortedValues = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      sortedRows[i] = rows[(int) order[i]];
      sortedValues[i] = values[(int) order[i]];
      checkArgument(sortedRows[i] >= 0, "row %s is negative", sortedRows[i]);
      checkArgument(
          i == 0 || sortedRows[i] != sortedRows[i - 1], "row %s is listed twice", sortedRows[i]);
    }
    return new RowValues(sortedRows, sortedValues);
  }

  /** Returns the vector with {@code value(row)} in each of these rows. No row may repeat. */
  public static RowValues sparse(int[] rows, IntToDoubleFunction value) {
    return sparse(rows, Arrays.stream(rows).mapToDouble(value).toArray());
  }

  int size() {
    return values.length;
  }

  int row(int entry) {
    return rows == null ? entry : rows[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  double dot(double[] weights) {
    if (rows == null) {
      return denseDot(weights);
    }
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * weights[rows[i]];
    }
    return sum;
  }

  /** Four sums at once, since each addition would otherwise wait for the one before. */
  private double denseDot(double[] weights) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < values.length; i += 4) {
      a += values[i] * weights[i];
      b += values[i + 1] * weights[i + 1];
      c += values[i + 2] * weights[i + 2];
      d += values[i + 3] * weights[i + 3];
    }
    for (; i < values.length; i++) {
      a += values[i] * weights[i];
    }
    return a + b + c + d;
  }
}
