package io.flowpack.io.internal.workbench;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import io.flowpack.model.Demand;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A table of demands for the page, cut to those that send most. */
final class DemandRows {
  private static final int MOST_ROWS = 1_000;

  private DemandRows() {}

  /** Takes the flow of each demand, by its index. Those with none are left out. */
  static void write(
      JsonGenerator json, String field, List<Demand> demands, IntToDoubleFunction flow)
      throws IOException {
    int[] sending =
        IntStream.range(0, demands.size()).filter(k -> flow.applyAsDouble(k) > 0).toArray();
    json.writeObjectFieldStart(field);
    json.writeNumberField("count", sending.length);
    json.writeArrayFieldStart("rows");
    for (int k : largest(sending, flow)) {
      json.writeStartObject();
      json.writeNumberField("source", demands.get(k).source());
      json.writeNumberField("target", demands.get(k).target());
      json.writeNumberField("amount", (float) demands.get(k).amount());
      json.writeNumberField("flow", (float) flow.applyAsDouble(k));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Nearly all of half a million fail the first test, and so are never boxed. */
  private static List<Integer> largest(int[] demands, IntToDoubleFunction flow) {
    Comparator<Integer> smallestFirst = Comparator.comparingDouble(flow::applyAsDouble);
    PriorityQueue<Integer> kept = new PriorityQueue<>(smallestFirst);
    double least = 0;
    for (int k : demands) {
      if (flow.applyAsDouble(k) > least) {
        kept.add(k);
        if (kept.size() > MOST_ROWS) {
          least = flow.applyAsDouble(kept.remove());
        }
      }
    }
    return ImmutableList.sortedCopyOf(
        smallestFirst.reversed().thenComparing(Comparator.naturalOrder()), kept);
  }
}
