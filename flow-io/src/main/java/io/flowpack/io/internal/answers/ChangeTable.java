package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that a tuning changes, for programs, in the order in which it is to be done. */
public final class ChangeTable {
  /** A link's new weight, or else a demand's new waypoints. */
  private record Change(
      boolean ofWeight,
      int index,
      int source,
      int target,
      int period,
      ImmutableIntArray from,
      ImmutableIntArray to) {}

  private ChangeTable() {}

  public static ResultTable<?> of(IgpTuning tuning) {
    Network network = tuning.study().network();
    List<String> names = Labels.inFiles(network);
    Function<ImmutableIntArray, String> via =
        nodes -> nodes.stream().mapToObj(names::get).collect(joining(" > "));
    ResultTable<Change> table =
        new ResultTable<>(
                "changes",
                OptionalDouble.empty(),
                Stream.concat(weights(tuning), waypoints(tuning)).toList())
            .data("change", TEXT, change -> change.ofWeight() ? "weight" : "waypoints")
            .data("index", NUMBER, Change::index)
            .data(
                "name",
                TEXT,
                change -> change.ofWeight() ? network.traits(change.index()).name() : "")
            .ends(network, Change::source, Change::target)
            .data(
                "old_weight",
                NUMBER,
                change -> change.ofWeight() ? network.weight(change.index()) : Double.NaN)
            .data(
                "new_weight",
                NUMBER,
                change ->
                    change.ofWeight() ? tuning.links().get(change.index()).weight() : Double.NaN)
            .data("via", TEXT, change -> via.apply(change.to()));
    return tuning.schedule().isEmpty()
        ? table
        : table
            .data("old_via", TEXT, change -> via.apply(change.from()))
            .data("period", TEXT, change -> tuning.study().periods().get(change.period()).name());
  }

  /** Lists each that differs from today's, also if only the rules have made it differ. */
  private static Stream<Change> weights(IgpTuning tuning) {
    Network network = tuning.study().network();
    return IntStream.range(0, network.links().size())
        .filter(e -> !tuning.keepsWeights() && tuning.links().get(e).weight() != network.weight(e))
        .mapToObj(
            e ->
                new Change(
                    true,
                    e,
                    network.links().get(e).source(),
                    network.links().get(e).target(),
                    0,
                    ImmutableIntArray.of(),
                    ImmutableIntArray.of()));
  }

  private static Stream<Change> waypoints(IgpTuning tuning) {
    List<IgpTuning.Steering> demands = tuning.demands();
    return tuning
        .schedule()
        .map(schedule -> schedule.changes().stream())
        .orElseGet(
            () ->
                IntStream.range(0, demands.size())
                    .filter(k -> !demands.get(k).via().isEmpty())
                    .mapToObj(
                        k ->
                            new WaypointSchedule.Change(
                                0, k, ImmutableIntArray.of(), demands.get(k).via())))
        .map(
            move -> {
              Demand demand = demands.get(move.demand()).demand();
              return new Change(
                  false,
                  move.demand(),
                  demand.source(),
                  demand.target(),
                  move.period(),
                  move.from(),
                  move.to());
            });
  }
}
