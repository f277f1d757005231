package io.flowpack.packing;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** An immutable matrix of finite numbers, dense or sparse, stored by column. */
public final class Matrix {
  private final int rows;
  final RowValues[] columns;
  final long entries;
  private final double smallest;
  private final double largest;

  private Matrix(int rows, RowValues[] columns) {
    checkArgument(rows > 0 && columns.length > 0, "a matrix needs a row and a column");
    this.rows = rows;
    this.columns = columns;
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (RowValues column : columns) {
      for (int i = 0; i < column.size(); i++) {
        checkArgument(column.row(i) < rows, "row %s is outside the matrix", column.row(i));
        checkArgument(
            Double.isFinite(column.value(i)), "an entry in row %s is not finite", column.row(i));
        all.accept(column.value(i));
      }
    }
    entries = all.getCount();
    if (entries < (long) rows * columns.length) {
      all.accept(0);
    }
    smallest = all.getMin();
    largest = all.getMax();
  }

  /** Returns the matrix with {@code entries[row][column]}. */
  public static Matrix ofRows(double[]... entries) {
    RowValues[] columns = new RowValues[entries.length == 0 ? 0 : entries[0].length];
    for (double[] row : entries) {
      checkArgument(
          row.length == columns.length, "rows have %s and %s entries", columns.length, row.length);
    }
    Arrays.setAll(
        columns,
        column ->
            new RowValues(null, Arrays.stream(entries).mapToDouble(row -> row[column]).toArray()));
    return new Matrix(entries.length, columns);
  }

  /** Returns the matrix with these columns, which may be sparse. */
  public static Matrix ofColumns(int rows, List<RowValues> columns) {
    return new Matrix(rows, columns.toArray(new RowValues[0]));
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns.length;
  }

  /** Returns the smallest entry. */
  public double smallest() {
    return smallest;
  }

  /** Returns the largest entry. */
  public double largest() {
    return largest;
  }

  /** Returns the rows in which every entry is zero. */
  public ImmutableIntArray emptyRows() {
    BitSet used = new BitSet(rows);
    for (RowValues column : columns) {
      for (int i = 0; i < column.size(); i++) {
        if (column.value(i) != 0) {
          used.set(column.row(i));
        }
      }
    }
    return ImmutableIntArray.copyOf(IntStream.range(0, rows).filter(row -> !used.get(row)));
  }
}
