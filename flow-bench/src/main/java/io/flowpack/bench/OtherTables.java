package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.read.Input;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.MatrixSolver;
import io.flowpack.packing.PackingResult;
import io.flowpack.packing.RowValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Matrices and reading, both on generated input. */
final class OtherTables {
  private OtherTables() {}

  static void matrix() {
    Markdown table = new Markdown("Matrices", "problem", "entries", "iterations", "s");
    SplittableRandom random = new SplittableRandom(1);
    game(table, "game, uniform entries", () -> random.doubles(2000).toArray());
    game(
        table, "game, entries of 0 or 1", () -> random.ints(2000, 0, 2).asDoubleStream().toArray());
    game(
        table,
        "game, uniform entries and a bias in each row",
        () -> {
          double bias = random.nextDouble(0.1);
          return random.doubles(2000, bias, bias + 0.9).toArray();
        });
    for (int elements : new int[] {10_000, 100_000, 1_000_000}) {
      // Each set has its own element and nine others.
      List<RowValues> sets =
          IntStream.range(0, elements)
              .mapToObj(
                  set ->
                      RowValues.sparse(
                          IntStream.concat(IntStream.of(set), random.ints(0, elements))
                              .distinct()
                              .limit(10)
                              .toArray(),
                          row -> 1))
              .toList();
      MatrixSolver solver = MatrixSolver.of(Matrix.ofColumns(elements, sets));
      table.row(
          "greedy set cover",
          10 * elements,
          solver.greedySetCover().iterations(),
          Stopwatch.median(solver::greedySetCover));
    }
  }

  private static void game(Markdown table, String name, Supplier<double[]> row) {
    Matrix matrix = Matrix.ofRows(Stream.generate(row).limit(2000).toArray(double[][]::new));
    double epsilon = 0.01 * (matrix.largest() - matrix.smallest());
    PackingResult<Integer> result = MatrixSolver.of(matrix).game(epsilon);
    checkState(result.value() - result.bound() <= epsilon * (1 + 1e-9), "the game is not solved");
    table.row(
        name,
        matrix.rows() * matrix.columns(),
        result.iterations(),
        Stopwatch.median(() -> MatrixSolver.of(matrix).game(epsilon)));
  }

  static void reading() {
    Markdown table = new Markdown("Reading CSV", "links", "demands", "s", "million rows a second");
    for (int count : new int[] {100_000, 1_000_000, 3_000_000}) {
      reading(table, Generated.grid(32, count, 1));
    }
    for (int side : new int[] {160, 500}) {
      reading(table, Generated.grid(side, 1, 1));
    }
  }

  private static void reading(Markdown table, Case grid) {
    try {
      Path links = Files.createTempFile("links", ".csv");
      Path demands = Files.createTempFile("demands", ".csv");
      Export.linksCsv(grid.network(), links);
      Export.demandsCsv(grid.network(), grid.demands(), demands);
      double seconds =
          Stopwatch.median(
              () -> checkState(read(links, demands).demands().size() == grid.demands().size()));
      int linkCount = grid.network().links().size();
      table.row(
          linkCount,
          grid.demands().size(),
          seconds,
          (linkCount + grid.demands().size()) / seconds / 1e6);
      Files.delete(links);
      Files.delete(demands);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static Input read(Path links, Path demands) {
    try {
      return Input.read(links, demands, InputOptions.defaults());
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
