package io.flowpack.internal.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The pieces that a network falls into when some links are contracted. */
public final class Contraction {
  private Contraction() {}

  /** Returns, for each node, one node of its piece. */
  public static int[] pieces(ArcGraph graph, IntPredicate contracted) {
    int[] piece = IntStream.range(0, graph.nodeCount).toArray();
    for (int e = 0; e < graph.linkCount; e++) {
      if (contracted.test(e)) {
        piece[root(piece, graph.tail(2 * e))] = root(piece, graph.head[2 * e]);
      }
    }
    Arrays.setAll(piece, node -> root(piece, node));
    return piece;
  }

  private static int root(int[] piece, int node) {
    while (piece[node] != node) {
      piece[node] = piece[piece[node]];
      node = piece[node];
    }
    return node;
  }
}
