package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.ParallelLinks;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The part of a page's data that every report has: links, demands and convergence. */
public final class NetworkData implements JsonOutput.Members {
  private static final int MOST_DEMANDS = 3_000;

  /** Hops over all paths shown, which is most of a page's size. */
  private static final int MOST_HOPS = 500_000;

  private final Solution solution;
  private final Network network;
  private final double scale;

  public NetworkData(Solution solution) {
    this.solution = solution;
    network = solution.problem().network();
    scale = SolutionPhrases.toStatedDemands(solution);
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    writeLinks(json, network);
    writeByLink(json, "loads", network, e -> scale * solution.loads().get(e));
    writeDemands(json);
    writeHistory(json);
  }

  /** By column, which is a fraction of the size of an object for each link. */
  public static void writeLinks(JsonGenerator json, Network network) throws IOException {
    List<Link> links = network.links();
    JsonOutput.writeIndices(
        json, "sources", ImmutableIntArray.copyOf(links.stream().mapToInt(Link::source)));
    JsonOutput.writeIndices(
        json, "targets", ImmutableIntArray.copyOf(links.stream().mapToInt(Link::target)));
    JsonOutput.writeIndices(
        json,
        "shared",
        ImmutableIntArray.copyOf(links.stream().mapToInt(link -> link.shared() ? 1 : 0)));
    json.writeObjectFieldStart("parallelTags");
    for (Map.Entry<Integer, String> tag : ParallelLinks.tags(network).entrySet()) {
      json.writeStringField(tag.getKey().toString(), tag.getValue());
    }
    json.writeEndObject();
    writeByLink(json, "capacities", network, e -> links.get(e).capacity());
  }

  /** Writes single precision, which is all that a page shows. */
  public static void writeByLink(
      JsonGenerator json, String field, Network network, IntToDoubleFunction amount)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (int e = 0; e < network.links().size(); e++) {
      float value = (float) amount.applyAsDouble(e);
      if (Float.isFinite(value)) {
        json.writeNumber(value);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  private void writeDemands(JsonGenerator json) throws IOException {
    List<Demand> demands = solution.problem().demands();
    List<Integer> largest =
        IntStream.range(0, demands.size())
            .boxed()
            .collect(
                Comparators.greatest(
                    MOST_DEMANDS, Comparator.comparingDouble(k -> demands.get(k).amount())));
    json.writeNumberField("demandCount", demands.size());
    json.writeArrayFieldStart("demands");
    long hops = 0;
    for (int i = 0; i < largest.size() && hops < MOST_HOPS; i++) {
      Demand demand = demands.get(largest.get(i));
      List<PathFlow> paths = solution.paths(largest.get(i));
      List<ImmutableIntArray> backups = solution.backups(largest.get(i));
      json.writeStartObject();
      json.writeNumberField("source", demand.source());
      json.writeNumberField("target", demand.target());
      JsonOutput.writeAmount(json, "amount", demand.amount());
      JsonOutput.writeAmount(
          json, "routed", scale * paths.stream().mapToDouble(PathFlow::flow).sum());
      json.writeNumberField("pathCount", paths.size());
      json.writeArrayFieldStart("paths");
      for (int p = 0; p < paths.size() && hops < MOST_HOPS; p++) {
        ImmutableIntArray backup = backups.isEmpty() ? ImmutableIntArray.of() : backups.get(p);
        hops += paths.get(p).links().length() + backup.length();
        writePath(json, scale * paths.get(p).flow(), paths.get(p).links(), backup);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public static void writePath(
      JsonGenerator json, double flow, ImmutableIntArray links, ImmutableIntArray backup)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("flow", (float) flow);
    JsonOutput.writeIndices(json, "links", links);
    if (!backup.isEmpty()) {
      JsonOutput.writeIndices(json, "backup", backup);
    }
    json.writeEndObject();
  }

  private void writeHistory(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("history");
    for (Progress progress : solution.history()) {
      json.writeStartObject();
      json.writeNumberField("step", progress.iteration());
      JsonOutput.writeAmount(json, "value", progress.value());
      JsonOutput.writeAmount(json, "bound", progress.bound());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
