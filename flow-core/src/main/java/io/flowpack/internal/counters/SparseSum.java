package io.flowpack.internal.counters;

import io.flowpack.internal.graph.IntList;

/** A vector that is mostly zero, and that costs only its entries to read or to clear. */
final class SparseSum {
  private final double[] values;
  private final boolean[] isListed;
  private final IntList listed = new IntList();

  SparseSum(int length) {
    values = new double[length];
    isListed = new boolean[length];
  }

  void add(int index, double amount) {
    if (!isListed[index]) {
      isListed[index] = true;
      listed.add(index);
    }
    values[index] += amount;
  }

  void raiseTo(int index, double amount) {
    if (amount > values[index]) {
      add(index, 0);
      values[index] = amount;
    }
  }

  int size() {
    return listed.size();
  }

  int index(int entry) {
    return listed.get(entry);
  }

  double value(int entry) {
    return values[listed.get(entry)];
  }

  double dot(double[] other) {
    double sum = 0;
    for (int entry = 0; entry < size(); entry++) {
      sum += value(entry) * other[index(entry)];
    }
    return sum;
  }

  void clear() {
    while (listed.size() > 0) {
      int index = listed.removeLast();
      values[index] = 0;
      isListed[index] = false;
    }
  }
}
