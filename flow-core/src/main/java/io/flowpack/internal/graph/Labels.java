package io.flowpack.internal.graph;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/** The partial paths of a search under limits, with a queue that gives the shortest first. */
final class Labels {
  static final int NONE = -1;
  private static final int MOST = 10_000_000;

  int[] node = new int[64];
  int[] arc = new int[64];
  int[] parent = new int[64];
  int[] hops = new int[64];
  double[] length = new double[64];
  double[] latency = new double[64];

  /** The label that was settled at the same node before. */
  int[] earlier = new int[64];

  private int[] heap = new int[64];
  private int count;
  private int queued;

  void clear() {
    count = 0;
    queued = 0;
  }

  int add(int at, int by, int from, double totalLength, double totalLatency) {
    if (count == node.length) {
      grow();
    }
    node[count] = at;
    arc[count] = by;
    parent[count] = from;
    hops[count] = from == NONE ? 0 : hops[from] + 1;
    length[count] = totalLength;
    latency[count] = totalLatency;
    return count++;
  }

  private void grow() {
    checkArgument(
        count < MOST,
        "the limits on paths leave more than %s partial paths to compare from one node; tighten"
            + " them, or round the latencies",
        MOST);
    int size = Math.min(MOST, 2 * count);
    node = Arrays.copyOf(node, size);
    arc = Arrays.copyOf(arc, size);
    parent = Arrays.copyOf(parent, size);
    hops = Arrays.copyOf(hops, size);
    length = Arrays.copyOf(length, size);
    latency = Arrays.copyOf(latency, size);
    earlier = Arrays.copyOf(earlier, size);
    heap = Arrays.copyOf(heap, size);
  }

  boolean hasQueued() {
    return queued > 0;
  }

  void enqueue(int label) {
    int at = queued++;
    for (; at > 0 && isBefore(label, heap[(at - 1) / 2]); at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = label;
  }

  int poll() {
    int first = heap[0];
    int last = heap[--queued];
    int at = 0;
    for (int child = 1; child < queued; child = 2 * at + 1) {
      child += child + 1 < queued && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
      if (!isBefore(heap[child], last)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }

  /** Of equally long ones, the quickest comes first, and so rules out the others. */
  private boolean isBefore(int a, int b) {
    return length[a] < length[b]
        || (length[a] == length[b]
            && (latency[a] < latency[b] || (latency[a] == latency[b] && hops[a] < hops[b])));
  }
}
