package io.flowpack.io.internal.draft;

import com.google.common.collect.Lists;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.Labels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Warns of left-out columns whose cells suggest that they matter, and names the options that settle
 * it.
 */
public final class Doubts {
  private static final int MOST_NAMED = 12;

  private final Place place;
  private final Uses uses;
  private final String kind;
  private final boolean ofLinks;

  private Doubts(Place place, Uses uses, String kind, boolean ofLinks) {
    this.place = place;
    this.uses = uses;
    this.kind = kind;
    this.ofLinks = ofLinks;
  }

  /** Takes what the format calls a link's named values. */
  public static Doubts aboutLinks(Place place, Uses uses, String kind) {
    return new Doubts(place, uses, kind, true);
  }

  public static Doubts aboutDemands(Place place, Uses uses) {
    return new Doubts(place, uses, "column", false);
  }

  /** Whether a column's cells are worth looking at. */
  public boolean concern(String name, Roles roles) {
    // The loads that --graphml and --links-csv write are results, and no input.
    boolean result = ofLinks && Set.of("load", "utilization").contains(name);
    return !uses.isUsed(kind, name)
        && !roles.isIgnored(name)
        && !LeftOutColumn.isHarmless(name)
        && !result;
  }

  public void raise(Collection<LeftOutColumn> columns) {
    List<LeftOutColumn> numeric = new ArrayList<>();
    for (LeftOutColumn column : columns) {
      if (column.saysNothing()) {
        uses.settle(kind, column.name);
      } else if (column.outOfService().isPresent()) {
        LeftOutColumn.Cell cell = column.outOfService().get();
        warn(
            cell,
            column,
            "holds "
                + Place.quote(cell.text())
                + ", but was left out, so this "
                + (ofLinks ? "link" : "demand")
                + " counts as in service; "
                + Roles.choosing(Role.STATUS, column.name)
                + " leaves out those that are not");
      } else if (column.number().isPresent()) {
        numeric.add(column);
      } else if (column.unit().isPresent()) {
        warnOfUnits(column, column.unit().get());
      } else if (!column.differing().isEmpty()) {
        warnOfDifference(column, column.differing().get(0), column.differing().get(1));
      } else if (column.no().isPresent()) {
        warnOfFlags(column, column.no().get());
      }
    }
    if (!numeric.isEmpty()) {
      warnOfNumbers(numeric);
    }
  }

  private void warnOfDifference(
      LeftOutColumn column, LeftOutColumn.Cell earlier, LeftOutColumn.Cell cell) {
    warn(
        cell,
        column,
        "was left out, but holds "
            + Place.quote(cell.text())
            + " here and "
            + Place.quote(earlier.text())
            + " on line "
            + earlier.line()
            + " for the same nodes; "
            + (ofLinks
                ? "both count as links, unless --column ROLE=HEADING says what it is"
                : "both demands are carried at once, unless "
                    + Roles.choosing(Role.PERIOD, column.name)
                    + " makes them a series"));
  }

  private void warnOfUnits(LeftOutColumn column, LeftOutColumn.Cell unit) {
    warn(
        unit,
        column,
        "was left out, with units such as "
            + Place.quote(unit.text())
            + "; "
            + Roles.choosing(Role.UNIT, column.name)
            + " reads them");
  }

  private void warnOfFlags(LeftOutColumn column, LeftOutColumn.Cell no) {
    warn(
        no,
        column,
        "says "
            + Place.quote(no.text())
            + ", but was left out; "
            + Roles.choosing(Role.STATUS, column.name)
            + " leaves out such rows, and --column ROLE=HEADING gives it any other role");
  }

  private void warnOfNumbers(List<LeftOutColumn> columns) {
    List<String> names = Lists.transform(columns, column -> column.name);
    names.forEach(name -> uses.settle(kind, name));
    LeftOutColumn.Cell cell = columns.get(0).number().orElseThrow();
    String all = names.size() <= MOST_NAMED ? String.join(",", names) : names.get(0);
    place.warn(
        cell.line(),
        "the "
            + kind
            + (names.size() == 1 ? " " : "s ")
            + Labels.some(Lists.transform(names, Place::quote), MOST_NAMED)
            + (names.size() == 1 ? " was" : " were")
            + " left out, with numbers such as "
            + Place.quote(cell.text())
            + ", which may change the answer; "
            + (ofLinks
                ? "--column ROLE=HEADING reads one as capacity, count, weight, latency or the like"
                : Roles.choosing(Role.PERIODS, all)
                    + " reads more periods, and --column ROLE=HEADING any other role")
            + "; "
            + Roles.ignoring(all)
            + " confirms it");
  }

  private void warn(LeftOutColumn.Cell cell, LeftOutColumn column, String doubt) {
    uses.settle(kind, column.name);
    place.warn(
        cell.line(),
        "the "
            + kind
            + " "
            + Place.quote(column.name)
            + " "
            + doubt
            + "; "
            + Roles.ignoring(column.name)
            + " confirms it");
  }
}
