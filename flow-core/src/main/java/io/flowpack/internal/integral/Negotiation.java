package io.flowpack.internal.integral;

import io.flowpack.internal.graph.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Negotiated congestion, as in the routing of chips: each sweep moves pieces off the overloaded
 * links, and makes the links that stay overloaded dearer for the next sweep.
 */
final class Negotiation {
  /** How much dearer a link gets in each sweep that leaves it over its limit. */
  private static final double GROWTH = 0.15;

  /** How much of its extra weight a link forgets in each sweep. */
  private static final double DECAY = 0.02;

  private static final int TRIES_PER_LINK = 4;

  /** One try in this many searches for a new path; the others look for a swap, which is cheaper. */
  private static final int REROUTE_ONE_IN = 5;

  /**
   * Each sweep also reroutes one piece in this many, so that detours no longer needed are undone.
   */
  private static final int TIDY_ONE_IN = 60;

  private static final int MOST_EJECTION_TRIES = 200;

  private final Placement placement;
  private final Penalty penalty;
  private final SegmentSwap swap;
  private final SplittableRandom random;
  private final double[] baseWeight;

  /**
   * A swap would not keep the two paths of a pair apart, nor each class to its own links and
   * resources.
   */
  private final boolean cannotSwap;

  private final Repacking repacking;

  Negotiation(Placement placement, Penalty penalty, SplittableRandom random, int threads) {
    this.placement = placement;
    this.penalty = penalty;
    this.random = random;
    swap = new SegmentSwap(placement, penalty);
    cannotSwap =
        placement.instance.problem.protection().isPresent()
            || placement.graph.resources.isPresent();
    baseWeight = penalty.weight.clone();
    repacking = new Repacking(placement, penalty, threads);
  }

  /** Tries to relieve each link that is over its limit. Returns false if there was none. */
  boolean sweep(Effort effort) {
    int[] over = linksOver();
    IntList.shuffle(over, random);
    for (int link : over) {
      for (int tries = 0;
          tries < TRIES_PER_LINK && penalty.isOver(link) && effort.spend();
          tries++) {
        IntList pieces = placement.onLink[link];
        int piece = pieces.get(random.nextInt(pieces.size()));
        if (cannotSwap || (!swap.relieve(piece, link) && random.nextInt(REROUTE_ONE_IN) == 0)) {
          reroute(piece);
        }
      }
    }
    for (int i = 0; i <= placement.size() / TIDY_ONE_IN && effort.spend(); i++) {
      reroute(random.nextInt(placement.size()));
    }
    repacking.sweep(linksOver(), effort, random);
    return over.length > 0;
  }

  /**
   * Where all the links of a cut are a little over, no single move pays for leaving it. So links
   * that are over charge here for a piece's whole amount, and the piece that gains most by that is
   * moved. Later sweeps pass on what it overloads.
   */
  void eject(Effort effort) {
    int[] over = linksOver();
    BitSet isOver = new BitSet();
    Arrays.stream(over).forEach(isOver::set);
    int[] pieces =
        Arrays.stream(over)
            .flatMap(e -> Arrays.stream(placement.onLink[e].toArray()))
            .distinct()
            .toArray();
    IntList.shuffle(pieces, random);
    int bestPiece = 0;
    int[] bestPath = Placement.NOWHERE;
    double mostSaved = 0;
    for (int i = 0; i < Math.min(pieces.length, MOST_EJECTION_TRIES) && effort.spend(); i++) {
      int piece = pieces[i];
      int[] path = placement.path[piece];
      double amount = placement.amount[piece];
      IntToDoubleFunction charge =
          e -> isOver.get(e) ? penalty.weight[e] * amount : penalty.change(e, amount);
      placement.move(piece, Placement.NOWHERE);
      int[] other = placement.shortestPath(piece, charge);
      double saved =
          Arrays.stream(path).mapToDouble(charge).sum()
              - Arrays.stream(other).mapToDouble(charge).sum();
      placement.move(piece, path);
      if (saved > mostSaved
          && Arrays.stream(other).filter(isOver::get).count()
              < Arrays.stream(path).filter(isOver::get).count()) {
        mostSaved = saved;
        bestPiece = piece;
        bestPath = other;
      }
    }
    if (mostSaved > 0) {
      placement.move(bestPiece, bestPath);
    }
  }

  private int[] linksOver() {
    return IntStream.range(0, placement.graph.linkCount).filter(penalty::isOver).toArray();
  }

  /** Makes the links that are still over their limit dearer, and lets the others recover. */
  void reweigh() {
    for (int e = 0; e < baseWeight.length; e++) {
      double weight = penalty.weight[e];
      penalty.weight[e] =
          penalty.isOver(e)
              ? weight + GROWTH * baseWeight[e]
              : weight - DECAY * (weight - baseWeight[e]);
    }
  }

  void forgetHistory() {
    System.arraycopy(baseWeight, 0, penalty.weight, 0, baseWeight.length);
  }

  private void reroute(int piece) {
    double amount = placement.amount[piece];
    placement.move(piece, Placement.NOWHERE);
    placement.move(piece, placement.shortestPath(piece, e -> penalty.change(e, amount)));
  }
}
