package io.flowpack.internal.plan;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.master.Constraint;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A constraint on the counts of modules, from an {@link Inequality} or from a rounding of other
 * rows. It keeps what it was derived from, as the proof must state that. For the simplex method its
 * largest coefficient is scaled to 1.
 */
final class Row extends Constraint {
  /** A right side this near a whole number may be one, and is not rounded up. */
  private static final double LEAST_FRACTION = 1e-6;

  /** The verifier rounds each sum against the row, so the row claims this share less. */
  private static final double MARGIN = 1e-11;

  /** The row as the proof has it is this many times the row as the program has it. */
  final double scale;

  /** Its right side in the proof; for a rounding, before it is rounded. */
  final double stated;

  /** The lengths that it comes from, or those of the first row that it is made of. */
  final Inequality inequality;

  /** The setup columns that stand in for their circuits. */
  final int[] setups;

  /** What a rounding is made of, each with its multiplier in the proof; else empty. */
  final Map<Row, Double> parts;

  /** Whether, in the proof, it has only whole numbers on columns of whole numbers. */
  final boolean integral;

  private Row(
      Terms terms,
      double least,
      double stated,
      Inequality inequality,
      int[] setups,
      Map<Row, Double> parts) {
    super(terms.columns.toArray(), terms.dividedBy(terms.largest), least / terms.largest, 0);
    scale = terms.largest;
    integral = terms.integral && !parts.isEmpty();
    this.stated = stated;
    this.inequality = inequality;
    this.setups = setups;
    this.parts = parts;
  }

  private static final class Terms {
    final IntList columns = new IntList();
    final DoubleList coefficients = new DoubleList();
    double largest;
    boolean integral = true;

    /** One of a whole column that meets the row alone can count for no more. */
    void add(int column, double coefficient, boolean whole, double least) {
      double counted = whole ? Math.min(least, coefficient) : coefficient;
      columns.add(column);
      coefficients.add(counted);
      largest = Math.max(largest, counted);
      integral &= whole && Math.abs(counted - Math.rint(counted)) < 1e-9;
    }

    double[] dividedBy(double divisor) {
      double[] divided = coefficients.toArray();
      Arrays.setAll(divided, i -> divided[i] / divisor);
      return divided;
    }
  }

  /**
   * Returns the row of an inequality, unless it asks nothing or free capacity meets it. A circuit
   * that passes the test counts by its setup, if it has one.
   */
  static Optional<Row> of(
      Inequality inequality, SearchColumns columns, IntPredicate bySetup, ArcGraph graph) {
    double least =
        inequality.shortfall - MARGIN * (inequality.shortfall + inequality.volume(graph));
    Terms terms = new Terms();
    IntList setups = new IntList();
    for (int i = 0; i < inequality.circuits.length && least > 0; i++) {
      int c = inequality.circuits[i];
      if (columns.setup[c] != SearchColumns.NONE && (columns.isFree(c) || bySetup.test(i))) {
        terms.add(columns.setup[c], least, true, least);
        setups.add(columns.setup[c]);
      } else if (columns.isFree(c)) {
        return Optional.empty();
      } else {
        for (int j = columns.first[c]; j < columns.first[c + 1] && j != columns.setup[c]; j++) {
          terms.add(j, inequality.weights[i] * columns.size[j], columns.whole[j], least);
        }
      }
    }
    return terms.largest > 0
        ? Optional.of(new Row(terms, least, least, inequality, setups.toArray(), Map.of()))
        : Optional.empty();
  }

  /** Returns the mixed-integer rounding of a sum of rows, unless its right side is whole. */
  static Optional<Row> rounding(Map<Row, Double> parts, SearchColumns columns) {
    double[] sum = new double[columns.count];
    double right = 0;
    for (Map.Entry<Row, Double> part : parts.entrySet()) {
      Row row = part.getKey();
      double factor = part.getValue() * row.scale;
      right += factor * row.least;
      for (int i = 0; i < row.columns.length; i++) {
        sum[row.columns[i]] += factor * row.coefficients[i];
      }
    }
    right *= 1 - MARGIN;
    double fraction = right - Math.floor(right);
    if (!(fraction > LEAST_FRACTION * right)) {
      return Optional.empty();
    }
    Terms terms = new Terms();
    for (int j = 0; j < sum.length; j++) {
      if (sum[j] > 0) {
        double below = Math.floor(sum[j]);
        double rounded =
            columns.whole[j] ? below + Math.min(1, (sum[j] - below) / fraction) : sum[j] / fraction;
        terms.add(j, rounded, columns.whole[j], Math.ceil(right));
      }
    }
    Inequality first = parts.keySet().iterator().next().inequality;
    return Optional.of(new Row(terms, Math.ceil(right), right, first, new int[0], parts));
  }

  /** Returns how far a point is on the wrong side of it. */
  double depth(double[] x) {
    double shortfall = shortfall(x);
    return shortfall > 1e-8 * least ? shortfall / norm : 0;
  }
}
