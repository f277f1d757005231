package io.flowpack.internal.oracle;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import java.util.function.IntPredicate;

/**
 * The paper's oracle: under given lengths, the shortest path that each demand of an origin may
 * take. Whatever it allows, the loop and the certificate stay the same. One thread uses each
 * instance.
 */
public interface PathOracle {
  /** Searches for all the origin's demands, and writes their distances. */
  default void search(Origin origin, FrozenLengths lengths, double[] distances) {
    search(origin, origin.all(), lengths, distances);
  }

  /** The same for some of them, by their places in the origin. */
  void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances);

  /**
   * After a search: adds the arcs of a demand's path from its end backward, at least until it comes
   * to a node to which the caller knows a shortest path. The path may have loops of no length.
   */
  void traceBack(Origin origin, int i, IntPredicate known, IntList arcs);

  /** After a search that found one: returns all that a demand's route uses, from its source on. */
  default int[] route(Origin origin, int i) {
    IntList arcs = new IntList();
    traceBack(origin, i, node -> node == origin.node, arcs);
    int[] links = ArcGraph.links(arcs.toArray());
    Ints.reverse(links);
    return links;
  }

  /** Whether a path may begin with any shortest path to one of its nodes. */
  default boolean allowsAnyBeginning() {
    return true;
  }
}
