package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/** A 4-ary min-heap of nodes whose keys can be lowered. */
public final class NodeHeap {
  private static final int ABSENT = -1;

  private final int[] nodes;
  private final double[] keys;
  private final int[] position;
  private int size;

  public NodeHeap(int nodeCount) {
    nodes = new int[nodeCount + 4];
    // Unused keys are infinite, so that a node's four children can be compared without a range
    // check.
    keys = new double[nodeCount + 4];
    Arrays.fill(keys, POSITIVE_INFINITY);
    position = new int[nodeCount];
    Arrays.fill(position, ABSENT);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int node) {
    return position[node] != ABSENT;
  }

  public void clear() {
    for (int i = 0; i < size; i++) {
      position[nodes[i]] = ABSENT;
      keys[i] = POSITIVE_INFINITY;
    }
    size = 0;
  }

  /** Empties the heap into an array from this place on, and returns the place after. */
  public int drainTo(int[] array, int from) {
    int end = from + size;
    System.arraycopy(nodes, 0, array, from, size);
    clear();
    return end;
  }

  /** Adds the node, or lowers its key. */
  public void offer(int node, double key) {
    int at = position[node] == ABSENT ? size++ : position[node];
    while (at > 0) {
      int parent = (at - 1) >> 2;
      if (keys[parent] <= key) {
        break;
      }
      place(at, nodes[parent], keys[parent]);
      at = parent;
    }
    place(at, node, key);
  }

  /** Removes and returns the node with the least key. */
  public int poll() {
    int least = nodes[0];
    size--;
    int node = nodes[size];
    double key = keys[size];
    keys[size] = POSITIVE_INFINITY;
    if (size > 0) {
      int at = 0;
      for (int first = 1; first < size; first = 4 * at + 1) {
        int child = leastOfFour(first);
        if (keys[child] >= key) {
          break;
        }
        place(at, nodes[child], keys[child]);
        at = child;
      }
      place(at, node, key);
    }
    position[least] = ABSENT;
    return least;
  }

  private int leastOfFour(int first) {
    int left = first + isLess(keys[first + 1], keys[first]);
    int right = first + 2 + isLess(keys[first + 3], keys[first + 2]);
    return left + (right - left) * isLess(keys[right], keys[left]);
  }

  /**
   * Returns 1 or 0 without a branch, which the processor could not predict. Keys are not negative.
   */
  private static int isLess(double a, double b) {
    return (int) ((Double.doubleToRawLongBits(a) - Double.doubleToRawLongBits(b)) >>> 63);
  }

  private void place(int at, int node, double key) {
    nodes[at] = node;
    keys[at] = key;
    position[node] = at;
  }

  /** Returns infinity if the heap is empty. */
  public double leastKey() {
    return keys[0];
  }

  /** Gives a node in the heap this key, if it is lower than the one it has. */
  public void lower(int node, double key) {
    if (key < keys[position[node]]) {
      offer(node, key);
    }
  }
}
