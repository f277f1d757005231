package io.flowpack.cli.internal.workbench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.Demand;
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
  static JsonObject of(List<Demand> demands, IntToDoubleFunction flow) {
    int[] sending =
        IntStream.range(0, demands.size()).filter(k -> flow.applyAsDouble(k) > 0).toArray();
    return JsonObject.of("count", sending.length)
        .and(
            "rows",
            Lists.transform(
                largest(sending, flow),
                k ->
                    JsonObject.of("source", demands.get(k).source())
                        .and("target", demands.get(k).target())
                        .and("amount", (float) demands.get(k).amount())
                        .and("flow", (float) flow.applyAsDouble(k))));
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
