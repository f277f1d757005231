package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.CAPACITY_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.COST_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.MIRROR_DEMANDS;
import static java.util.Objects.requireNonNull;

import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Looks at the columns that nothing reads, and raises a doubt about those that may change the
 * answer. The others are only listed as left out.
 */
public final class Doubts {
  /** Rows that differ under such a heading are alternatives, and do not hold at once. */
  private static final Pattern SCENARIO =
      Pattern.compile("scenario|case|variant|version|snapshot|period|phase|stage|szenario");

  /** Demands that differ under such a heading do hold at once. */
  private static final Pattern KIND_OF_TRAFFIC =
      Pattern.compile(
          ".*(class|service|type|cos|qos|dscp|app|application|product|protocol|commodity|vrf|vpn|lsp|tunnel|tenant|client)");

  private enum Rows {
    LINKS,
    DEMANDS,
    NODES
  }

  private final Place place;
  private final String kind;
  private final Rows rows;
  private final Map<String, List<Suspicion>> suspicions = new HashMap<>();
  private final Map<String, LeftOutColumn> columns = new LinkedHashMap<>();

  private Doubts(
      Place place,
      Uses uses,
      String kind,
      Rows rows,
      Collection<String> names,
      Roles roles,
      Function<String, List<Suspicion>> candidates) {
    this.place = place;
    this.kind = kind;
    this.rows = rows;
    for (String name : names) {
      if (!uses.isUsed(kind, name) && !roles.isIgnored(name)) {
        suspicions.put(
            name, candidates.apply(name).stream().filter(each -> each.fits(name)).toList());
        if (!requireNonNull(suspicions.get(name)).isEmpty()) {
          columns.put(name, new LeftOutColumn(name));
        }
      }
    }
  }

  /** A role that has its column raises no doubt about another. */
  public static Doubts aboutLinks(Draft draft, LinkAttributes read, Roles roles) {
    List<Suspicion> all = new ArrayList<>(Suspicion.OUT_OF_SERVICE);
    all.addAll(Suspicion.LIMIT_ON_LINK);
    Settings options = roles.options;
    // OSMnx lists each direction, and says oneway only as a note.
    if (!options.has(ReadingOptions.LINKS) && !draft.attributeNames.contains("osmid")) {
      all.addAll(Suspicion.DIRECTION);
    }
    addIf(
        all,
        read.capacity.isPresent() && read.count.isEmpty() && !read.capacityIsTotal,
        Suspicion.COUNT);
    addIf(all, read.capacity.isPresent(), Suspicion.WAY_BACK);
    addIf(all, read.unit.isEmpty() && !options.has(CAPACITY_UNIT), Suspicion.UNIT);
    addIf(
        all,
        read.weight.isEmpty()
            && !options.has(COST_ATTR)
            && read.cost.filter(Role.IGP_WEIGHT::isNamedBy).isEmpty(),
        Suspicion.WEIGHT);
    addIf(all, read.latency.isEmpty(), Suspicion.LATENCY);
    addIf(all, read.upgradeCost.isEmpty(), Suspicion.PRICE);
    all.add(Suspicion.MODULES);
    addIf(all, roles.first(Role.RISK_GROUP, draft.attributeNames).isEmpty(), Suspicion.GROUP);
    return new Doubts(
        draft.place,
        draft.uses,
        draft.kindOfAttribute(),
        Rows.LINKS,
        draft.attributeNames,
        roles,
        name -> all);
  }

  private static void addIf(List<Suspicion> all, boolean applies, Suspicion suspicion) {
    if (applies) {
      all.add(suspicion);
    }
  }

  /** With {@code isWide}, the table has a column for each period or for each pair. */
  public static Doubts aboutDemands(Headings table, boolean isWide) {
    Roles roles = table.roles();
    List<Suspicion> usual = new ArrayList<>(Suspicion.OUT_OF_SERVICE);
    Collections.addAll(usual, Suspicion.DEMAND_FACTOR, Suspicion.TUNNEL);
    addIf(usual, !roles.options.has(DEMAND_UNIT), Suspicion.UNIT);
    addIf(usual, !roles.options.has(MIRROR_DEMANDS), Suspicion.MIRRORED);
    // Whoever has named the demand's column has chosen among them.
    boolean chosen = !roles.given(Role.DEMAND, table.names()).isEmpty();
    return new Doubts(
        table.body().place(),
        table.uses(),
        "column",
        Rows.DEMANDS,
        table.namesInUse(),
        roles,
        name -> {
          boolean derived =
              (isWide ? Summaries.meansSummary(name) : Summaries.meansTotal(name))
                  || name.matches("(?is).*(%|growth|cagr|cost|price|cap|hops).*");
          boolean timeOrRate =
              Times.isTime(name) || Times.isCalendarWord(name) || Rates.ofHeading(name).isPresent();
          List<Suspicion> all = new ArrayList<>(usual);
          addIf(
              all,
              !chosen && !derived && !LeftOutColumn.isHarmless(name),
              isWide || timeOrRate ? Suspicion.MORE_PERIODS : Suspicion.MORE_DEMAND);
          return all;
        });
  }

  public static Doubts aboutNodes(
      Place place, Uses uses, String kind, Collection<String> names, Roles roles) {
    return new Doubts(place, uses, kind, Rows.NODES, names, roles, name -> Suspicion.OF_NODES);
  }

  /** Does it all for a table of nodes, whose names are in this column. */
  public static void raiseAboutNodes(Headings table, int id, Uses uses, String kind) {
    Doubts doubts = aboutNodes(table.body().place(), uses, kind, table.names(), table.roles());
    table
        .data(new int[] {id}, cell -> false)
        .forEach(row -> doubts.add(row.line(), table.cellsOf(row), row.get(id)));
    doubts.raise();
  }

  /** Whether any column is worth a look. */
  public boolean needRows() {
    return !columns.isEmpty();
  }

  /** Takes a row's cells by heading, and what it shares with the other rows for the same nodes. */
  public void add(int line, UnaryOperator<String> cells, Object pair) {
    columns.forEach((name, column) -> column.add(line, cells.apply(name), pair));
  }

  public void raise() {
    for (LeftOutColumn column : columns.values()) {
      requireNonNull(suspicions.get(column.name)).stream()
          .filter(suspicion -> suspicion.cell().apply(column).isPresent())
          .findFirst()
          .ifPresentOrElse(
              suspicion -> raise(column, suspicion), () -> raiseIfAlternatives(column));
    }
  }

  private void raise(LeftOutColumn column, Suspicion suspicion) {
    LeftOutColumn.Cell cell = suspicion.cell().apply(column).orElseThrow();
    String finding = holds(column, cell) + ", which " + suspicion.meaning();
    Topic[] topics = suspicion.topics().toArray(Topic[]::new);

    String option = suspicion.reading().apply(column.name);
    place.doubt(
        cell.line(),
        finding
            + "; "
            + (option.isEmpty() ? "" : option + " reads it so, and ")
            + Roles.ignoring(column.name)
            + " leaves the column out",
        topics);
  }

  private void raiseIfAlternatives(LeftOutColumn column) {
    String heading = String.join(" ", LeftOutColumn.words(column.name));
    boolean alternatives =
        SCENARIO.matcher(heading).matches()
            || (rows == Rows.LINKS
                ? column.repeatsPairsInTime()
                : column.splitsMostPairs()
                    && !KIND_OF_TRAFFIC.matcher(heading).matches()
                    && !column.isOwnToEachRow());
    if (rows != Rows.NODES && alternatives && !column.differing().isEmpty()) {
      LeftOutColumn.Cell earlier = column.differing().get(0);
      LeftOutColumn.Cell cell = column.differing().get(1);
      place.doubt(
          cell.line(),
          holds(column, cell)
              + " here and "
              + Place.quote(earlier.text())
              + " on line "
              + earlier.line()
              + " for the same nodes, so the rows may be alternatives; "
              + (rows == Rows.LINKS
                  ? "keep those of one"
                  : Roles.choosing(Role.PERIOD, column.name) + " makes them a series")
              + ", or "
              + Roles.ignoring(column.name)
              + " counts all at once");
    }
  }

  private String holds(LeftOutColumn column, LeftOutColumn.Cell cell) {
    return "the " + kind + " " + Place.quote(column.name) + " holds " + Place.quote(cell.text());
  }
}
