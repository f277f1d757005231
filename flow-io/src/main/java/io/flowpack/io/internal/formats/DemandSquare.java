package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LeftOutColumn;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Summaries;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Demands in a square, with origins down its side and destinations along its top, unless the user
 * says the opposite. It may start in any cell, and have totals or remarks. A pivot table need not
 * list the same nodes both ways.
 */
final class DemandSquare {
  private static final Set<String> NO_DEMAND = Set.of("", "-", "–", "—", "0");

  private final Headings headings;

  /** The column that names the rows. */
  private final int side;

  /** What {@code --column} calls that column, also where the corner is empty. */
  private final String sideHeading;

  private final boolean rowsAreDestinations;

  private final List<Row> rows = new ArrayList<>();
  private final List<Integer> columns = new ArrayList<>();
  private final Set<String> sideNodes = new HashSet<>();
  private final Set<String> topNodes = new HashSet<>();
  private boolean pivot;

  DemandSquare(Headings headings, Predicate<String> isNode) {
    this.headings = headings;
    Row top = headings.row();
    side =
        Math.max(
            0,
            Iterables.indexOf(
                requireNonNull(Iterables.getLast(headings.body().rows())).cells(),
                cell -> !cell.isEmpty()));
    sideHeading = side < top.size() ? headings.names().get(side) : "";
    rowsAreDestinations = headings.roles().confirms(Role.DESTINATIONS, sideHeading);
    pivot =
        (rowsAreDestinations ? Role.TARGET : Role.SOURCE).isNamedBy(top.get(side))
            || Names.key(top.get(side)).equals("rowlabels");
    for (Row row : headings.body().rows()) {
      String name = row.get(side);
      if (!isNode.test(name)
          && (Summaries.meansSummary(name)
              || (row.size() == side + 1 && Role.SOURCE.isUsual(name)))) {
        pivot = true;
      } else if (isNode.test(name) || !name.startsWith("#")) {
        rows.add(row);
        sideNodes.add(Names.loose(name));
      }
    }
    for (int column = side + 1; column < top.size(); column++) {
      String name = top.get(column);
      if (isNode.test(name)
          || sideNodes.contains(Names.loose(name))
          || !(Summaries.meansSummary(name)
              || headings.roles().isIgnored(name)
              || name.matches("(?i)|(remark|note|comment)s?"))) {
        columns.add(column);
        topNodes.add(Names.loose(name));
      }
    }
  }

  /**
   * Finds a square whose side and top agree; or else what was meant to be one, so that its fault
   * can be named.
   */
  static Optional<DemandSquare> find(Table table, Roles roles, Predicate<String> isNode) {
    DemandSquare best = null;
    for (int row = 0; row < Math.min(Headings.MOST_TITLE_ROWS, table.rows().size() - 1); row++) {
      if (table.rows().get(row).size() > 1) {
        DemandSquare square = new DemandSquare(Headings.at(table, row, roles), isNode);
        if (square.isWhole()) {
          return Optional.of(square);
        }
        boolean named =
            !square.columns.isEmpty()
                && square.columns.stream().map(square.headings.row()::get).allMatch(isNode);
        if (best == null && (named || !Collections.disjoint(square.sideNodes, square.topNodes))) {
          best = square;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  boolean isWhole() {
    return rows.size() > 1
        && rows.size() == columns.size()
        && sideNodes.size() == rows.size()
        && sideNodes.equals(topNodes);
  }

  /** Whether a heading for each of its columns stands above it, so that it is rows of a list. */
  boolean isUnder(Headings list) {
    return list.row().line() < headings.row().line()
        && list.row().size() >= headings.row().size()
        && !list.row().cells().contains("");
  }

  String corner() {
    return headings.row().get(side);
  }

  String sideNoun() {
    return rowsAreDestinations ? "destination" : "origin";
  }

  private String topNoun() {
    return rowsAreDestinations ? "origin" : "destination";
  }

  static boolean meansNone(String cell) {
    return NO_DEMAND.contains(cell);
  }

  DemandList read(Settings options) throws InputException {
    Place place = headings.body().place();
    checkNames(place);
    doubtIfSideMayBeDestinations(place);
    Row top = headings.row();
    BitSet numeric = new BitSet();
    columns.forEach(numeric::set);
    AmountColumn amounts =
        AmountColumn.ofTraffic(
            headings.body().numbers(numeric::get, options.find(DECIMAL)),
            options,
            top.get(side),
            headings.unitOfTitle());
    DemandList demands = new DemandList(place);
    List<Integer> linesOfEmptyCells = new ArrayList<>();
    for (Row row : rows) {
      headings.noteTextBeyond(row);
      for (int column : columns) {
        String cell = row.get(column);
        boolean diagonal = top.get(column).equalsIgnoreCase(row.get(side));
        if (!meansNone(cell) && (!diagonal || LeftOutColumn.isAmount(cell))) {
          String ofRow = headings.name(row, side);
          demands.add(
              row.line(),
              rowsAreDestinations ? top.get(column) : ofRow,
              rowsAreDestinations ? ofRow : top.get(column),
              amounts.read(cell, row.line()));
        } else if (cell.isEmpty() && !pivot && !diagonal) {
          linesOfEmptyCells.add(row.line());
        }
      }
    }
    if (!linesOfEmptyCells.isEmpty()) {
      place.warn(
          linesOfEmptyCells.get(0),
          Figures.count(linesOfEmptyCells.size(), "empty cell")
              + " counted as no demand, first on this line");
    }

    IntStream.concat(IntStream.of(side), numeric.stream())
        .filter(column -> column < top.size())
        .forEach(column -> headings.use(column, "demands"));
    headings.accountForRows();
    headings.uses().unusedBy(Set.of()).forEach(demands.uses::leftOut);
    demands.uses.leftOut(
        headings.body().rows().size() - rows.size(), "row", "of totals or comments");
    demands.unit = amounts.finish();
    demands.origin = "a square with " + sideNoun() + "s as rows";
    return demands;
  }

  /** Programs name the rows in the corner, while people often name the columns there. */
  private void doubtIfSideMayBeDestinations(Place place) {
    Roles roles = headings.roles();
    boolean suggested =
        Role.TARGET.isUsual(corner().replaceFirst("[\\\\/|].*", ""))
            || roles.hasChoiceFor(Role.DESTINATIONS);
    if (suggested && !rowsAreDestinations && !roles.confirms(Role.ORIGINS, sideHeading)) {
      place.doubt(
          headings.row().line(),
          "the nodes under "
              + Place.quote(sideHeading)
              + " may be origins or destinations; say which with "
              + Roles.choosing(Role.ORIGINS, sideHeading)
              + " or "
              + Roles.choosing(Role.DESTINATIONS, sideHeading));
    }
  }

  private void checkNames(Place place) throws InputException {
    Map<String, Row> unpaired = new LinkedHashMap<>();
    for (Row row : rows) {
      if (unpaired.put(row.get(side), row) != null) {
        throw place.error(
            row.line(), "the " + sideNoun() + " " + Place.quote(row.get(side)) + " is repeated");
      }
    }
    Set<String> seen = new HashSet<>();
    for (int column : columns) {
      String name = headings.row().get(column);
      if (!seen.add(name) || (!pivot && !sideNodes.contains(Names.loose(name)))) {
        throw place.error(
            headings.row().line(),
            "the "
                + topNoun()
                + " "
                + Place.quote(name)
                + " has no row of its own; it may be misspelt or repeated, or the file cut off");
      }
    }
    for (Row row : pivot ? List.<Row>of() : rows) {
      if (!topNodes.contains(Names.loose(row.get(side)))) {
        throw place.error(
            row.line(),
            "the "
                + sideNoun()
                + " "
                + Place.quote(row.get(side))
                + " is not among the "
                + topNoun()
                + "s");
      }
    }
  }
}
