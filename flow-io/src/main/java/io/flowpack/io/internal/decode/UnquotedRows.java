package io.flowpack.io.internal.decode;

import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.primitives.Ints;
import io.flowpack.io.internal.values.Names;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;

/**
 * The rows of a text with no quotes, where each line is a row and each separator ends a cell. Only
 * the places of the lines are kept, so a large file is read in a fifth less time than through the
 * parser.
 */
final class UnquotedRows extends AbstractList<Row> implements RandomAccess {
  /** Longer lines are left to the parser, which has limits on cells. */
  private static final int LONGEST_LINE = 16_000;

  /** For each row: where it starts, where it ends, and its line. */
  private static final int INTS = 3;

  private static final int MOST_USUAL_CELLS = 32;

  private final String text;
  private final char separator;
  private final boolean hasApostrophes;
  private int[] places = new int[16 * INTS];
  private int rows;

  /** How many cells the first row has; the others mostly have as many. */
  private int usualCells = 1;

  private UnquotedRows(String text, char separator) {
    this.text = text;
    this.separator = separator;
    hasApostrophes = text.indexOf('\'') >= 0;
  }

  /** Returns the rows that {@link Csv#isRow} keeps, unless the text needs a real parser. */
  static Optional<List<Row>> of(String text, char separator) {
    if (text.indexOf('"') >= 0) {
      return Optional.empty();
    }
    UnquotedRows rows = new UnquotedRows(text, separator);
    for (int start = 0, line = 1; start < text.length(); line++) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      if (end - start > LONGEST_LINE) {
        return Optional.empty();
      }
      rows.addIfRow(start, end, line);
      start = end + 1;
    }
    return Optional.of(rows);
  }

  private void addIfRow(int start, int end, int line) {
    if (Character.isLetterOrDigit(text.charAt(start)) || Csv.isRow(split(start, end, line))) {
      usualCells =
          rows == 0 ? Math.min(split(start, end, line).size(), MOST_USUAL_CELLS) : usualCells;
      int at = INTS * rows++;
      places = Ints.ensureCapacity(places, at + INTS, at);
      places[at] = start;
      places[at + 1] = end;
      places[at + 2] = line;
    }
  }

  @Override
  public Row get(int index) {
    int at = INTS * checkElementIndex(index, rows);
    return split(places[at], places[at + 1], places[at + 2]);
  }

  private Row split(int start, int end, int line) {
    String[] cells = new String[usualCells];
    int count = 0;
    boolean isTrimmed = !hasApostrophes;
    for (int from = start; from <= end; ) {
      int to = from;
      while (to < end && text.charAt(to) != separator) {
        to++;
      }
      cells = count < cells.length ? cells : Arrays.copyOf(cells, 2 * count);
      cells[count++] = text.substring(from, to);
      isTrimmed &=
          from < to
              && Names.isVisibleAscii(text.charAt(from))
              && Names.isVisibleAscii(text.charAt(to - 1));
      from = to + 1;
    }
    List<String> all = Arrays.asList(count == cells.length ? cells : Arrays.copyOf(cells, count));
    return isTrimmed ? new Row(line, all) : Row.trimmed(line, all);
  }

  @Override
  public int size() {
    return rows;
  }
}
