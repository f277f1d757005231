package io.flowpack.io.internal.workbench;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.page.NetworkData;
import io.flowpack.io.internal.questions.WhatIf;
import io.flowpack.model.Demand;
import io.flowpack.planning.Rerouting;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the page shows of the link or the demand that is picked. */
record PickedData(WhatIf now, Rerouting routing) {
  private static final int MOST_PATHS = 8;

  /** The picks go by the ids of the start, and one that an edit has removed gets nothing. */
  void writeTo(JsonGenerator json, Body picks, LiveData live) throws IOException {
    int link = picks.count("link").map(live.linkIds::indexOf).orElse(-1);
    if (link >= 0) {
      DemandRows.write(json, "across", now.routed, now.flowsAcross(link, routing)::get);
    }
    int source = picks.count("source").map(live.nodeIds::indexOf).orElse(-1);
    int target = picks.count("target").map(live.nodeIds::indexOf).orElse(-1);
    if (source >= 0 && target >= 0) {
      writeTrace(json, demand -> demand.source() == source && demand.target() == target);
    }
  }

  /** Several demands between the same two nodes are traced together. */
  private void writeTrace(JsonGenerator json, Predicate<Demand> isPicked) throws IOException {
    List<Integer> demands =
        IntStream.range(0, now.routed.size())
            .filter(k -> isPicked.test(now.routed.get(k)))
            .boxed()
            .toList();
    Map<ImmutableIntArray, Double> paths = new LinkedHashMap<>();
    demands.stream()
        .flatMap(k -> now.paths(k, routing, MOST_PATHS + 1).stream())
        .forEach(path -> paths.merge(path.links(), path.flow(), Double::sum));
    json.writeObjectFieldStart("trace");
    json.writeNumberField(
        "routed", demands.stream().mapToDouble(k -> now.routed.get(k).amount()).sum());
    json.writeNumberField(
        "lost", now.cutOff.stream().filter(isPicked).mapToDouble(Demand::amount).sum());
    NetworkData.writeByLink(json, "loads", now.network, now.loadsOf(demands, routing)::get);
    json.writeBooleanField("hasMorePaths", paths.size() > MOST_PATHS);
    json.writeArrayFieldStart("paths");
    for (Map.Entry<ImmutableIntArray, Double> path :
        paths.entrySet().stream()
            .collect(Comparators.greatest(MOST_PATHS, Map.Entry.comparingByValue()))) {
      NetworkData.writePath(json, path.getValue(), path.getKey(), ImmutableIntArray.of());
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
