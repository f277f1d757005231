package io.flowpack.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.model.Demand;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes a solution in the format flowpack-solution/1. Immutable. */
public final class SolutionWriter {
  private final Solution solution;
  private final Provenance provenance;

  private SolutionWriter(Solution solution, Provenance provenance) {
    this.solution = solution;
    this.provenance = provenance;
  }

  /** Returns a writer that records no input options, and times of zero. */
  public static SolutionWriter of(Solution solution) {
    return of(solution, Provenance.NONE);
  }

  /** Returns a writer that records how the solution came about. */
  public static SolutionWriter of(Solution solution, Provenance provenance) {
    return new SolutionWriter(solution, provenance);
  }

  /** Records how the input was read, so that a check can read it the same way. */
  public SolutionWriter withInput(InputOptions input) {
    return of(
        solution,
        new Provenance(
            input, provenance.readSeconds(), provenance.solveSeconds(), provenance.caveats()));
  }

  /** Records how long reading and solving took, the shortening of paths included. */
  public SolutionWriter withSeconds(double read, double solve) {
    return of(solution, new Provenance(provenance.input(), read, solve, provenance.caveats()));
  }

  /** Replaces the file by a whole new one, or leaves it as it was. A name in .gz is compressed. */
  public void write(Path file) throws IOException {
    OutputFile.write(file, this::write);
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public void write(OutputStream out) throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          writeHeader(json);
          writeLinks(json);
          writeDemands(json);
          writeCirculation(json);
          writeLevels(json);
        });
  }

  private void writeHeader(JsonGenerator json) throws IOException {
    json.writeStringField("format", FormatVersion.SOLUTION.toString());
    json.writeStringField("objective", solution.problem().objective().toString());
    json.writeStringField("flow", solution.problem().flow().toString());
    json.writeStringField("status", solution.status().toString());
    JsonOutput.writeAmount(json, "epsilon", solution.epsilon());
    JsonOutput.writeAmount(json, "value", solution.value());
    JsonOutput.writeAmount(json, "bound", solution.bound());
    JsonOutput.writeAmount(json, "gap", solution.gap());
    if (solution.integralBound().isPresent()) {
      JsonOutput.writeAmount(json, "integral_bound", solution.integralBound().getAsDouble());
    }
    if (solution.latencyGap().isPresent()) {
      JsonOutput.writeAmount(json, "latency_gap", solution.latencyGap().getAsDouble());
    }
    if (solution.overload() != 1) {
      JsonOutput.writeAmount(json, "overload", solution.overload());
    }
    json.writeBooleanField("stopped_early", solution.stoppedEarly());
    json.writeBooleanField("path_limits", solution.problem().limitsPaths());
    double solveSeconds = provenance.solveSeconds();
    json.writeObjectFieldStart("seconds");
    JsonOutput.writeAmount(json, "read", provenance.readSeconds());
    JsonOutput.writeAmount(json, "solve", Math.max(0, solveSeconds - solution.shorteningSeconds()));
    JsonOutput.writeAmount(json, "shorten", Math.min(solveSeconds, solution.shorteningSeconds()));
    json.writeEndObject();
    InputFields.write(json, provenance.input(), provenance.caveats());
  }

  private void writeLinks(JsonGenerator json) throws IOException {
    Network network = solution.problem().network();
    json.writeArrayFieldStart("links");
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      startBetween(json, network, link.source(), link.target());
      JsonOutput.writeAmount(json, "capacity", link.capacity());
      JsonOutput.writeAmount(json, "load", solution.loads().get(e));
      JsonOutput.writeAmount(json, "length", solution.lengths().get(e));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeLevels(JsonGenerator json) throws IOException {
    if (solution.problem().objective().sharesFairly()) {
      json.writeArrayFieldStart("levels");
      for (FairLevel level : solution.levels()) {
        json.writeStartObject();
        JsonOutput.writeAmount(json, "bound", level.bound());
        JsonOutput.writeIndices(json, "demands", level.demands());
        JsonOutput.writeIndices(json, "links", level.links());
        JsonOutput.writeAmounts(json, "lengths", level.lengths());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void writeCirculation(JsonGenerator json) throws IOException {
    if (solution.problem().network().forcesFlow()) {
      writePaths(json, "cycles", solution.cycles(), List.of());
      JsonOutput.writeAmounts(json, "potentials", solution.potentials());
    }
  }

  private static void writePaths(
      JsonGenerator json, String field, List<PathFlow> paths, List<ImmutableIntArray> backups)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (int p = 0; p < paths.size(); p++) {
      json.writeStartObject();
      JsonOutput.writeAmount(json, "flow", paths.get(p).flow());
      JsonOutput.writeIndices(json, "links", paths.get(p).links());
      if (p < backups.size()) {
        JsonOutput.writeIndices(json, "backup", backups.get(p));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeDemands(JsonGenerator json) throws IOException {
    List<Demand> demands = solution.problem().demands();
    json.writeArrayFieldStart("demands");
    for (int k = 0; k < demands.size(); k++) {
      List<PathFlow> paths = solution.paths(k);
      startBetween(
          json, solution.problem().network(), demands.get(k).source(), demands.get(k).target());
      JsonOutput.writeAmount(json, "demand", demands.get(k).amount());
      JsonOutput.writeAmount(json, "routed", paths.stream().mapToDouble(PathFlow::flow).sum());
      writePaths(json, "paths", paths, solution.backups(k));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static void startBetween(JsonGenerator json, Network network, int source, int target)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("source", network.nodes().get(source).id());
    json.writeStringField("target", network.nodes().get(target).id());
  }
}
