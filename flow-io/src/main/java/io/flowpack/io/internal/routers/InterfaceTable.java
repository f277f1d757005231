package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Prices;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Modules;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.StatusColumns;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Adds names, capacities and other link columns to the ports of a database. */
final class InterfaceTable {
  /** These reach the links as they stand. Weights do not, as the database has those in force. */
  private static final ImmutableList<Role> PASSED_ON =
      ImmutableList.of(
          Role.UPGRADE_COST,
          Role.MODULES,
          Role.MODULE_SIZE,
          Role.MODULE_PRICE,
          Role.COUNT,
          Role.MIN_LINKS,
          Role.MEMBER_UNAVAILABILITY,
          Role.STATUS,
          Role.CIRCUIT,
          Role.LINK_NAME);

  private final Headings headings;
  private final Place place;

  private final int router;
  private final int name;
  private final int address;
  private final int neighbor;
  private final int capacity;
  private final int unit;
  private final int latency;
  private final int groups;

  /** The column that counts the members in a bandwidth, or −1. */
  private final int members;

  private final Map<Role, Integer> passedOn = new EnumMap<>(Role.class);
  private final StatusColumns status;
  private final NumberReader numbers;
  private final Settings options;
  private boolean hasUnknownSpeeds;

  private InterfaceTable(Table table, Settings options) throws InputException {
    this.options = options;
    place = table.place();
    Roles roles = Roles.of(options);
    headings =
        HeadingSearch.required(
            table,
            roles,
            isHeading(roles),
            "interfaces need a column for their address, or for their router and its"
                + " neighbour, as a database has no names of interfaces",
            Role.ADDRESS);
    router = headings.use(Role.ROUTER);
    name = headings.use(Role.INTERFACE);
    address = headings.use(Role.ADDRESS);
    neighbor = headings.use(Role.NEIGHBOR);
    capacity = headings.has(Role.CAPACITY) ? headings.use(Role.CAPACITY) : headings.use(Role.SPEED);
    unit = headings.use(Role.UNIT);
    latency = headings.use(Role.LATENCY);
    groups = headings.use(Role.RISK_GROUP);
    status =
        StatusColumns.of(
            headings, new int[] {address >= 0 ? address : neighbor}, /* ofDemands= */ false);
    for (Role role : PASSED_ON) {
      Optional<String> heading = roles.first(role, headings.names());
      if (heading.isPresent()
          && !headings.uses().isUsed("column", heading.get())
          && passesOn(role, heading.get())) {
        passedOn.put(role, headings.use(role));
      }
    }
    members = passedOn.containsKey(Role.COUNT) ? -1 : headings.use(Role.COUNT);
    numbers =
        headings
            .body()
            .numbers(
                column -> column == capacity || column == latency || isNumeric(column),
                options.find(DECIMAL));
  }

  /**
   * A router states the speed of a whole bundle, so a count multiplies it only if the user says so.
   * A status takes out both directions, but once took out only that of its row.
   */
  private boolean passesOn(Role role, String heading) {
    if (role == Role.COUNT && !headings.roles().confirms(role, heading)) {
      int column = headings.names().indexOf(heading);
      headings.body().rows().stream()
          .filter(row -> !cell(row, capacity).isEmpty() && !cell(row, column).matches("[01]?"))
          .findFirst()
          .ifPresent(
              row ->
                  place.doubt(
                      row.line(),
                      Place.quote(row.get(capacity))
                          + " may be the speed of one member or of all "
                          + Place.quote(row.get(column))
                          + "; "
                          + Roles.choosing(role, heading)
                          + " multiplies it, and "
                          + Roles.ignoring(heading)
                          + " takes it as it stands"));
      return false;
    }
    return role != Role.STATUS || options.has(EARLIER_RULES);
  }

  private static Predicate<Row> isHeading(Roles roles) {
    return row -> roles.hasAny(row, Role.ADDRESS, Role.NEIGHBOR);
  }

  private boolean isNumeric(int column) {
    return Stream.of(Role.UPGRADE_COST, Role.MODULE_PRICE, Role.COUNT)
        .anyMatch(role -> passedOn.getOrDefault(role, -1) == column);
  }

  static void apply(Path file, List<Circuit> circuits, Draft draft, Settings options)
      throws InputException {
    Roles roles = Roles.of(options);
    Table table =
        Document.open(file, options, draft.place.remarks())
            .table(
                sheet -> HeadingSearch.find(sheet, roles, isHeading(roles)).isPresent(),
                "interfaces");
    InterfaceTable ports = new InterfaceTable(table, options);
    draft.sideTables.put(table.place(), ports.applyTo(circuits));
    draft.hasUnknownSpeeds = ports.hasUnknownSpeeds;
  }

  private Uses applyTo(List<Circuit> circuits) throws InputException {
    List<Row> rows = new ArrayList<>();
    headings.readRows(new int[] {address >= 0 ? address : neighbor}, text -> false, rows::add);
    List<PortFinder.Key> keys =
        rows.stream()
            .map(
                row ->
                    new PortFinder.Key(
                        row.line(), row.get(router), cell(row, address), cell(row, neighbor)))
            .toList();
    PortFinder ports = new PortFinder(circuits, keys, place);
    int unmatched = 0;
    for (int i = 0; i < rows.size(); i++) {
      Optional<Circuit.Port> port = ports.find(keys.get(i));
      if (port.isPresent()) {
        describe(port.get().link(), rows.get(i));
      } else {
        unmatched++;
      }
    }
    if (unmatched == rows.size()) {
      throw place.error(
          headings.row().line(),
          "no row matches a link of the database; if that states no addresses, give each row's"
              + " router, and its neighbour or an address with its prefix length");
    }
    status.names.forEach(
        heading -> headings.use(headings.names().indexOf(heading), Role.STATUS.toString()));
    headings.uses().leftOut(unmatched, "row", "for no link of the database");
    return headings.uses();
  }

  private static String cell(Row row, int column) {
    return NameLists.meansNothing(row.get(column)) ? "" : row.get(column);
  }

  private void describe(Adjacency link, Row row) throws InputException {
    link.interfaceName = cell(row, name);
    link.isDown =
        !options.has(EARLIER_RULES) && !status.inService(row.line(), headings.cellsOf(row));
    link.address = link.address.isEmpty() ? Names.bareAddress(cell(row, address)) : link.address;
    link.riskGroups.addAll(NameLists.parse(row.get(groups)));
    if (!cell(row, capacity).isEmpty()) {
      link.bandwidth = rate(row).orElse(link.bandwidth);
    }
    int count =
        Math.max(
            Numerals.members(cell(row, capacity)),
            cell(row, members).isEmpty()
                ? 1
                : numbers.whole(
                    row.get(members), row.line(), "number of members", Integer.MAX_VALUE));
    if (count > 1 && link.bandwidth > 0 && !options.has(EARLIER_RULES)) {
      link.columns.put("member_size", Figures.exact(link.bandwidth / count) + " bit/s");
    }
    if (!cell(row, latency).isEmpty()) {
      link.delay =
          numbers.latency(
              row.get(latency),
              row.line(),
              Durations.ofHeading(headings.row().get(latency)).orElse(1));
    }
    for (Map.Entry<Role, Integer> column : passedOn.entrySet()) {
      String text = cell(row, column.getValue());
      if (!text.isEmpty()) {
        link.columns.put(
            headings.names().get(column.getValue()), checked(column.getKey(), text, row.line()));
      }
    }
  }

  private OptionalDouble rate(Row row) throws InputException {
    String heading = headings.row().get(capacity);
    // Here, ifSpeed and ifHighSpeed have always had their units, also for a stored result.
    OptionalDouble own = Rates.ofHeading(heading);
    AmountColumn column =
        AmountColumn.ofCapacities(
            numbers, options, heading, own.isPresent() ? own : headings.unitOfTitle());
    double amount = column.read(row.get(capacity), row.get(unit), row.line());
    if (column.isUnknownSpeed(amount, /* ofAPort= */ true)) {
      hasUnknownSpeeds = true;
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        amount
            * column
                .finish()
                .orElseThrow(
                    () ->
                        place.error(
                            row.line(),
                            "this capacity has no unit; add one, or give --capacity-unit")));
  }

  /** Finds faults here, where their file and line are known, and spells numbers with a point. */
  private String checked(Role role, String text, int line) throws InputException {
    boolean hasComma = numbers.mark() == DecimalMark.COMMA;
    switch (role) {
      case UPGRADE_COST -> new Prices(numbers, "", OptionalDouble.of(1)).ofUnit(text, line);
      case MODULE_PRICE ->
          new Prices(numbers, "", OptionalDouble.of(1)).amount(text, line, "module price");
      case COUNT -> numbers.cost(text, line, "count");
      case MODULES, MODULE_SIZE -> Modules.parse(text, numbers.mark(), place, line);
      default -> hasComma = false;
    }
    return hasComma ? text.replace(".", "").replaceAll("(?<=\\d),(?=\\d)", ".") : text;
  }
}
