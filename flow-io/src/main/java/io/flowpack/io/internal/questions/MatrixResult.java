package io.flowpack.io.internal.questions;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.read.NamedMatrix;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Status;
import io.flowpack.packing.PackingResult;
import io.flowpack.packing.SetCover;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** The result of any matrix task. */
public record MatrixResult(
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
    implements Result.Storable {
  static MatrixResult of(String task, NamedMatrix named, PackingResult<Integer> result) {
    return new MatrixResult(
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

  static MatrixResult of(String task, NamedMatrix named, SetCover cover, boolean finished) {
    return new MatrixResult(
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
  public Claim claim() {
    return new Claim(finished ? Status.CERTIFIED : Status.FEASIBLE, value, bound, !finished);
  }

  @Override
  public void write(Provenance provenance, OutputStream out) throws IOException {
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
}
