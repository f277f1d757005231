package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Admits more pieces within capacity. A rejected piece forces its way in, and those it evicts look
 * for other paths; the change stays if no less is carried.
 */
final class AdmissionSearch {
  /** The chance of keeping a loss, so that the search can leave a local optimum. */
  private static final double WANDER = 0.002;

  private final Placement placement;
  private final ArcGraph graph;
  private final double[] dualLength;
  private final SplittableRandom random;
  private final Map<Integer, int[]> undo = new LinkedHashMap<>();
  private double carried;

  AdmissionSearch(Placement placement, double[] dualLength, SplittableRandom random) {
    this.placement = placement;
    this.dualLength = dualLength;
    this.random = random;
    graph = placement.graph;
  }

  void improve(Scoreboard board) {
    carried =
        IntStream.range(0, placement.size())
            .filter(placement::isPlaced)
            .mapToDouble(piece -> placement.amount[piece])
            .sum();
    board.offer(carried);
    for (int piece : rejected()) {
      if (!board.isDone()) {
        fitIn(piece);
        board.offer(carried);
      }
    }
    for (int[] rejected = rejected();
        rejected.length > 0 && !board.isDone();
        rejected = rejected()) {
      IntList.shuffle(rejected, random);
      for (int i = 0; i < rejected.length && !board.isDone() && board.effort.spend(); i++) {
        if (!placement.isPlaced(rejected[i])) {
          forceIn(rejected[i], rejected, board);
        }
      }
    }
  }

  private int[] rejected() {
    return IntStream.range(0, placement.size())
        .filter(piece -> !placement.isPlaced(piece))
        .toArray();
  }

  private void forceIn(int piece, int[] rejected, Scoreboard board) {
    double amount = placement.amount[piece];
    double before = carried;
    undo.clear();
    int[] links =
        placement.shortestPath(
            piece,
            e ->
                graph.capacity[e] < amount
                    ? POSITIVE_INFINITY
                    : (length(e) + (placement.fits(e, amount) ? 0 : 0.5))
                        * (0.5 + random.nextDouble()));
    IntList evicted = new IntList();
    for (int e : links) {
      while (!placement.fits(e, amount)) {
        int victim = placement.onLink[e].get(random.nextInt(placement.onLink[e].size()));
        evicted.add(victim);
        move(victim, Placement.NOWHERE);
      }
    }
    move(piece, links);
    // One more candidate gets a chance at the room that the evictions left.
    evicted.add(rejected[random.nextInt(rejected.length)]);
    for (int other : evicted.toArray()) {
      if (!placement.isPlaced(other) && board.effort.spend()) {
        fitIn(other);
      }
    }
    board.offer(carried);
    boolean mayWander = random.nextDouble() < WANDER && carried >= board.best() - 2 * amount;
    if (carried < before && !mayWander) {
      undo.forEach(placement::move);
      carried = before;
    }
  }

  private void fitIn(int piece) {
    double amount = placement.amount[piece];
    move(
        piece,
        placement.shortestPath(
            piece, e -> placement.fits(e, amount) ? length(e) : POSITIVE_INFINITY));
  }

  /** The dual length says what a link's capacity is worth; a little more keeps free paths short. */
  private double length(int link) {
    return dualLength[link] + 0.02;
  }

  private void move(int piece, int[] links) {
    undo.putIfAbsent(piece, placement.path[piece]);
    carried +=
        placement.amount[piece]
            * (Integer.signum(links.length) - Integer.signum(placement.path[piece].length));
    placement.move(piece, links);
  }
}
