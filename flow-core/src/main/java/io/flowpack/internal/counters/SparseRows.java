package io.flowpack.internal.counters;

import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;

/** A sparse matrix. Row r has the entries from first[r] up to first[r + 1]. */
final class SparseRows {
  final int[] first;
  final int[] column;
  final double[] value;

  private SparseRows(int[] first, int[] column, double[] value) {
    this.first = first;
    this.column = column;
    this.value = value;
  }

  /** Adds one row's entries to an empty sum. */
  @FunctionalInterface
  interface RowSource {
    void addTo(SparseSum sum, int row);
  }

  static SparseRows of(int rows, int columns, RowSource source) {
    int[] first = new int[rows + 1];
    IntList column = new IntList();
    DoubleList value = new DoubleList();
    SparseSum sum = new SparseSum(columns);
    for (int row = 0; row < rows; row++) {
      sum.clear();
      source.addTo(sum, row);
      for (int i = 0; i < sum.size(); i++) {
        column.add(sum.index(i));
        value.add(sum.value(i));
      }
      first[row + 1] = column.size();
    }
    return new SparseRows(first, column.toArray(), value.toArray());
  }

  int rows() {
    return first.length - 1;
  }

  boolean isEmpty(int row) {
    return first[row] == first[row + 1];
  }

  double dot(int row, double[] byColumn) {
    double sum = 0;
    for (int at = first[row]; at < first[row + 1]; at++) {
      sum += value[at] * byColumn[column[at]];
    }
    return sum;
  }

  void addTo(SparseSum sum, int row, double factor) {
    for (int at = first[row]; at < first[row + 1]; at++) {
      sum.add(column[at], factor * value[at]);
    }
  }

  SparseRows transposed(int columns) {
    int[] start = new int[columns + 1];
    for (int each : column) {
      start[each + 1]++;
    }
    for (int each = 0; each < columns; each++) {
      start[each + 1] += start[each];
    }
    SparseRows turned =
        new SparseRows(start.clone(), new int[column.length], new double[column.length]);
    for (int row = 0; row < rows(); row++) {
      for (int at = first[row]; at < first[row + 1]; at++) {
        int to = start[column[at]]++;
        turned.column[to] = row;
        turned.value[to] = value[at];
      }
    }
    return turned;
  }
}
