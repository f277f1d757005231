package io.flowpack.io.internal.assembly;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.RowPeriods;
import io.flowpack.io.internal.draft.Summaries;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.model.Counter;
import io.flowpack.model.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A table of what each node sends and receives. */
final class TotalsTable extends SampleTable {
  private final int node;
  private final int sent;
  private final int received;

  private TotalsTable(Headings headings, Network network, Settings options) throws InputException {
    super(headings, network, options);
    node = headings.use(headings.has(Role.ROUTER) ? Role.ROUTER : Role.NODE);
    sent = headings.use(Role.SENT);
    received = headings.use(Role.RECEIVED);
  }

  static TotalsTable of(Table table, Network network, Settings options) throws InputException {
    Roles roles = Roles.of(options);
    Headings headings =
        HeadingSearch.required(
            table,
            roles,
            row ->
                roles.hasAny(row, Role.ROUTER, Role.NODE)
                    && roles.hasAny(row, Role.SENT, Role.RECEIVED),
            "totals need a heading row such as node,sent,received, where sent is what"
                + " enters the network at the node",
            Role.NODE,
            Role.SENT,
            Role.RECEIVED);
    return new TotalsTable(headings, network, options);
  }

  @Override
  Set<Integer> trafficColumns() {
    return ImmutableSet.of(sent, received);
  }

  @Override
  void read(TrafficCells cells) throws InputException {
    List<Row> rows = rows(node);
    NodeLookup nodes =
        new NodeLookup(network, place, Lists.transform(rows, row -> row.get(node)), options);
    Map<List<Object>, Integer> lineOf = new HashMap<>();
    RowPeriods periods = periods(node);
    for (Row row : rows) {
      Optional<String> found = periods.ofSample(row);
      if (found.isEmpty()) {
        continue;
      }
      if (Summaries.meansTotal(row.get(node)) && nodes.isUnknown(row.get(node))) {
        headings.uses().leftOut("the row " + Place.quote(row.get(node)));
        continue;
      }
      int index = nodes.find(row.line(), headings.name(row, node));
      String period = found.get();
      Integer earlier = lineOf.put(List.of(period, index), row.line());
      if (earlier != null) {
        throw repeated(row, earlier);
      }
      for (int column : Sets.filter(trafficColumns(), each -> each >= 0)) {
        cells
            .read(row, column, Double.NaN)
            .ifPresent(
                amount ->
                    samples.add(
                        new Sample(
                            period,
                            column == sent
                                ? Counter.sent(amount, index)
                                : Counter.received(amount, index),
                            place,
                            row.line())));
      }
    }
  }
}
