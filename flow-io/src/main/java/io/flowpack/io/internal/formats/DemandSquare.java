package io.flowpack.io.internal.formats;

import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads demands from a square with origins down its side and the same nodes along its top. */
final class DemandSquare {
  private static final Set<String> NO_DEMAND = Set.of("", "-", "0");

  private DemandSquare() {}

  /** Finds a square whose side and top agree. */
  static Optional<Headings> find(Table table) {
    return Headings.find(table, row -> row.size() > 2)
        .filter(
            headings ->
                headings.body().rows().size() == headings.row().size() - 1
                    && origins(headings.body()).equals(destinations(headings.row())));
  }

  /** Finds what was meant to be a square, so that its fault can be named. */
  static Optional<Headings> findFaulty(Table table) {
    return Headings.find(table, row -> row.size() > 2)
        .filter(
            headings ->
                headings.row().get(0).isEmpty()
                    || !Collections.disjoint(
                        origins(headings.body()), destinations(headings.row())));
  }

  private static Set<String> origins(Table body) {
    return body.rows().stream()
        .map(row -> row.get(0).toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  private static Set<String> destinations(Row top) {
    return top.cells().stream()
        .skip(1)
        .map(name -> name.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  static DemandList read(Headings headings, InputOptions options) throws InputException {
    Place place = headings.body().place();
    List<String> targets = targets(headings);
    NumberReader.Amounts amounts =
        headings
            .body()
            .numbers(column -> column > 0, options.decimalMark())
            .amounts("demand", Rates.ofHeading(headings.row().get(0)));
    DemandList demands = new DemandList(place);
    List<Integer> linesOfEmptyCells = new ArrayList<>();
    for (Row row : headings.rows()) {
      for (int i = 0; i < targets.size(); i++) {
        String cell = row.get(i + 1);
        if (!NO_DEMAND.contains(cell)) {
          demands.add(row.line(), row.get(0), targets.get(i), amounts.read(cell, row.line()));
        } else if (cell.isEmpty() && !targets.get(i).equals(row.get(0))) {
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
    demands.unit = amounts.finish();
    demands.origin = "a square with origins as rows";
    return demands;
  }

  /**
   * Pairs the top with the side. A heading that differs only in letter case takes its row's
   * spelling.
   */
  private static List<String> targets(Headings headings) throws InputException {
    Place place = headings.body().place();
    Map<String, Integer> unpaired = new LinkedHashMap<>();
    for (Row row : headings.rows()) {
      if (unpaired.put(row.get(0), row.line()) != null) {
        throw place.error(row.line(), "the origin " + Place.quote(row.get(0)) + " is repeated");
      }
    }
    List<String> targets = new ArrayList<>();
    for (String heading : Iterables.skip(headings.row().cells(), 1)) {
      Optional<String> origin =
          unpaired.containsKey(heading)
              ? Optional.of(heading)
              : unpaired.keySet().stream().filter(heading::equalsIgnoreCase).findFirst();
      targets.add(
          origin.orElseThrow(
              () ->
                  place.error(
                      headings.row().line(),
                      "the destination "
                          + Place.quote(heading)
                          + " has no row of its own; it may be misspelt or repeated, or the file"
                          + " cut off")));
      unpaired.remove(origin.get());
    }
    if (!unpaired.isEmpty()) {
      Map.Entry<String, Integer> extra = unpaired.entrySet().iterator().next();
      throw place.error(
          extra.getValue(),
          "the origin " + Place.quote(extra.getKey()) + " is not among the destinations");
    }
    return targets;
  }
}
