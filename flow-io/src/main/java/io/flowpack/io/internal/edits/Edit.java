package io.flowpack.io.internal.edits;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.Flags;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Map;

/**
 * One edit as it was written, with the cells that its action needs and no others.
 *
 * @param cells those that are filled in; numbers have a decimal point
 * @param origin the file, or the row itself if it stands in none
 * @param keepsLinks whether what it removes in the chosen period stays in the network, and is down
 */
public record Edit(
    EditAction action,
    ImmutableMap<Column, String> cells,
    String origin,
    int line,
    boolean keepsLinks) {

  static Edit of(Map<Column, String> written, Place place, int line) throws InputException {
    Map<Column, String> cells = new EnumMap<>(written);
    cells.values().removeIf(String::isEmpty);
    String name = cells.getOrDefault(Column.ACTION, "");
    EditAction action =
        EditAction.named(name)
            .orElseThrow(
                () ->
                    place.error(
                        line,
                        "the action "
                            + Place.quote(name)
                            + " is none of "
                            + Joiner.on(", ").join(EditAction.values())));
    cells.put(Column.ACTION, action.toString());
    for (Column column : Column.values()) {
      if (!cells.containsKey(column) && action.needs().contains(column)) {
        throw place.error(line, action + " needs a " + column);
      }
      if (cells.containsKey(column) && !action.reads(column)) {
        throw place.error(
            line,
            action
                + " has no use for the "
                + column
                + " "
                + Place.quote(cells.getOrDefault(column, "")));
      }
    }
    String oneWay = cells.getOrDefault(Column.ONE_WAY, "");
    if (!oneWay.isEmpty()) {
      boolean yes =
          Flags.parse(oneWay)
              .orElseThrow(
                  () ->
                      place.error(
                          line, "one_way is " + Place.quote(oneWay) + ", but must be yes or no"));
      cells.compute(Column.ONE_WAY, (column, text) -> yes ? "yes" : null);
    }
    return new Edit(
        action, ImmutableMap.copyOf(cells), place.name(), line, /* keepsLinks= */ false);
  }

  public Edit keepingLinks(boolean keeps) {
    return new Edit(action, cells, origin, line, keeps);
  }

  public boolean has(Column column) {
    return cells.containsKey(column);
  }

  /** Returns a cell, which is empty if it was not filled in. */
  public String get(Column column) {
    return requireNonNull(cells.getOrDefault(column, ""));
  }

  public InputException error(String cause) {
    return new InputException(origin, line, cause);
  }

  /** Returns a reader whose errors name where the edit stands. */
  public NumberReader numbers() {
    return new NumberReader(new Place(origin, new ArrayList<>()));
  }
}
