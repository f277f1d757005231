package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.PathTally;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The path of each piece, the loads that result, and the best such state so far. */
final class Placement {
  /** The path of a piece that is not carried. */
  static final int[] NOWHERE = new int[0];

  final Instance instance;
  final ArcGraph graph;
  final double[] amount;
  final int[] source;
  final int[] target;
  final int[][] path;
  final double[] load;

  /** The pieces on each link, in no order. */
  final IntList[] onLink;

  private final List<Piece> pieces;
  private final int[][] saved;
  private final BitSet changed = new BitSet();
  private final PieceRouter router;

  Placement(Instance instance, List<Piece> pieces) {
    this.instance = instance;
    this.pieces = pieces;
    graph = instance.graph;
    List<Demand> demands = instance.problem.demands();
    amount = pieces.stream().mapToDouble(Piece::amount).toArray();
    source = pieces.stream().mapToInt(piece -> demands.get(piece.demand()).source()).toArray();
    target = pieces.stream().mapToInt(piece -> demands.get(piece.demand()).target()).toArray();
    path = new int[pieces.size()][];
    Arrays.fill(path, NOWHERE);
    saved = path.clone();
    load = new double[graph.linkCount];
    onLink = Stream.generate(IntList::new).limit(graph.linkCount).toArray(IntList[]::new);
    router = new PieceRouter(instance);
  }

  int size() {
    return path.length;
  }

  Piece piece(int piece) {
    return pieces.get(piece);
  }

  boolean isPlaced(int piece) {
    return path[piece].length > 0;
  }

  void move(int piece, int[] links) {
    for (int e : path[piece]) {
      onLink[e].removeValue(piece);
      load[e] = onLink[e].size() == 0 ? 0 : load[e] - amount[piece];
    }
    for (int e : links) {
      onLink[e].add(piece);
      load[e] += amount[piece];
    }
    path[piece] = links;
    changed.set(piece);
  }

  /** Whether the link has room for that much more. */
  boolean fits(int link, double extra) {
    return load[link] + extra <= graph.capacity[link] * (1 + Link.CAPACITY_TOLERANCE / 2);
  }

  boolean fits(int[] links, double extra) {
    return Arrays.stream(links).allMatch(e -> fits(e, extra));
  }

  /**
   * Returns the piece's shortest allowed path over open links, or NOWHERE if all are infinitely
   * long.
   */
  int[] shortestPath(int piece, IntToDoubleFunction length) {
    return router.shortestPath(pieces.get(piece).demand(), length, POSITIVE_INFINITY);
  }

  boolean allows(int piece, int[] links) {
    return instance.limits.isEmpty()
        || instance.limits.get().allows(pieces.get(piece).demand(), links);
  }

  /** Goes back to the paths that were saved. */
  void restore() {
    for (int piece : changed.stream().toArray()) {
      move(piece, saved[piece]);
    }
    changed.clear();
  }

  /** Returns the nodes that a path of the piece visits, from its source on. */
  int[] nodes(int piece, int[] links) {
    int[] nodes = new int[links.length + 1];
    nodes[0] = source[piece];
    for (int hop = 0; hop < links.length; hop++) {
      nodes[hop + 1] = graph.head[graph.arcFrom(nodes[hop], links[hop])];
    }
    return nodes;
  }

  /** Returns the arc by which a piece crosses a link. A backup sets out from the source again. */
  int arcOn(int piece, int link) {
    int arc = graph.arcFrom(source[piece], path[piece][0]);
    for (int hop = 1; ArcGraph.link(arc) != link; hop++) {
      int node = graph.head[arc] == target[piece] ? source[piece] : graph.head[arc];
      arc = graph.arcFrom(node, path[piece][hop]);
    }
    return arc;
  }

  /** Remembers the current paths as the best. */
  void save() {
    changed.stream().forEach(piece -> saved[piece] = path[piece]);
    changed.clear();
  }

  /**
   * Returns the paths that were saved. Those of a demand are put together only when it is asked
   * about.
   */
  Routing savedRouting() {
    int[] firstPiece = new int[instance.problem.demands().size()];
    Arrays.fill(firstPiece, -1);
    int[] nextPiece = new int[saved.length];
    for (int piece = saved.length - 1; piece >= 0; piece--) {
      if (saved[piece].length > 0) {
        nextPiece[piece] = firstPiece[pieces.get(piece).demand()];
        firstPiece[pieces.get(piece).demand()] = piece;
      }
    }
    return routing(firstPiece, nextPiece, saved.clone(), amount);
  }

  private static Routing routing(int[] firstPiece, int[] nextPiece, int[][] path, double[] amount) {
    return k -> {
      int first = firstPiece[k];
      if (first >= 0 && nextPiece[first] < 0) {
        return List.of(new PathFlow(amount[first], ImmutableIntArray.copyOf(path[first])));
      }
      PathTally merged = new PathTally();
      for (int piece = first; piece >= 0; piece = nextPiece[piece]) {
        merged.add(k, ImmutableIntArray.copyOf(path[piece]), amount[piece]);
      }
      return merged.paths(k);
    };
  }

  /** Returns the total of the pieces that have a saved path. */
  double savedAmount() {
    return IntStream.range(0, saved.length)
        .filter(piece -> saved[piece].length > 0)
        .mapToDouble(piece -> amount[piece])
        .sum();
  }

  /** Adds up the saved paths afresh, as the running loads drift by rounding. */
  double[] savedLoads() {
    double[] total = new double[graph.linkCount];
    for (int piece = 0; piece < saved.length; piece++) {
      for (int e : saved[piece]) {
        total[e] += amount[piece];
      }
    }
    return total;
  }
}
