package io.flowpack.cli.internal.workbench;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditRow;
import io.flowpack.io.internal.edits.EditWriter;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.PageData;
import io.flowpack.io.internal.values.DecimalMark;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the page draws of one state. Nodes and links are tied to those of the start. */
final class LiveData {
  private static final int MOST_PATHS = 8;

  private final WhatIf start;
  private final WhatIf now;
  private final Rerouting routing;
  private final boolean isEdited;

  /** By link, its index at the start; those that were added follow in their order. */
  private final ImmutableIntArray linkIds;

  /** By node, its index at the start. */
  private final ImmutableIntArray nodeIds;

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

  JsonObject json(List<Scenario> groups, Body picks, CommandWords words) throws IOException {
    WhatIfPhrases.Peaks peaks = peaks(now);
    String change = isEdited ? WhatIfPhrases.change(peaks(start), peaks, routing) : "";
    return JsonObject.of("answer", WhatIfPhrases.answer(peaks, routing))
        .and("remarks", (change + " " + WhatIfPhrases.proof(peaks, routing)).strip())
        .and("nodeIds", nodeIds)
        .and(links())
        .and("demandCount", now.input.demands().size())
        .and("routed", DemandRows.of(now.routed, k -> now.routed.get(k).amount()))
        .and("cutOff", DemandRows.of(now.cutOff, k -> now.cutOff.get(k).amount()))
        .and("isolated", isolatedNodes())
        .and("circuits", failures(Scenarios.circuits(now.network)))
        .and("groups", failures(groups))
        .and(edits(words))
        .and(picked(picks));
  }

  private WhatIfPhrases.Peaks peaks(WhatIf state) {
    return new WhatIfPhrases.Peaks(
        state.congestion(routing),
        state.congestion(Rerouting.OPTIMAL),
        state.bound(),
        state.lostDemand(),
        state.cutOff.size(),
        state.routed.size());
  }

  private JsonObject links() {
    Network network = now.network;
    List<Link> atStart = start.network.links();
    ImmutableDoubleArray before = start.loads(routing);
    BitSet kept = new BitSet();
    linkIds.forEach(kept::set);
    return PageData.links(network)
        .and("loads", Drawing.byLink(network, now.loads(routing)::get))
        .and("weights", Drawing.byLink(network, network::weight))
        .and(
            "startUtilizations",
            Drawing.byLink(
                network,
                e ->
                    linkIds.get(e) < before.length()
                        ? atStart.get(linkIds.get(e)).utilization(before.get(linkIds.get(e)))
                        : 0))
        .and("linkIds", linkIds)
        .and("linkCells", now.input.linkCells())
        .and(
            "removed",
            IntStream.range(0, atStart.size())
                .filter(e -> !kept.get(e))
                .mapToObj(e -> List.of(atStart.get(e).source(), atStart.get(e).target()))
                .toList());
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

  private static List<JsonObject> failures(List<Scenario> failures) {
    return Lists.transform(
        failures,
        failure -> JsonObject.of("name", failure.name()).and("failed", failure.failedLinks()));
  }

  /** The page holds the file itself, so that it can be saved when the server has gone. */
  private JsonObject edits(CommandWords words) throws IOException {
    Settings options = Inputs.of(now.input);
    List<Edit> edits = new ArrayList<>();
    for (String row : options.all(EDIT)) {
      edits.add(EditRow.parse(row));
    }
    return JsonObject.of("edits", now.input.edits())
        .and("editsCsv", EditWriter.csv(edits, options.find(DECIMAL).orElse(DecimalMark.POINT)))
        .and("solveCommand", words.solving(!edits.isEmpty(), now.period(), routing))
        .and(
            "exploreCommand",
            words.exploring(!edits.isEmpty(), /* withPositions= */ false, routing))
        .and("movedCommand", words.exploring(!edits.isEmpty(), /* withPositions= */ true, routing));
  }

  /** The picks go by the ids of the start, and one that an edit has removed gets nothing. */
  private JsonObject picked(Body picks) {
    Optional<Integer> link = picks.count("link").map(linkIds::indexOf).filter(index -> index >= 0);
    int source = picks.count("source").map(nodeIds::indexOf).orElse(-1);
    int target = picks.count("target").map(nodeIds::indexOf).orElse(-1);
    JsonObject picked =
        JsonObject.of(
            "across", link.map(e -> DemandRows.of(now.routed, now.flowsAcross(e, routing)::get)));
    return source < 0 || target < 0
        ? picked
        : picked.and(
            "trace", trace(demand -> demand.source() == source && demand.target() == target));
  }

  /** Several demands between the same two nodes are traced together. */
  private JsonObject trace(Predicate<Demand> isPicked) {
    List<Integer> demands =
        IntStream.range(0, now.routed.size())
            .filter(k -> isPicked.test(now.routed.get(k)))
            .boxed()
            .toList();
    Map<ImmutableIntArray, Double> paths = new LinkedHashMap<>();
    demands.stream()
        .flatMap(k -> now.paths(k, routing, MOST_PATHS + 1).stream())
        .forEach(path -> paths.merge(path.links(), path.flow(), Double::sum));
    List<Map.Entry<ImmutableIntArray, Double>> fullest =
        paths.entrySet().stream()
            .collect(Comparators.greatest(MOST_PATHS, Map.Entry.comparingByValue()));
    return JsonObject.of(
            "routed", demands.stream().mapToDouble(k -> now.routed.get(k).amount()).sum())
        .and("lost", now.cutOff.stream().filter(isPicked).mapToDouble(Demand::amount).sum())
        .and("loads", Drawing.byLink(now.network, now.loadsOf(demands, routing)::get))
        .and("hasMorePaths", paths.size() > MOST_PATHS)
        .and(
            "paths",
            Lists.transform(fullest, path -> PageData.path(path.getValue(), path.getKey())));
  }
}
