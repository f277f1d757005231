package io.flowpack.internal.exact;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;

/**
 * Turns a whole-numbered preflow into a flow without cycles, in about linear time. Its loads are
 * then known without spelling out its paths, which can be far longer than the network is large.
 */
final class Preflow {
  private static final int UNSEEN = -1;
  private static final int DONE = -2;

  private final UsableArcs arcs;
  private final Inflows inflows;
  private final int[] current;
  private final IntList walk = new IntList();

  /** For a node on the walk, how many arcs lead back to it. */
  private final int[] reachedAfter;

  /** Each node comes after all that send it flow. */
  private final IntList order = new IntList();

  private Preflow(ArcGraph graph, UsableArcs arcs) {
    this.arcs = arcs;
    inflows = new Inflows(arcs, arcs.flow);
    current = inflows.first.clone();
    reachedAfter = new int[graph.nodeCount];
    Arrays.fill(reachedAfter, UNSEEN);
  }

  /** Keeps only the flow that arrives, and returns its amount. */
  static double trim(ArcGraph graph, UsableArcs arcs, int source, int target) {
    Preflow preflow = new Preflow(graph, arcs);
    preflow.cancelCycles(target);
    return preflow.keepWhatArrives(source, target);
  }

  private void cancelCycles(int target) {
    reachedAfter[target] = 0;
    while (reachedAfter[target] != DONE) {
      int node = walk.size() == 0 ? target : arcs.tail[walk.get(walk.size() - 1)];
      int arc = current[node];
      if (arc == Inflows.NONE) {
        reachedAfter[node] = DONE;
        order.add(node);
        walk.truncate(Math.max(0, walk.size() - 1));
      } else if (arcs.flow[arc] == 0 || reachedAfter[arcs.tail[arc]] == DONE) {
        current[node] = inflows.next[arc];
      } else if (reachedAfter[arcs.tail[arc]] == UNSEEN) {
        walk.add(arc);
        reachedAfter[arcs.tail[arc]] = walk.size();
      } else {
        cancel(arc);
      }
    }
  }

  private void cancel(int closing) {
    int from = reachedAfter[arcs.tail[closing]];
    double amount = arcs.flow[closing];
    for (int i = from; i < walk.size(); i++) {
      amount = Math.min(amount, arcs.flow[walk.get(i)]);
    }
    arcs.flow[closing] -= amount;
    int firstEmpty = walk.size();
    for (int i = walk.size() - 1; i >= from; i--) {
      arcs.flow[walk.get(i)] -= amount;
      firstEmpty = arcs.flow[walk.get(i)] == 0 ? i : firstEmpty;
    }
    while (walk.size() > firstEmpty) {
      reachedAfter[arcs.tail[walk.removeLast()]] = UNSEEN;
    }
  }

  private double keepWhatArrives(int source, int target) {
    double[] kept = new double[arcs.count];
    double[] needed = new double[current.length];
    needed[target] = POSITIVE_INFINITY;
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.get(i);
      for (int arc = inflows.first[node];
          arc != Inflows.NONE && node != source;
          arc = inflows.next[arc]) {
        kept[arc] = Math.min(needed[node], arcs.flow[arc]);
        needed[node] -= kept[arc];
        needed[arcs.tail[arc]] += kept[arc];
      }
    }
    System.arraycopy(kept, 0, arcs.flow, 0, kept.length);
    return needed[source];
  }
}
