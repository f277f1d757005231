package io.flowpack;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The two-phase tableau method with Bland's rule, in fractions. For tiny programs only. */
final class ExactSimplex {
  private final List<Double> costs;
  private final List<LinearProgram.Row> rows;
  private final int columns;
  private final BigFraction[][] tableau;
  private final int[] basis;

  ExactSimplex(List<Double> costs, List<LinearProgram.Row> rows) {
    this.costs = costs;
    this.rows = rows;
    columns = costs.size() + rows.size();
    tableau = new BigFraction[rows.size() + 2][columns + 1];
    basis = new int[rows.size()];
    Arrays.stream(tableau).forEach(line -> Arrays.fill(line, BigFraction.ZERO));
    for (int r = 0; r < rows.size(); r++) {
      BigFraction[] line = tableau[r];
      rows.get(r)
          .terms()
          .forEach((variable, coefficient) -> line[variable] = new BigFraction(coefficient));
      line[columns] = new BigFraction(rows.get(r).limit());
      if (rows.get(r).equality()) {
        subtract(tableau[rows.size()], line, BigFraction.ONE);
      }
      basis[r] = costs.size() + r;
      line[basis[r]] = BigFraction.ONE;
    }
    for (int variable = 0; variable < costs.size(); variable++) {
      tableau[rows.size() + 1][variable] = new BigFraction(costs.get(variable));
    }
  }

  /** Returns NaN if infeasible, and negative infinity if unbounded. */
  double minimum() {
    BigFraction[] infeasibility = tableau[rows.size()];
    BigFraction[] objective = tableau[rows.size() + 1];
    optimize(infeasibility, column -> true);
    if (sign(infeasibility[columns]) != 0) {
      return Double.NaN;
    }
    boolean bounded = optimize(objective, column -> sign(infeasibility[column]) == 0);
    return bounded
        ? -new BigDecimal(objective[columns].getNumerator())
            .divide(new BigDecimal(objective[columns].getDenominator()), MathContext.DECIMAL128)
            .doubleValue()
        : NEGATIVE_INFINITY;
  }

  private boolean optimize(BigFraction[] objective, IntPredicate allowed) {
    while (true) {
      OptionalInt entering =
          IntStream.range(0, columns)
              .filter(
                  c ->
                      sign(objective[c]) < 0
                          && allowed.test(c)
                          && (c < costs.size() || !rows.get(c - costs.size()).equality()))
              .findFirst();
      if (entering.isEmpty()) {
        return true;
      }
      int column = entering.getAsInt();
      Optional<Integer> leaving =
          IntStream.range(0, basis.length)
              .filter(r -> sign(tableau[r][column]) > 0)
              .boxed()
              .min(
                  Comparator.comparing(
                          (Integer r) -> tableau[r][columns].divide(tableau[r][column]))
                      .thenComparing(r -> basis[r]));
      if (leaving.isEmpty()) {
        return false;
      }
      pivot(leaving.get(), column);
    }
  }

  private void pivot(int row, int column) {
    BigFraction pivot = tableau[row][column];
    Arrays.setAll(tableau[row], c -> tableau[row][c].divide(pivot));
    for (int r = 0; r < tableau.length; r++) {
      if (r != row && sign(tableau[r][column]) != 0) {
        subtract(tableau[r], tableau[row], tableau[r][column]);
      }
    }
    basis[row] = column;
  }

  private static void subtract(BigFraction[] line, BigFraction[] other, BigFraction times) {
    Arrays.setAll(
        line, c -> sign(other[c]) == 0 ? line[c] : line[c].subtract(other[c].multiply(times)));
  }

  private static int sign(BigFraction value) {
    return value.getNumerator().signum();
  }
}
