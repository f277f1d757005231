package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The rows of a CSV file or a sheet that are not empty.
 *
 * @param place the file or sheet
 * @param rows the rows, titles and headings included
 * @param separator what the cells were split at; a comma for a sheet, whose numbers use a point
 * @param caption the comments that a file starts with, or the name of a sheet
 */
public record Table(Place place, List<Row> rows, char separator, String caption) {
  /** Returns the table from this row on. */
  public Table from(int row) {
    return with(rows.subList(row, rows.size()));
  }

  /** Returns a table of the same file with other rows. */
  public Table with(List<Row> others) {
    return new Table(place, others, separator, caption);
  }

  /** Returns the same rows, whose remarks go to another list. */
  public Table remarkingTo(List<Remark> remarks) {
    return new Table(new Place(place.name(), remarks), rows, separator, caption);
  }

  /**
   * Works out the decimal mark from the numbers in the chosen columns. One such as 12,5 settles it
   * for all; where there are only ones such as 1,250, the separator or the user must.
   */
  public NumberReader numbers(IntPredicate columns, Optional<DecimalMark> given)
      throws InputException {
    if (given.isPresent()) {
      return new NumberReader(place, given.get());
    }
    Row doubtfulRow = null;
    String doubtful = "";
    for (Row row : rows) {
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        if (columns.test(column) && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
          boolean point = !Double.isNaN(Numerals.parseWithAnyUnit(cell, DecimalMark.POINT));
          boolean comma = !Double.isNaN(Numerals.parseWithAnyUnit(cell, DecimalMark.COMMA));
          if (point != comma) {
            return new NumberReader(place, point ? DecimalMark.POINT : DecimalMark.COMMA);
          }
          if (point && (doubtfulRow == null || (cell.contains(",") && !doubtful.contains(",")))) {
            doubtfulRow = row;
            doubtful = cell;
          }
        }
      }
    }
    if (doubtfulRow != null) {
      settleDoubt(doubtfulRow.line(), doubtful);
    }
    return new NumberReader(place);
  }

  private void settleDoubt(int line, String cell) throws InputException {
    boolean hasComma = cell.contains(",");
    String cause =
        Place.quote(cell)
            + " could have a decimal mark or a thousands separator; say which mark the file uses"
            + " with --decimal point or --decimal comma";
    if (separator == ';' || (hasComma && separator != ',')) {
      throw place.error(line, cause);
    }
    if (separator == '\t') {
      place.doubt(line, cause);
    } else if (hasComma) {
      place.warn(
          line,
          Place.quote(cell)
              + " was read as "
              + Numerals.parseWithAnyUnit(cell, DecimalMark.POINT)
              + "; if the file uses decimal commas, add --decimal comma");
    }
  }
}
