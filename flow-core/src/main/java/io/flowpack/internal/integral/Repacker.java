package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Looks for a few pieces on an overloaded link, and a few on a link beside it, whose totals differ
 * by just what the one has too much or the other has to spare; and then for paths on which they
 * change places. It only reads the placement, so several can work at once.
 */
final class Repacker {
  private final Placement placement;
  private final ArcGraph graph;
  private final PieceRouter router;

  /** The loads with the exchange in hand; between exchanges, those of the placement. */
  private final double[] load;

  private final Penalty penalty;
  private final Subsets leaving = new Subsets();
  private final Subsets coming = new Subsets();

  Repacker(Placement placement, Penalty penalty) {
    this.placement = placement;
    graph = placement.graph;
    router = new PieceRouter(placement.instance);
    load = new double[graph.linkCount];
    this.penalty = penalty.on(load);
  }

  /** Hears that the placement has changed. */
  void catchUp() {
    System.arraycopy(placement.load, 0, load, 0, load.length);
  }

  /** Returns an exchange that lowers the penalty, if it finds one. */
  Optional<Exchange> relieve(int link, SplittableRandom random) {
    int other = roomBeside(link, random);
    if (other == link) {
      return Optional.empty();
    }
    leaving.draw(placement, link, other, random);
    coming.draw(placement, other, link, random);
    return match(-penalty.room(link), penalty.room(other), random)
        .flatMap(pieces -> route(pieces, link, other));
  }

  /** Draws a link with room that shares an end with this one; or returns this one. */
  private int roomBeside(int link, SplittableRandom random) {
    IntList found = new IntList();
    IntList pieces = placement.onLink[link];
    int piece = pieces.get(random.nextInt(pieces.size()));
    int crossing = placement.arcOn(piece, link);
    int tail = graph.tail(crossing);
    int head = graph.head[crossing];
    // A piece has least choice where it leaves its source, and where it comes to its target.
    boolean first = tail == placement.source[piece];
    boolean atTail = first == (head == placement.target[piece]) ? random.nextBoolean() : first;
    int[] arcs =
        atTail
            ? Arrays.copyOfRange(graph.slotArc, graph.firstSlot[tail], graph.firstSlot[tail + 1])
            : graph.arcsInto(head);
    for (int arc : arcs) {
      if (penalty.room(ArcGraph.link(arc)) > 0) {
        found.add(ArcGraph.link(arc));
      }
    }
    return found.size() == 0 ? link : found.get(random.nextInt(found.size()));
  }

  /** Of the exchanges that relieve as much as any can, prefers those that move little. */
  private Optional<int[]> match(double excess, double room, SplittableRandom random) {
    double least = Math.min(excess, room);
    double most = Math.max(excess, room);
    double bestEffort = POSITIVE_INFINITY;
    int bestLeaving = 0;
    int bestComing = 0;
    for (int in = 0, out = 0; in < coming.size(); in++) {
      while (out < leaving.size() && leaving.total(out) - coming.total(in) < least) {
        out++;
      }
      if (out < leaving.size() && leaving.total(out) - coming.total(in) <= most) {
        double effort = leaving.total(out) * (1 + random.nextDouble());
        if (effort < bestEffort) {
          bestEffort = effort;
          bestLeaving = out;
          bestComing = in;
        }
      }
    }
    IntList pieces = new IntList();
    leaving.addPieces(bestLeaving, pieces);
    coming.addPieces(bestComing, pieces);
    return Optional.of(pieces.toArray()).filter(found -> found.length > 0);
  }

  private Optional<Exchange> route(int[] pieces, int link, int other) {
    // Pieces are numbered largest first, and those are the hardest to place.
    Arrays.sort(pieces);
    int[][] before =
        Arrays.stream(pieces).mapToObj(piece -> placement.path[piece]).toArray(int[][]::new);
    int[][] after = new int[pieces.length][];
    Arrays.fill(after, Placement.NOWHERE);
    double saved = 0;
    for (int i = 0; i < pieces.length; i++) {
      saved -= penalty.add(before[i], -placement.amount[pieces[i]]);
    }
    for (int i = 0; i < pieces.length && saved > 0; i++) {
      double amount = placement.amount[pieces[i]];
      int left = Ints.contains(before[i], link) ? link : other;
      after[i] =
          router.shortestPath(
              placement.piece(pieces[i]).demand(),
              e -> e == left ? POSITIVE_INFINITY : penalty.change(e, amount),
              saved);
      saved = after[i].length == 0 ? 0 : saved - penalty.add(after[i], amount);
    }
    for (int i = 0; i < pieces.length; i++) {
      forget(before[i]);
      forget(after[i]);
    }
    return saved > 0 ? Optional.of(new Exchange(pieces, before, after)) : Optional.empty();
  }

  private void forget(int[] links) {
    for (int e : links) {
      load[e] = placement.load[e];
    }
  }
}
