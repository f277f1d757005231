package io.flowpack.cli.internal.summaries;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.NamedMatrix;
import io.flowpack.packing.PackingResult;
import io.flowpack.packing.SetCover;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The result of any matrix task, as a summary or as JSON. */
public record MatrixOutcome(
    String task,
    NamedMatrix named,
    boolean finished,
    double value,
    double bound,
    double averageDualValue,
    long iterations,
    long iterationBound,
    ImmutableDoubleArray primal,
    ImmutableDoubleArray dual) {
  public static MatrixOutcome of(String task, NamedMatrix named, PackingResult<Integer> result) {
    return new MatrixOutcome(
        task,
        named,
        result.finished(),
        result.value(),
        result.bound(),
        result.averageDualValue(),
        result.iterations(),
        result.iterationBound(),
        ImmutableDoubleArray.copyOf(
            IntStream.range(0, named.matrix().columns()).mapToDouble(result::share)),
        result.dual());
  }

  public static MatrixOutcome of(String task, NamedMatrix named, SetCover cover, boolean finished) {
    return new MatrixOutcome(
        task,
        named,
        finished,
        cover.value(),
        cover.bound(),
        cover.averageDualValue(),
        cover.iterations(),
        cover.iterationBound(),
        cover.primal(),
        cover.dual());
  }

  public void write(OutputStream out) throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("task", task);
          json.writeBooleanField("finished", finished);
          JsonOutput.writeAmount(json, "value", value);
          JsonOutput.writeAmount(json, "bound", bound);
          JsonOutput.writeAmount(json, "average_dual_value", averageDualValue);
          json.writeNumberField("iterations", iterations);
          json.writeNumberField(
              "iteration_bound",
              iterationBound == Long.MAX_VALUE ? null : BigDecimal.valueOf(iterationBound));
          JsonOutput.writeAmounts(json, "primal", primal);
          JsonOutput.writeAmounts(json, "dual", dual);
          writeNames(json, "columns", named.columnNames());
          writeNames(json, "rows", named.rowNames());
        });
  }

  private static void writeNames(JsonGenerator json, String field, List<String> names)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }

  public void print(Terminal terminal) {
    terminal.print(
        "Matrix of "
            + Figures.count(named.matrix().rows(), "row")
            + " and "
            + Figures.count(named.matrix().columns(), "column")
            + ", for "
            + task
            + ".");
    terminal.print(
        (finished ? "" : "Stopped early. ")
            + "The value is "
            + Figures.amount(value, 6, RoundingMode.HALF_EVEN)
            + ", and nothing beats "
            + Figures.amount(bound, 6, bound <= value ? RoundingMode.FLOOR : RoundingMode.CEILING)
            + ".");
    terminal.print(
        "That took "
            + Figures.count(iterations, "iteration")
            + (iterationBound == Long.MAX_VALUE
                ? "."
                : "; the paper allows " + Figures.amount((double) iterationBound) + "."));
    printWeights(terminal, "column", named.columnNames(), primal);
    printWeights(terminal, "row (the proof)", named.rowNames(), dual);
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
