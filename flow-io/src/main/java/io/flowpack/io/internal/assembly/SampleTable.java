package io.flowpack.io.internal.assembly;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.RowPeriods;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Times;
import io.flowpack.model.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What tables of counters and of totals share: finding their rows and periods, and noting what is
 * left out.
 */
abstract class SampleTable {
  final Headings headings;
  final Place place;
  final Network network;
  final Settings options;
  final List<Sample> samples = new ArrayList<>();

  private final List<Integer> period;

  SampleTable(Headings headings, Network network, Settings options) {
    this.headings = headings;
    this.network = network;
    this.options = options;
    place = headings.body().place();
    List<String> names = headings.names();
    List<String> named = headings.roles().matches(Role.PERIOD, names);
    period =
        IntStream.range(0, names.size())
            .filter(
                column -> named.isEmpty() ? holdsTimes(column) : named.contains(names.get(column)))
            .boxed()
            .toList();
    period.forEach(column -> headings.use(column, "period"));
  }

  private boolean holdsTimes(int column) {
    List<Row> rows = headings.body().rows();
    return !rows.isEmpty()
        && Times.isMoment(rows.get(0).get(column))
        && !headings.roles().isIgnored(headings.names().get(column));
  }

  static Table open(Path file, String use, List<Remark> remarks, Settings options)
      throws InputException {
    return Document.open(file, options, remarks).table(sheet -> true, use);
  }

  final List<Row> rows(int... naming) throws InputException {
    List<Row> rows = new ArrayList<>();
    headings.readRows(naming, id -> network.indexOf(id).isPresent(), rows::add);
    return rows;
  }

  /** Takes the columns that say what a row measures. */
  final RowPeriods periods(int... subject) {
    return RowPeriods.ofList(headings, period, trafficColumns(), subject);
  }

  final InputException repeated(Row row, int earlierLine) {
    return place.error(
        row.line(),
        "this row measures the same as line "
            + earlierLine
            + "; if they are for different times, say which column holds those with --column"
            + " period=HEADING");
  }

  /** Reads the samples, and returns the unit that they are in. */
  final OptionalDouble read(OptionalDouble earlierUnit) throws InputException {
    TrafficCells cells =
        new TrafficCells(headings, trafficColumns(), network, earlierUnit, options);

    read(cells);
    cells.checkBareOnes(network);
    if (samples.isEmpty()) {
      throw place.error(headings.row().line(), "no row has a measurement for this network");
    }
    headings.uses().leftOut(cells.missing, "missing sample", "");
    return cells.unit();
  }

  abstract Set<Integer> trafficColumns();

  abstract void read(TrafficCells cells) throws InputException;
}
