package io.flowpack.internal.tuned.paths;

import java.util.Arrays;

/** Collects the paths of an origin's demands, one demand after another. Its buffers are reused. */
final class PathList {
  int[] firstPath = new int[1];
  int[] end = new int[16];
  double[] flow = new double[16];
  int size;
  private int demand;

  void start(int demands) {
    firstPath = new int[demands + 1];
    size = 0;
    demand = 0;
  }

  /** Gives the current demand a path that it does not have yet. */
  void add(int step, double amount) {
    reserve(1);
    end[size] = step;
    flow[size++] = amount;
  }

  /** Adds flow to a path that the current demand may already have. */
  void merge(int step, double amount) {
    for (int path = firstPath[demand]; path < size; path++) {
      if (end[path] == step) {
        flow[path] += amount;
        return;
      }
    }
    add(step, amount);
  }

  void endDemand() {
    firstPath[++demand] = size;
  }

  /** Takes over a range of whole demands, whose steps have kept their numbers. */
  void copy(OriginFlow old, int from, int to) {
    int first = old.firstPath[from];
    int count = old.firstPath[to] - first;
    reserve(count);
    System.arraycopy(old.pathEnd, first, end, size, count);
    System.arraycopy(old.pathFlow, first, flow, size, count);
    for (int i = from + 1; i <= to; i++) {
      firstPath[++demand] = size + old.firstPath[i] - first;
    }
    size += count;
  }

  private void reserve(int more) {
    if (size + more > end.length) {
      end = Arrays.copyOf(end, 2 * (size + more));
      flow = Arrays.copyOf(flow, end.length);
    }
  }
}
