package io.flowpack.internal.integral;

import java.util.Arrays;

/**
 * New paths for a few pieces, which are taken together or not at all, as each alone would overload
 * a link.
 */
final class Exchange {
  private final int[] pieces;
  private final int[][] before;
  private final int[][] after;

  Exchange(int[] pieces, int[][] before, int[][] after) {
    this.pieces = pieces;
    this.before = before;
    this.after = after;
  }

  /** Makes the exchange, unless others that were made since it was found have spoiled it. */
  void makeIfItPays(Placement placement, Penalty penalty) {
    for (int i = 0; i < pieces.length; i++) {
      if (!Arrays.equals(placement.path[pieces[i]], before[i])) {
        return;
      }
    }
    double change = 0;
    for (int i = 0; i < pieces.length; i++) {
      double amount = placement.amount[pieces[i]];
      change += penalty.change(before[i], 0, before[i].length, -amount);
      placement.move(pieces[i], Placement.NOWHERE);
      change += penalty.change(after[i], 0, after[i].length, amount);
      placement.move(pieces[i], after[i]);
    }
    for (int i = 0; i < pieces.length && change >= 0; i++) {
      placement.move(pieces[i], before[i]);
    }
  }
}
