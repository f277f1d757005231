package io.flowpack.io.internal.assembly;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.RowPeriods;
import io.flowpack.io.internal.draft.TrafficHeadings;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Counter;
import io.flowpack.model.Network;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A table of the links' traffic: by their ends, or by router and interface, or by address. */
final class CounterTable extends SampleTable {
  private final int source;
  private final int target;
  private final int name;
  private final int router;
  private final int port;
  private final int address;
  private final int in;
  private final int out;
  private final int load;
  private final int direction;
  private boolean warnedOfTotal;
  private boolean doubtedOrder;

  private CounterTable(Headings headings, Network network, Settings options) throws InputException {
    super(headings, network, options);
    boolean byEnds = hasEnds(headings.roles(), headings.row());
    source = byEnds ? headings.use(Role.SOURCE) : -1;
    target = byEnds ? headings.use(Role.TARGET) : -1;
    name = byEnds ? headings.use(Role.LINK_NAME) : -1;
    router = byEnds ? -1 : headings.use(Role.ROUTER);
    port = byEnds || router < 0 ? -1 : headings.use(Role.INTERFACE);
    address =
        byEnds || (port >= 0 && CountedLinks.hasInterfaces(network))
            ? -1
            : headings.use(Role.ADDRESS);
    in = headings.use(directed(Role.IN), "traffic in");
    out = headings.use(directed(Role.OUT), "traffic out");
    load = headings.use(in < 0 && out < 0 ? undirected() : -1, "traffic");
    direction = load >= 0 ? headings.use(Role.DIRECTION) : -1;
    if (load >= 0 && direction < 0 && !byEnds) {
      String heading = headings.row().get(load);
      place.doubt(
          headings.row().line(),
          Place.quote(heading)
              + " may be the traffic into or out of each interface; say which with "
              + Roles.choosing(Role.IN, heading)
              + " or "
              + Roles.choosing(Role.OUT, heading));
    }
  }

  static CounterTable of(Table table, Network network, Settings options) throws InputException {
    Roles roles = Roles.of(options);
    Headings headings =
        HeadingSearch.required(
            table,
            roles,
            row ->
                hasEnds(roles, row)
                    || roles.hasAny(row, Role.ADDRESS)
                    || (roles.hasAny(row, Role.ROUTER) && roles.hasAny(row, Role.INTERFACE)),
            "counters need a heading row such as source,target,load or router,interface,in,out",
            Role.ROUTER,
            Role.INTERFACE);
    return new CounterTable(headings, network, options);
  }

  /** Beside an interface, "ingress" and "egress" are traffic, and "from" and "to" may be times. */
  private static boolean hasEnds(Roles roles, Row row) {
    return roles.hasAny(row, Role.SOURCE)
        && roles.hasAny(row, Role.TARGET)
        && (roles.hasChoiceFor(Role.SOURCE)
            || !(roles.hasAny(row, Role.ROUTER) && roles.hasAny(row, Role.INTERFACE)));
  }

  private List<String> unused() {
    return headings.spareColumns().mapToObj(headings.names()::get).toList();
  }

  private int directed(Role way) throws InputException {
    Roles roles = headings.roles();
    List<String> given = roles.given(way, headings.names());
    return only(
        way,
        !given.isEmpty()
            ? given
            : unused().stream()
                .filter(heading -> TrafficHeadings.direction(heading).equals(Optional.of(way)))
                .filter(
                    heading ->
                        Stream.of(Role.IN, Role.OUT, Role.DEMAND)
                            .noneMatch(role -> roles.confirms(role, heading)))
                .toList());
  }

  private int undirected() throws InputException {
    Roles roles = headings.roles();
    // A bandwidth beside a utilization is the link's own.
    List<String> found =
        roles.matches(Role.DEMAND, unused()).stream()
            .filter(
                heading -> !Role.CAPACITY.isUsual(heading) || roles.confirms(Role.DEMAND, heading))
            .toList();
    int column =
        only(
            Role.DEMAND,
            found.isEmpty()
                ? unused().stream().filter(TrafficHeadings::namesUtilization).toList()
                : found);
    if (column < 0) {
      throw place.error(
          headings.row().line(),
          "no column among "
              + Roles.listed(unused())
              + " is known to hold traffic; say which with --column load=HEADING, or with in= and"
              + " out=");
    }
    return column;
  }

  private int only(Role role, List<String> found) throws InputException {
    if (found.size() > 1) {
      throw place.error(
          headings.row().line(),
          "each of "
              + Roles.listed(found)
              + " could be the traffic; choose with "
              + Roles.choosing(role, found.get(0)));
    }
    return found.isEmpty() ? -1 : headings.names().indexOf(found.get(0));
  }

  @Override
  Set<Integer> trafficColumns() {
    return ImmutableSet.of(out, in, load);
  }

  /** One cell: the traffic that leaves the near end of some links, or that arrives there. */
  private record Cell(Row row, int column) {}

  private record Subject(String period, CountedLinks.End end, boolean inward) {}

  @Override
  void read(TrafficCells cells) throws InputException {
    List<Row> rows = source >= 0 ? rows(source, target) : rows(address >= 0 ? address : port);
    CountedLinks links =
        new CountedLinks(
            network,
            place,
            rows.stream()
                .flatMap(row -> Stream.of(row.get(source), row.get(target), row.get(router)))
                .filter(cell -> !cell.isEmpty())
                .toList(),
            options);
    ListMultimap<Subject, Cell> bySubject = LinkedListMultimap.create();
    Set<String> unknown = new LinkedHashSet<>();
    RowPeriods periods = periods(source, target, name, router, port, address, direction);
    for (Row row : rows) {
      // Parallel links may have a row each, with nothing to tell them apart.
      Optional<String> period =
          source >= 0 && links.areParallel(row.get(source), row.get(target))
              ? periods.of(row)
              : periods.ofSample(row);
      if (period.isEmpty()) {
        continue;
      }
      Optional<CountedLinks.End> end = find(links, row);
      if (end.isEmpty()) {
        unknown.add(address >= 0 ? row.get(address) : row.get(router) + " " + row.get(port));
        continue;
      }
      for (int column : Sets.filter(trafficColumns(), each -> each >= 0)) {
        bySubject.put(
            new Subject(period.get(), end.get(), column == in || (direction >= 0 && isInward(row))),
            new Cell(row, column));
      }
    }

    if (!unknown.isEmpty()) {
      String strangers =
          Figures.count(unknown.size(), "interface")
              + " that no link has ("
              + Labels.some(List.copyOf(unknown), 4)
              + ")";
      long counted =
          bySubject.keySet().stream()
              .flatMap(
                  subject ->
                      (subject.inward() ? subject.end().inward() : subject.end().outward())
                          .stream())
              .distinct()
              .count();
      headings.uses().leftOut(strangers);
      if (counted < network.links().size()) {
        place.unknown(
            0,
            "no row was found for "
                + Figures.count(network.links().size() - counted, "link")
                + ", whose traffic is only estimated, while there are rows for "
                + strangers);
      }
    }
    for (Map.Entry<Subject, List<Cell>> each : Multimaps.asMap(bySubject).entrySet()) {
      add(each.getKey(), each.getValue(), cells);
    }
  }

  private Optional<CountedLinks.End> find(CountedLinks links, Row row) throws InputException {
    return source >= 0
        ? Optional.of(
            links.between(
                row.line(), headings.name(row, source), headings.name(row, target), row.get(name)))
        : address >= 0
            ? links.atAddress(row.line(), row.get(address))
            : links.atInterface(row.line(), row.get(router), row.get(port));
  }

  private boolean isInward(Row row) throws InputException {
    return TrafficHeadings.direction(row.get(direction))
            .orElseThrow(
                () ->
                    place.error(
                        row.line(),
                        "the direction "
                            + Place.quote(row.get(direction))
                            + " is neither in nor out"))
        == Role.IN;
  }

  /** Parallel links have one row for all of them, or one for each, in their order. */
  private void add(Subject subject, List<Cell> found, TrafficCells cells) throws InputException {
    List<Integer> links = subject.inward() ? subject.end().inward() : subject.end().outward();
    Row first = found.get(0).row();
    if (found.size() > 1 && (source < 0 || found.size() != links.size())) {
      throw repeated(found.get(1).row(), first.line());
    }
    if (links.isEmpty()) {
      throw place.error(first.line(), "no link runs in the direction that this row measures");
    }
    for (int i = 0; i < found.size(); i++) {
      List<Integer> own = found.size() == 1 ? links : List.of(links.get(i));
      Row row = found.get(i).row();
      double capacity =
          source >= 0
              ? own.stream().mapToDouble(e -> network.links().get(e).capacity()).sum()
              : network.links().get(subject.end().outward().get(0)).capacity();
      cells
          .read(row, found.get(i).column(), capacity)
          .ifPresent(
              amount ->
                  samples.add(
                      new Sample(
                          subject.period(),
                          Counter.load(amount, Ints.toArray(own)),
                          place,
                          row.line())));
    }
    if (source >= 0 && links.size() > 1) {
      remarkOnParallel(first, links, found.size());
    }
  }

  private void remarkOnParallel(Row first, List<Integer> links, int rows) {
    if (rows == 1 && !warnedOfTotal) {
      warnedOfTotal = true;
      place.warn(
          first.line(),
          "one row for parallel links was taken as their total; a column with the links' names"
              + " tells them apart");
    } else if (rows > 1
        && !doubtedOrder
        && links.stream()
                .map(e -> List.of(network.weight(e), network.links().get(e).capacity()))
                .distinct()
                .count()
            > 1) {
      doubtedOrder = true;
      place.doubt(
          first.line(),
          "nothing tells which of several unlike parallel links this row is for; add a column with"
              + " the links' names",
          Assumption.ROW_ORDER);
    }
  }

  /**
   * Refuses to go by interface if one row of the network names the interface for both directions.
   */
  void checkEndsAreKnown(boolean hasDuplexRows) throws InputException {
    if (hasDuplexRows && source < 0) {
      throw place.error(
          headings.row().line(),
          "counters by interface or address need a network with a link for each direction; for"
              + " duplex links, give source,target,load");
    }
  }
}
