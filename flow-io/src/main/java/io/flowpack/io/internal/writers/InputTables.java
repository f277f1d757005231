package io.flowpack.io.internal.writers;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Links and demands as the tables that Flowpack reads. Each has only the columns that some row
 * needs.
 */
public final class InputTables {
  private static final ImmutableMap<String, Function<DemandTraits, Object>> TRAITS =
      ImmutableMap.of(
          "class",
          DemandTraits::trafficClass,
          "protected",
          traits -> traits.needsProtection() ? "yes" : "no",
          "priority",
          traits -> blankIfMost(traits.priority()),
          "max_hops",
          traits -> blankIfMost(traits.maxHops()),
          "max_latency",
          traits -> Double.isFinite(traits.maxLatency()) ? traits.maxLatency() : "");

  private record Row(Period period, int index, int source, int target, double amount) {}

  private InputTables() {}

  public static ResultTable<?> links(Network network) {
    List<Link> links = network.links();
    ResultTable<Integer> table =
        ResultTable.ofIndices("links", network.rateUnit(), links.size())
            .ends(network, e -> links.get(e).source(), e -> links.get(e).target())
            .data("capacity", RATE, e -> links.get(e).capacity())
            .data("cost", NUMBER, e -> links.get(e).cost())
            .data("upgrade_cost", NUMBER, e -> links.get(e).upgradeCost())
            .data(
                "direction",
                TEXT,
                e -> links.get(e).shared() ? LinkModel.SHARED : LinkModel.DIRECTED);
    TraitColumns.of(network, List.of())
        .forEach((heading, cell) -> table.data(heading, TEXT, cell::apply));
    return table;
  }

  /** Refuses what no list of demands can say. */
  public static void checkHolds(List<Period> periods) {
    checkArgument(
        traits(periods).allMatch(traits -> traits.allowedPaths().isEmpty()),
        "a list of demands cannot hold their admissible paths; --ignore-limits leaves those out");
  }

  public static ResultTable<?> demands(Network network, List<Period> periods) {
    checkHolds(periods);
    boolean isSeries = periods.size() > 1;
    String unit =
        network.rateUnit().isPresent()
            ? " (" + Rates.name(network.rateUnit().getAsDouble()) + ")"
            : "";
    ResultTable<Row> table =
        new ResultTable<>(
                "demands",
                network.rateUnit(),
                FluentIterable.from(periods)
                    .transformAndConcat(period -> rows(network, period, isSeries)))
            .ends(network, Row::source, Row::target)
            .data("demand" + unit, RATE, Row::amount);
    if (isSeries) {
      table.data("period", TEXT, row -> row.period().name());
    }
    List<DemandTraits> kinds = traits(periods).distinct().toList();
    for (boolean fixed : new boolean[] {false, true}) {
      if (kinds.stream()
          .anyMatch(
              kind -> kind.tunnel().filter(tunnel -> tunnel.isFixedPath() == fixed).isPresent())) {
        table.data(fixed ? "path" : "via", TEXT, row -> tunnel(network, row, fixed));
      }
    }
    TRAITS.forEach(
        (heading, cell) -> {
          if (kinds.stream()
              .anyMatch(kind -> !cell.apply(kind).equals(cell.apply(DemandTraits.NONE)))) {
            table.data(heading, TEXT, row -> cell.apply(row.period().traits(row.index())));
          }
        });
    // In a series, a pair's second row would be read as its sample over again.
    return isSeries && periods.stream().anyMatch(InputTables::repeatsAPair)
        ? table.data("name", TEXT, row -> row.index() + 1)
        : table;
  }

  private static Iterable<Row> rows(Network network, Period period, boolean isSeries) {
    List<Demand> demands = period.demands();
    if (isSeries && demands.isEmpty()) {
      // A period with no demand would vanish, so it gets a row of zero.
      return List.of(new Row(period, 0, 0, network.nodes().size() - 1, 0));
    }
    return Iterables.transform(
        ContiguousSet.closedOpen(0, demands.size()),
        k ->
            new Row(
                period,
                k,
                demands.get(k).source(),
                demands.get(k).target(),
                demands.get(k).amount()));
  }

  /** A path that an edit has broken is left out, as its demand follows the IGP. */
  private static String tunnel(Network network, Row row, boolean fixed) {
    return row.period()
        .traits(row.index())
        .tunnel()
        .filter(tunnel -> tunnel.isFixedPath() == fixed)
        .map(
            tunnel ->
                fixed ? tunnel.nodes(row.period().demands().get(row.index())) : tunnel.stops())
        .filter(
            nodes ->
                !fixed
                    || IntStream.range(1, nodes.length())
                        .allMatch(i -> network.hasLink(nodes.get(i - 1), nodes.get(i))))
        .map(
            nodes ->
                nodes.stream()
                    .mapToObj(node -> network.nodes().get(node).id())
                    .collect(joining(" > ")))
        .orElse("");
  }

  private static Object blankIfMost(int number) {
    return number == Integer.MAX_VALUE ? "" : number;
  }

  private static Stream<DemandTraits> traits(List<Period> periods) {
    return periods.stream()
        .flatMap(period -> IntStream.range(0, period.demands().size()).mapToObj(period::traits));
  }

  private static boolean repeatsAPair(Period period) {
    return period.demands().stream()
            .map(demand -> List.of(demand.source(), demand.target()))
            .distinct()
            .count()
        < period.demands().size();
  }
}
