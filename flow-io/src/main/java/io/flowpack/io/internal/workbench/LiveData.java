package io.flowpack.io.internal.workbench;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditRow;
import io.flowpack.io.internal.edits.EditWriter;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.page.NetworkData;
import io.flowpack.io.internal.questions.WhatIf;
import io.flowpack.io.internal.wording.WhatIfPhrases;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the page draws of one state. Nodes and links are tied to those of the start. */
final class LiveData {
  private final WhatIf start;
  private final WhatIf now;
  private final Rerouting routing;
  private final boolean isEdited;

  /** By link, its index at the start; those that were added follow in their order. */
  final ImmutableIntArray linkIds;

  /** By node, its index at the start. */
  final ImmutableIntArray nodeIds;

  LiveData(Evaluations.Comparison comparison, Rerouting routing) {
    this.routing = routing;
    start = comparison.start();
    now = comparison.now();
    isEdited = !comparison.edits().isEmpty();
    int[] ids = start.network.linkIndices(now.network).toArray();
    for (int e = 0, next = start.network.links().size(); e < ids.length; e++) {
      ids[e] = ids[e] < 0 ? next++ : ids[e];
    }
    linkIds = ImmutableIntArray.copyOf(ids);
    nodeIds =
        ImmutableIntArray.copyOf(
            now.network.nodes().stream()
                .mapToInt(node -> start.network.indexOf(node.id()).orElseThrow()));
  }

  void writeTo(JsonGenerator json, List<Scenario> groups, Settings settings) throws IOException {
    WhatIfPhrases.Peaks peaks = peaks(now);
    json.writeStringField("answer", WhatIfPhrases.answer(peaks, routing));
    String change = isEdited ? WhatIfPhrases.change(peaks(start), peaks, routing) : "";
    json.writeStringField("remarks", (change + " " + WhatIfPhrases.proof(peaks, routing)).strip());
    JsonOutput.writeIndices(json, "nodeIds", nodeIds);
    writeLinks(json);
    writeRemovedLinks(json);
    json.writeNumberField("demandCount", now.input.demands().size());
    DemandRows.write(json, "routed", now.routed, k -> now.routed.get(k).amount());
    DemandRows.write(json, "cutOff", now.cutOff, k -> now.cutOff.get(k).amount());
    JsonOutput.writeIndices(json, "isolated", isolatedNodes());
    writeFailures(json, "circuits", Scenarios.circuits(now.network));
    writeFailures(json, "groups", groups);
    writeEdits(json, settings);
  }

  private WhatIfPhrases.Peaks peaks(WhatIf state) {
    return new WhatIfPhrases.Peaks(
        state.congestion(routing),
        state.claim().value(),
        state.claim().bound(),
        state.lostDemand(),
        state.cutOff.size(),
        state.routed.size());
  }

  private void writeLinks(JsonGenerator json) throws IOException {
    Network network = now.network;
    ImmutableDoubleArray before = start.loads(routing);
    NetworkData.writeLinks(json, network);
    NetworkData.writeByLink(json, "loads", network, now.loads(routing)::get);
    NetworkData.writeByLink(json, "weights", network, network::weight);
    NetworkData.writeByLink(
        json,
        "startUtilizations",
        network,
        e -> {
          int id = linkIds.get(e);
          return id < before.length()
              ? start.network.links().get(id).utilization(before.get(id))
              : 0;
        });
    JsonOutput.writeIndices(json, "linkIds", linkIds);
    json.writeObjectFieldStart("linkCells");
    for (Map.Entry<Integer, String> cell : now.input.linkCells().entrySet()) {
      json.writeStringField(cell.getKey().toString(), cell.getValue());
    }
    json.writeEndObject();
  }

  /** Each as its two ends at the start. */
  private void writeRemovedLinks(JsonGenerator json) throws IOException {
    BitSet kept = new BitSet();
    linkIds.forEach(kept::set);
    List<Link> links = start.network.links();
    json.writeArrayFieldStart("removed");
    for (int e = kept.nextClearBit(0); e < links.size(); e = kept.nextClearBit(e + 1)) {
      json.writeArray(new int[] {links.get(e).source(), links.get(e).target()}, 0, 2);
    }
    json.writeEndArray();
  }

  /** Returns the ends of demands that are cut off, if no traffic reaches them at all. */
  private ImmutableIntArray isolatedNodes() {
    BitSet isolated = new BitSet();
    for (Demand demand : now.cutOff) {
      isolated.set(demand.source());
      isolated.set(demand.target());
    }
    ImmutableDoubleArray loads = now.loads(routing);
    for (int e = 0; e < loads.length(); e++) {
      if (loads.get(e) > 0) {
        isolated.clear(now.network.links().get(e).source());
        isolated.clear(now.network.links().get(e).target());
      }
    }
    return ImmutableIntArray.copyOf(isolated.stream());
  }

  private static void writeFailures(JsonGenerator json, String field, List<Scenario> failures)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Scenario failure : failures) {
      json.writeStartObject();
      json.writeStringField("name", failure.name());
      JsonOutput.writeIndices(json, "failed", failure.failedLinks());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The page holds the file itself, so that it can be saved when the server has gone. */
  private void writeEdits(JsonGenerator json, Settings settings) throws IOException {
    InputOptions options = now.input.options();
    List<Edit> edits = new ArrayList<>();
    for (String row : options.edits()) {
      edits.add(EditRow.parse(row));
    }
    CommandWords words = settings.words();
    Optional<String> file =
        Optional.of(words.fileName(settings.title(), "edits")).filter(name -> !edits.isEmpty());
    JsonOutput.writeTexts(json, "edits", now.input.edits());
    json.writeStringField(
        "editsCsv", EditWriter.csv(edits, options.decimalMark().orElse(DecimalMark.POINT)));
    json.writeStringField("solveCommand", words.solving(file, now.period(), routing));
    json.writeStringField("exploreCommand", words.exploring(file, routing));
    json.writeStringField(
        "movedCommand",
        words
            .withPositions(words.fileName(settings.title(), "positions"))
            .exploring(file, routing));
  }
}
