package io.flowpack.internal.graph;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A growable list of ints for hot loops. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public void addReversed(int[] more) {
    for (int i = more.length - 1; i >= 0; i--) {
      add(more[i]);
    }
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public boolean contains(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }

  public int removeLast() {
    return values[--size];
  }

  /** Removes a value that is present, and puts the last one in its place. */
  public void removeValue(int value) {
    int at = size - 1;
    while (values[at] != value) {
      at--;
    }
    values[at] = values[--size];
  }

  /** Keeps the first {@code size} values. */
  public void truncate(int size) {
    this.size = size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  public static void shuffle(int[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      int j = random.nextInt(i + 1);
      int swapped = values[i];
      values[i] = values[j];
      values[j] = swapped;
    }
  }
}
