package io.flowpack.internal.check.plans;

import io.flowpack.internal.check.Directed;
import io.flowpack.internal.check.Faults;
import io.flowpack.model.ModuleProof;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows of a module proof, worked out anew. No coefficient is below the true one and no right
 * side above it, and since no value is negative, each row then holds for every plan.
 */
final class ProofRows {
  private static final class Row {
    final int[] columns;
    final double[] coefficients;
    final double least;

    Row(double[] byColumn, double least) {
      columns = IntStream.range(0, byColumn.length).filter(j -> byColumn[j] != 0).toArray();
      coefficients = Arrays.stream(columns).mapToDouble(j -> byColumn[j]).toArray();
      this.least = least;
    }
  }

  private final ProofColumns columns;
  private final Faults faults;
  private final List<Row> rows = new ArrayList<>();

  ProofRows(ProofColumns columns, Faults faults) {
    this.columns = columns;
    this.faults = faults;
  }

  /** Takes an inequality whose right side has been proved. */
  void add(ModuleProof.Inequality inequality) {
    double least = inequality.least();
    double[] coefficient = new double[columns.count];
    Map<Integer, Double> weights = new HashMap<>();
    for (int i = 0; i < inequality.links().length(); i++) {
      weights.merge(
          columns.circuitOfLink(inequality.links().get(i)),
          inequality.lengths().get(i),
          Directed::sumUp);
    }
    // A circuit that is not set up adds nothing, and one that is meets the row alone.
    for (int j : inequality.setups().toArray()) {
      if (!columns.has(j) || !columns.isSetup(j)) {
        fault("lets column " + j + " stand in for a circuit, though it is no setup");
        return;
      }
      coefficient[j] = least;
      weights.remove(columns.circuit(j));
    }
    weights.forEach(
        (circuit, weight) -> {
          Optional<List<Integer>> own = columns.ofCapacity(circuit);
          if (own.isEmpty() && weight > 0) {
            fault(
                "has a length on circuit "
                    + circuit
                    + ", whose columns leave out something on sale or price it too high");
          }
          own.orElse(List.of())
              .forEach(j -> coefficient[j] = Directed.productUp(weight, columns.size(j)));
        });
    append(coefficient, least);
  }

  /**
   * With f the fraction of the right side, a whole column's a becomes ⌊a⌋ + min(1, (a − ⌊a⌋) / f),
   * and another's a / f.
   */
  void add(ModuleProof.Rounding rounding) {
    double[] coefficient = new double[columns.count];
    double right = addUp(rounding.sum(), coefficient);
    double fraction = rounding.least() - Math.floor(rounding.least());
    if (!(rounding.least() > 0 && rounding.least() <= right && fraction > 0)) {
      fault(
          "rounds up "
              + rounding.least()
              + ", which is whole or more than the "
              + right
              + " that its rows add up to");
      return;
    }
    for (int j = 0; j < coefficient.length; j++) {
      double below = Math.floor(coefficient[j]);
      coefficient[j] =
          columns.isWhole(j)
              ? Directed.sumUp(
                  below, Math.min(1, Directed.quotientUp(coefficient[j] - below, fraction)))
              : Directed.quotientUp(coefficient[j], fraction);
    }
    append(coefficient, Math.ceil(rounding.least()));
  }

  /** One of a whole column that meets the row alone can count for no more than that. */
  private void append(double[] coefficient, double least) {
    Arrays.setAll(
        coefficient, j -> columns.isWhole(j) ? Math.min(coefficient[j], least) : coefficient[j]);
    if (!Arrays.stream(coefficient).allMatch(ProofColumns::isAmount)) {
      fault("has a coefficient that is not finite");
    }
    rows.add(new Row(coefficient, least));
  }

  /**
   * Adds a sum of the rows so far to the coefficients, and returns its right side; NaN if it is no
   * such sum.
   */
  double addUp(ModuleProof.Sum sum, double[] coefficient) {
    if (sum.rows().length() != sum.multipliers().length()) {
      return Double.NaN;
    }
    double right = 0;
    for (int r = 0; r < sum.rows().length(); r++) {
      double multiplier = sum.multipliers().get(r);
      if (sum.rows().get(r) < 0
          || sum.rows().get(r) >= rows.size()
          || !ProofColumns.isAmount(multiplier)) {
        return Double.NaN;
      }
      Row row = rows.get(sum.rows().get(r));
      right = Directed.sumDown(right, Directed.productDown(multiplier, row.least));
      for (int i = 0; i < row.columns.length; i++) {
        int j = row.columns[i];
        coefficient[j] =
            Directed.sumUp(coefficient[j], Directed.productUp(multiplier, row.coefficients[i]));
      }
    }
    return right;
  }

  private void fault(String what) {
    faults.add("row " + rows.size() + " of the module proof " + what);
  }
}
