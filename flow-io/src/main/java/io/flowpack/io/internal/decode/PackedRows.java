package io.flowpack.io.internal.decode;

import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.primitives.Ints;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;

/**
 * Rows kept as one long text and the places where cells end. Millions of small strings would make
 * the garbage collector, and so reading, slower than linear.
 */
final class PackedRows extends AbstractList<Row> implements RandomAccess {
  private final StringBuilder text = new StringBuilder();
  private int[] cellEnd = new int[64];
  private int[] rowEnd = new int[16];
  private int[] line = new int[16];
  private int cells;
  private int rows;

  @Override
  public boolean add(Row row) {
    cellEnd = Ints.ensureCapacity(cellEnd, cells + row.size() + 1, cells);
    rowEnd = Ints.ensureCapacity(rowEnd, rows + 2, rows);
    line = Ints.ensureCapacity(line, rows + 1, rows);
    for (String cell : row.cells()) {
      cellEnd[++cells] = text.append(cell).length();
    }
    line[rows] = row.line();
    rowEnd[++rows] = cells;
    return true;
  }

  @Override
  public Row get(int index) {
    int first = rowEnd[checkElementIndex(index, rows)];
    String[] row = new String[rowEnd[index + 1] - first];
    for (int i = 0; i < row.length; i++) {
      row[i] = text.substring(cellEnd[first + i], cellEnd[first + i + 1]);
    }
    return new Row(line[index], Arrays.asList(row));
  }

  @Override
  public int size() {
    return rows;
  }
}
