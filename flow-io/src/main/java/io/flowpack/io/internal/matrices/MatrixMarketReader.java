package io.flowpack.io.internal.matrices;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.RowValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** Reads Matrix Market files: coordinate or array; real, integer or pattern; any real symmetry. */
final class MatrixMarketReader {
  private record Entry(int line, int row, int column, double value) {}

  private final Place place;
  private final NumberReader numbers;
  private final EntryRule allowed;
  private final boolean dense;
  private final boolean pattern;

  /** The factor that gives the entry across the diagonal; 0 where the file lists all entries. */
  private final int mirror;

  private final List<Entry> entries = new ArrayList<>();

  private MatrixMarketReader(Place place, Row banner, EntryRule allowed) throws InputException {
    this.place = place;
    this.allowed = allowed;
    numbers = new NumberReader(place);
    String kind = Ascii.toLowerCase(String.join(" ", banner.cells()));
    if (!kind.matches(
        "%%matrixmarket matrix (coordinate pattern|(coordinate|array) (real|double|integer))"
            + " (general|symmetric|skew-symmetric)")) {
      throw place.error(
          banner.line(),
          "only real, integer and pattern matrices are supported, but this is "
              + Place.quote(kind));
    }
    dense = kind.contains("array");
    pattern = kind.contains("pattern");
    mirror = kind.endsWith("general") ? 0 : kind.contains("skew") ? -1 : 1;
    if (mirror < 0 && allowed != EntryRule.ANY) {
      throw place.error(
          banner.line(), "a skew-symmetric matrix has negative entries, which only a game allows");
    }
  }

  static boolean recognizes(Text text) {
    return Ascii.toLowerCase(text.opening().stripLeading()).startsWith("%%matrixmarket");
  }

  static MatrixDraft read(Text text, EntryRule allowed) throws InputException {
    List<Row> lines = Lists.newArrayList(text.words());
    MatrixMarketReader reader = new MatrixMarketReader(text.place(), lines.get(0), allowed);
    lines.removeIf(row -> row.get(0).startsWith("%"));
    if (lines.isEmpty()) {
      throw text.place().error(0, "has no size line; the file may be cut off");
    }
    return reader.read(lines.get(0), lines.subList(1, lines.size()));
  }

  private MatrixDraft read(Row size, List<Row> lines) throws InputException {
    LineChecks.checkWords(
        place, size, dense ? 2 : 3, dense ? 2 : 3, dense ? "ROWS COLUMNS" : "ROWS COLUMNS ENTRIES");
    int rows = numbers.whole(size.get(0), size.line(), "number of rows", Limits.MOST_NODES);
    int columns = numbers.whole(size.get(1), size.line(), "number of columns", Limits.MOST_NODES);
    if (rows == 0 || columns == 0 || (mirror != 0 && rows != columns)) {
      throw place.error(
          size.line(), "a matrix needs rows and columns, and a symmetric one as many of each");
    }
    Limits.checkHeap(place, size.line(), (2.0 * rows + 4.0 * columns) * Limits.BYTES_PER_ENTRY);
    long stated =
        !dense
            ? numbers.whole(size.get(2), size.line(), "number of entries", Integer.MAX_VALUE)
            : mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2;
    LineChecks.checkCount(place, size.line(), "entries", stated, lines.size());
    if (dense) {
      readArray(rows, columns, lines.iterator());
    } else {
      for (Row line : lines) {
        LineChecks.checkWords(
            place,
            line,
            pattern ? 2 : 3,
            pattern ? 2 : 3,
            pattern ? "ROW COLUMN" : "ROW COLUMN VALUE");
        add(line, index(line, 0, rows), index(line, 1, columns), pattern ? "1" : line.get(2));
      }
    }
    return new MatrixDraft(Matrix.ofColumns(rows, byColumn(columns)), List.of(), List.of(), place);
  }

  private void readArray(int rows, int columns, Iterator<Row> lines) throws InputException {
    for (int column = 0; column < columns; column++) {
      for (int row = mirror == 0 ? 0 : mirror > 0 ? column : column + 1; row < rows; row++) {
        Row line = lines.next();
        LineChecks.checkWords(place, line, 1, 1, "one value");
        add(line, row, column, line.get(0));
      }
    }
  }

  private int index(Row line, int word, int count) throws InputException {
    int index = numbers.whole(line.get(word), line.line(), word == 0 ? "row" : "column", count);
    if (index == 0) {
      throw place.error(line.line(), "rows and columns count from 1");
    }
    return index - 1;
  }

  private void add(Row line, int row, int column, String text) throws InputException {
    double value = allowed.read(numbers, place, line.line(), text);
    entries.add(new Entry(line.line(), row, column, value));
    if (mirror != 0 && row != column) {
      entries.add(new Entry(line.line(), /* row= */ column, /* column= */ row, mirror * value));
    }
  }

  private List<RowValues> byColumn(int columns) throws InputException {
    entries.sort(Comparator.comparingInt(Entry::column).thenComparingInt(Entry::row));
    List<RowValues> all = new ArrayList<>();
    for (int start = 0, end = 0; all.size() < columns; start = end) {
      for (; end < entries.size() && entries.get(end).column() == all.size(); end++) {
        if (end > start && entries.get(end).row() == entries.get(end - 1).row()) {
          throw place.error(
              entries.get(end).line(),
              "this entry was given before, on line " + entries.get(end - 1).line());
        }
      }
      List<Entry> column = entries.subList(start, end);
      all.add(
          RowValues.sparse(
              column.stream().mapToInt(Entry::row).toArray(),
              column.stream().mapToDouble(Entry::value).toArray()));
    }
    return all;
  }
}
