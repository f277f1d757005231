package io.flowpack.io.internal.writers;

import static java.util.stream.Collectors.joining;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a tuning changes, as CSV in the order in which it is to be done. */
public final class ChangeTable {
  private static final String HEADINGS =
      "change,index,name,source,target,old_weight,new_weight,via";

  private final IgpTuning tuning;
  private final Network network;
  private final List<String> names;

  private ChangeTable(IgpTuning tuning) {
    this.tuning = tuning;
    network = tuning.study().network();
    names = CsvTables.names(network);
  }

  public static void write(IgpTuning tuning, Path file) throws IOException {
    ChangeTable table = new ChangeTable(tuning);
    Optional<WaypointSchedule> schedule = tuning.schedule();
    if (schedule.isPresent()) {
      CsvTables.write(file, HEADINGS + ",old_via,period", table.inOrder(schedule.get()));
    } else {
      CsvTables.write(file, HEADINGS, Stream.concat(table.weights(), table.waypoints()));
    }
  }

  private Stream<List<String>> weights() {
    return IntStream.range(0, network.links().size())
        .filter(e -> !tuning.keepsWeights() && tuning.links().get(e).weight() != network.weight(e))
        .mapToObj(
            e ->
                CsvTables.row(
                    "weight",
                    e,
                    network.traits(e).name(),
                    names.get(network.links().get(e).source()),
                    names.get(network.links().get(e).target()),
                    network.weight(e),
                    tuning.links().get(e).weight(),
                    ""));
  }

  private Stream<List<String>> waypoints() {
    return IntStream.range(0, tuning.demands().size())
        .filter(k -> !tuning.demands().get(k).via().isEmpty())
        .mapToObj(k -> steering(k, tuning.demands().get(k).via()));
  }

  private Stream<List<String>> inOrder(WaypointSchedule schedule) {
    return Stream.concat(
        weights().map(row -> inPeriod(row, ImmutableIntArray.of(), 0)),
        schedule.changes().stream()
            .map(
                change ->
                    inPeriod(
                        steering(change.demand(), change.to()), change.from(), change.period())));
  }

  private List<String> steering(int k, ImmutableIntArray via) {
    Demand demand = tuning.demands().get(k).demand();
    return CsvTables.row(
        "waypoints",
        k,
        "",
        names.get(demand.source()),
        names.get(demand.target()),
        "",
        "",
        text(via));
  }

  private List<String> inPeriod(List<String> row, ImmutableIntArray oldVia, int period) {
    return Stream.concat(
            row.stream(),
            CsvTables.row(text(oldVia), tuning.study().periods().get(period).name()).stream())
        .toList();
  }

  private String text(ImmutableIntArray via) {
    return via.stream().mapToObj(names::get).collect(joining(" > "));
  }
}
