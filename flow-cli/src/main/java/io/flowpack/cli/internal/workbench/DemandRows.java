package io.flowpack.cli.internal.workbench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.Demand;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table of demands for the page, cut to those that send most. */
final class DemandRows {
  private static final int MOST_ROWS = 1_000;

  private DemandRows() {}

  /** Takes the flow of each demand, by its index. Those with none are left out. */
  static JsonObject of(List<Demand> demands, IntToDoubleFunction flow, PageIndices indices) {
    int[] sending =
        IntStream.range(0, demands.size()).filter(k -> flow.applyAsDouble(k) > 0).toArray();
    return JsonObject.of("count", sending.length)
        .and(
            "rows",
            Lists.transform(
                largest(sending, flow),
                k ->
                    JsonObject.of("source", indices.node(demands.get(k).source()))
                        .and("target", indices.node(demands.get(k).target()))
                        .and("amount", (float) demands.get(k).amount())
                        .and("flow", (float) flow.applyAsDouble(k))));
  }

  /**
   * The same with one row for each pair of nodes, for a sum of periods, which lists a pair once for
   * each.
   */
  static JsonObject byPair(List<Demand> demands, IntToDoubleFunction flow, PageIndices indices) {
    List<List<Integer>> pairs =
        List.copyOf(
            IntStream.range(0, demands.size())
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        k -> demands.get(k).withAmount(1), LinkedHashMap::new, Collectors.toList()))
                .values());
    return of(
        pairs.stream()
            .map(
                same ->
                    demands
                        .get(same.get(0))
                        .withAmount(same.stream().mapToDouble(k -> demands.get(k).amount()).sum()))
            .toList(),
        pair -> pairs.get(pair).stream().mapToDouble(flow::applyAsDouble).sum(),
        indices);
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
