package io.flowpack.packing;

import io.flowpack.LinearProgram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A seeded matrix with its optima by an LP solver, and oracles that know nothing of the product's.
 */
final class RandomMatrix {
  final double[][] entries;
  final int rows;
  final int columns;

  RandomMatrix(long seed, int mostRows, int mostColumns, double lowest, double width) {
    SplittableRandom random = new SplittableRandom(seed);
    rows = 1 + random.nextInt(mostRows);
    columns = 2 + random.nextInt(mostColumns);
    entries = new double[rows][columns];
    for (double[] row : entries) {
      Arrays.setAll(row, column -> lowest + width * random.nextDouble());
    }
  }

  double packingOptimum() {
    return minimax(1);
  }

  double coveringOptimum() {
    return -minimax(-1);
  }

  private double minimax(int sign) {
    LinearProgram program = new LinearProgram();
    LinearProgram.Row distribution = program.equalTo(1);
    IntStream.range(0, columns).forEach(column -> distribution.add(program.variable(0), 1));
    int above = program.variable(1);
    int below = program.variable(-1);
    for (double[] row : entries) {
      LinearProgram.Row limit = program.atMost(0).add(above, -1).add(below, 1);
      IntStream.range(0, columns).forEach(column -> limit.add(column, sign * row[column]));
    }
    return program.minimum();
  }

  double weighted(IntToDoubleFunction weight, int column) {
    return IntStream.range(0, rows)
        .mapToDouble(row -> weight.applyAsDouble(row) * entries[row][column])
        .sum();
  }

  /** The weighted value of every column. */
  DoubleSummaryStatistics weighted(IntToDoubleFunction weight) {
    return IntStream.range(0, columns)
        .mapToDouble(column -> weighted(weight, column))
        .summaryStatistics();
  }

  /** Every row of the result's average point. */
  DoubleSummaryStatistics rowsOf(PackingResult<Integer> result) {
    return Arrays.stream(entries)
        .mapToDouble(
            row -> IntStream.range(0, columns).mapToDouble(c -> result.share(c) * row[c]).sum())
        .summaryStatistics();
  }

  /** Returns the worst column that the declared errors allow. */
  Oracle<Integer> oracle(boolean covering, double relative, double absolute) {
    int sign = covering ? -1 : 1;
    return weights -> {
      double best = covering ? weighted(weights::get).getMax() : weighted(weights::get).getMin();
      double allowed = sign * best + relative * best + absolute;
      int column =
          IntStream.range(0, columns)
              .boxed()
              .filter(c -> sign * weighted(weights::get, c) <= allowed)
              .max(Comparator.comparingDouble(c -> sign * weighted(weights::get, c)))
              .orElseThrow();
      return Answer.best(
          column,
          RowValues.dense(Arrays.stream(entries).mapToDouble(row -> row[column]).toArray()));
    };
  }
}
