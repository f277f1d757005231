package io.flowpack.internal.ecmp;

import java.util.Arrays;

/** Writes to arrays, and remembers what was there. */
final class Undo {
  private double[][] arrays = new double[64][];
  private int[] indices = new int[64];
  private double[] values = new double[64];
  private int size;

  void set(double[] array, int index, double value) {
    if (size == arrays.length) {
      arrays = Arrays.copyOf(arrays, 2 * size);
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    arrays[size] = array;
    indices[size] = index;
    values[size++] = array[index];
    array[index] = value;
  }

  /** Makes one array the same as another. */
  void copy(double[] from, double[] to) {
    for (int i = 0; i < from.length; i++) {
      if (to[i] != from[i]) {
        set(to, i, from[i]);
      }
    }
  }

  int size() {
    return size;
  }

  void forget() {
    size = 0;
  }

  void revertTo(int mark) {
    while (size > mark) {
      size--;
      arrays[size][indices[size]] = values[size];
    }
  }
}
