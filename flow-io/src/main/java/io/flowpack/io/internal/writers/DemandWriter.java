package io.flowpack.io.internal.writers;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes demands as a list that reads back the same, with a column for all that some demand has.
 */
public final class DemandWriter {
  private static final ImmutableMap<String, Function<DemandTraits, Object>> TRAITS =
      ImmutableMap.of(
          "protected", traits -> traits.needsProtection() ? "yes" : "no",
          "priority", traits -> blankIfMost(traits.priority()),
          "max_hops", traits -> blankIfMost(traits.maxHops()),
          "max_latency", traits -> Double.isFinite(traits.maxLatency()) ? traits.maxLatency() : "");

  private DemandWriter() {}

  private static Object blankIfMost(int number) {
    return number == Integer.MAX_VALUE ? "" : number;
  }

  private static Stream<DemandTraits> traits(List<Period> periods) {
    return periods.stream()
        .flatMap(period -> IntStream.range(0, period.demands().size()).mapToObj(period::traits));
  }

  /** Refuses what no list of demands can say. */
  public static void checkHolds(List<Period> periods) {
    checkArgument(
        traits(periods).allMatch(traits -> traits.allowedPaths().isEmpty()),
        "a list of demands cannot hold their admissible paths; --ignore-limits leaves those out");
  }

  public static void write(Network network, List<Period> periods, Path file) throws IOException {
    checkHolds(periods);
    List<String> names = CsvTables.names(network);
    List<DemandTraits> kinds = traits(periods).distinct().toList();
    Map<String, Function<DemandTraits, Object>> columns =
        ImmutableMap.copyOf(
            Maps.filterValues(
                TRAITS,
                cell ->
                    kinds.stream()
                        .anyMatch(
                            kind -> !cell.apply(kind).equals(cell.apply(DemandTraits.NONE)))));
    String unit =
        network.rateUnit().isPresent()
            ? " (" + Rates.name(network.rateUnit().getAsDouble()) + ")"
            : "";
    List<String> headings = Lists.newArrayList("source", "target", "demand" + unit);
    boolean isSeries = periods.size() > 1;
    if (isSeries) {
      headings.add("period");
    }
    headings.addAll(columns.keySet());
    // In a series, a pair's second row would be read as its sample over again.
    boolean numbered = isSeries && periods.stream().anyMatch(DemandWriter::repeatsAPair);
    if (numbered) {
      headings.add("name");
    }
    Layout layout = new Layout(names, isSeries, numbered, columns.values());
    CsvTables.write(file, headings, periods.stream().flatMap(layout::rows));
  }

  private static boolean repeatsAPair(Period period) {
    return period.demands().stream()
            .map(demand -> List.of(demand.source(), demand.target()))
            .distinct()
            .count()
        < period.demands().size();
  }

  private record Layout(
      List<String> names,
      boolean isSeries,
      boolean numbered,
      Collection<Function<DemandTraits, Object>> columns) {
    Stream<List<String>> rows(Period period) {
      if (isSeries && period.demands().isEmpty()) {
        // A period with no demand would vanish, so it gets a row of zero.
        return Stream.of(row(period, 0, names.size() - 1, 0, DemandTraits.NONE, 0));
      }
      return IntStream.range(0, period.demands().size())
          .mapToObj(
              k -> {
                Demand demand = period.demands().get(k);
                return row(
                    period, demand.source(), demand.target(), demand.amount(), period.traits(k), k);
              });
    }

    private List<String> row(
        Period period, int source, int target, double amount, DemandTraits traits, int index) {
      List<Object> cells = Lists.newArrayList(names.get(source), names.get(target), amount);
      if (isSeries) {
        cells.add(period.name());
      }
      columns.forEach(cell -> cells.add(cell.apply(traits)));
      if (numbered) {
        cells.add(index + 1);
      }
      return CsvTables.row(cells.toArray());
    }
  }
}
