package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.flowpack.internal.master.Constraint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;

/** Rows with the multipliers that the proof gives them, and the bound on the cost that follows. */
final class RowSum {
  static final RowSum EMPTY = new RowSum(new Row[0], new double[0]);

  /** The verifier rounds against the bound, so it is taken this share of its terms lower. */
  private static final double MARGIN = 2e-9;

  final Row[] rows;
  final double[] multipliers;

  private RowSum(Row[] rows, double[] multipliers) {
    this.rows = rows;
    this.multipliers = multipliers;
  }

  /** Takes multipliers for the program, which counts money in this unit. */
  static RowSum of(Map<Constraint, Double> duals, double money) {
    Row[] rows = duals.keySet().toArray(new Row[0]);
    return new RowSum(
        rows,
        Arrays.stream(rows)
            .mapToDouble(row -> requireNonNull(duals.get(row)) * money / row.scale)
            .toArray());
  }

  /** Returns it with multipliers of this many digits, which are shorter to write. */
  RowSum rounded(int digits) {
    MathContext context = new MathContext(digits, RoundingMode.DOWN);
    return new RowSum(
        rows,
        Arrays.stream(multipliers)
            .map(each -> BigDecimal.valueOf(each).round(context).doubleValue())
            .toArray());
  }

  /**
   * Returns a cost that no values within these limits can beat, of those that cost less than the
   * cap.
   */
  double bound(SearchColumns columns, double[] lower, double[] upper, double cap) {
    double[] reduced = columns.price.clone();
    double value = 0;
    for (int r = 0; r < rows.length; r++) {
      Row row = rows[r];
      double factor = multipliers[r] * row.scale;
      value += factor * row.least * (1 - MARGIN);
      for (int i = 0; i < row.columns.length; i++) {
        reduced[row.columns[i]] -= factor * row.coefficients[i] * (1 + MARGIN);
      }
    }
    double mostOverpaid = 0;
    for (int j = 0; j < reduced.length; j++) {
      if (reduced[j] >= 0 || upper[j] < POSITIVE_INFINITY) {
        value += reduced[j] * (reduced[j] >= 0 ? lower[j] : upper[j]);
      } else {
        mostOverpaid = Math.max(mostOverpaid, -reduced[j] / columns.price[j]);
      }
    }
    value -= mostOverpaid * cap;
    return columns.priceStep > 0
        ? columns.priceStep * Math.ceil(value / columns.priceStep - MARGIN)
        : value;
  }
}
