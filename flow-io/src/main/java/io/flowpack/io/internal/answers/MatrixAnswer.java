package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.NamedMatrix;
import io.flowpack.packing.PackingResult;
import io.flowpack.packing.SetCover;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The result of any matrix task. */
public record MatrixAnswer(
    String task,
    NamedMatrix named,
    boolean finished,
    double value,
    double bound,
    double averageDualValue,
    long iterations,
    long iterationBound,
    ImmutableDoubleArray primal,
    ImmutableDoubleArray dual)
    implements Answer {
  public static MatrixAnswer of(String task, NamedMatrix named, PackingResult<Integer> result) {
    return new MatrixAnswer(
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

  public static MatrixAnswer of(String task, NamedMatrix named, SetCover cover, boolean finished) {
    return new MatrixAnswer(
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

  @Override
  public String claim() {
    return (finished ? "" : "Stopped early. ")
        + "The value is "
        + Figures.amount(value, 6, RoundingMode.HALF_EVEN)
        + ", and nothing beats "
        + Figures.amount(bound, 6, bound <= value ? RoundingMode.FLOOR : RoundingMode.CEILING)
        + ".";
  }

  @Override
  public String proof() {
    return "It made "
        + Figures.count(iterations, "iteration")
        + (iterationBound == Long.MAX_VALUE
            ? "."
            : "; the paper allows " + Figures.amount((double) iterationBound) + ".");
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(
        weights("column", named.columnNames(), primal).inSummary("The solution", 2 * FEW),
        weights("row", named.rowNames(), dual).inSummary("The proof", 2 * FEW));
  }

  private static ResultTable<Integer> weights(
      String of, List<String> names, ImmutableDoubleArray weights) {
    return ResultTable.ofIndices(of + "s", OptionalDouble.empty(), names.size())
        .column(of, of, TEXT, names::get)
        .column("weight", "weight", NUMBER, weights::get)
        .positiveFirst(weights::get);
  }

  public JsonObject json() {
    return JsonObject.of("task", task)
        .and("finished", finished)
        .and("value", value)
        .and("bound", bound)
        .and("average_dual_value", averageDualValue)
        .and("iterations", iterations)
        .and("iteration_bound", iterationBound == Long.MAX_VALUE ? JsonObject.NULL : iterationBound)
        .and("primal", primal)
        .and("dual", dual)
        .and("columns", named.columnNames())
        .and("rows", named.rowNames());
  }
}
