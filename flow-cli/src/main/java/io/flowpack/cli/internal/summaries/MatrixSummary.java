package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.MatrixResult;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.NamedMatrix;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The result of a matrix task at a glance. */
public final class MatrixSummary {
  private MatrixSummary() {}

  public static void print(Terminal terminal, MatrixResult result) {
    NamedMatrix named = result.named();
    double value = result.value();
    double bound = result.bound();
    long iterationBound = result.iterationBound();
    terminal.print(
        "Matrix of "
            + Figures.count(named.matrix().rows(), "row")
            + " and "
            + Figures.count(named.matrix().columns(), "column")
            + ", for "
            + result.task()
            + ".");
    terminal.print(
        (result.finished() ? "" : "Stopped early. ")
            + "The value is "
            + Figures.amount(value, 6, RoundingMode.HALF_EVEN)
            + ", and nothing beats "
            + Figures.amount(bound, 6, bound <= value ? RoundingMode.FLOOR : RoundingMode.CEILING)
            + ".");
    terminal.print(
        "That took "
            + Figures.count(result.iterations(), "iteration")
            + (iterationBound == Long.MAX_VALUE
                ? "."
                : "; the paper allows " + Figures.amount((double) iterationBound) + "."));
    printWeights(terminal, "column", named.columnNames(), result.primal());
    printWeights(terminal, "row (the proof)", named.rowNames(), result.dual());
  }

  private static void printWeights(
      Terminal terminal, String heading, List<String> names, ImmutableDoubleArray weights) {
    List<Integer> used =
        IntStream.range(0, weights.length())
            .filter(i -> weights.get(i) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weights.get(i)))
            .toList();
    TextTable table = new TextTable(heading, ">weight");
    Iterables.limit(used, 2 * TextTable.MOST_ROWS)
        .forEach(i -> table.add(names.get(i), Figures.amount(weights.get(i))));
    terminal.print("");
    table.print(terminal, used.size());
  }
}
