package io.flowpack.io.internal.matrices;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.packing.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Reads a matrix from a table, with names along the top, the side, both or neither. */
final class MatrixTable {
  private MatrixTable() {}

  static MatrixDraft read(Table whole, EntryRule entries, Settings options) throws InputException {
    Table table = withoutTitle(whole);
    Place place = table.place();
    if (table.rows().isEmpty()) {
      throw place.error(0, "has no numbers");
    }
    Row top = table.rows().get(0);
    boolean emptyCorner = top.get(0).isEmpty();
    boolean hasHeadings =
        table.rows().size() > 1
            && (emptyCorner || top.cells().stream().noneMatch(MatrixTable::isNumber));
    Table body = table.from(hasHeadings ? 1 : 0);
    int width = body.rows().get(0).size();
    // R leaves the corner out, so that its headings are one short.
    boolean noCorner = hasHeadings && top.size() == width - 1 && !emptyCorner;
    int first =
        (hasHeadings && emptyCorner)
                || noCorner
                || body.rows().stream().noneMatch(row -> isNumber(row.get(0)))
            ? 1
            : 0;
    width = hasHeadings && !noCorner ? top.size() : width;
    if (width <= first) {
      throw place.error(top.line(), "there are no numbers on this line");
    }
    refuseTotals(place, top, body.rows().get(body.rows().size() - 1));
    NumberReader numbers = body.numbers(column -> column >= first, options.find(DECIMAL));
    double[][] values = new double[body.rows().size()][];
    for (int r = 0; r < values.length; r++) {
      Row row = body.rows().get(r);
      if (row.size() != width) {
        throw place.error(
            row.line(), "this row has " + row.size() + " cells, where " + width + " are expected");
      }
      values[r] = new double[width - first];
      for (int column = first; column < width; column++) {
        values[r][column - first] = entries.read(numbers, place, row.line(), row.get(column));
      }
    }
    return new MatrixDraft(
        Matrix.ofRows(values),
        first == 0 ? List.of() : Lists.transform(body.rows(), row -> row.get(0)),
        hasHeadings ? top.cells().subList(noCorner ? 0 : first, top.size()) : List.of(),
        place);
  }

  /** A spreadsheet's sums would pass for one more row or column, and change the answer. */
  private static void refuseTotals(Place place, Row top, Row last) throws InputException {
    Predicate<String> isTotal = name -> Names.key(name).matches("(grand)?totals?|sum");
    if (isTotal.test(last.get(0))) {
      throw place.error(
          last.line(), "this looks like a row of totals, which would count as data; remove it");
    }
    if (isTotal.test(top.get(top.size() - 1))) {
      throw place.error(
          top.line(),
          "the last column looks like one of totals, which would count as data; remove it");
    }
  }

  /** A title is a row of text that is too short to be the headings of the last row. */
  private static Table withoutTitle(Table table) {
    int width = table.rows().isEmpty() ? 0 : table.rows().get(table.rows().size() - 1).size();
    return table.from(
        (int)
            table.rows().stream()
                .takeWhile(
                    row ->
                        (row.size() < width - 1 || (row.size() == 1 && width > 1))
                            && row.cells().stream().noneMatch(MatrixTable::isNumber))
                .count());
  }

  /** NaN counts, so that a faulty entry is reported rather than taken for a name. */
  private static boolean isNumber(String cell) {
    return Ascii.equalsIgnoreCase(cell, "nan")
        || Arrays.stream(DecimalMark.values())
            .anyMatch(mark -> !Double.isNaN(Numerals.parse(cell, mark)));
  }
}
