package io.flowpack.internal.tuned.lengths;

/**
 * The links that lose flow in a shift and those that gain it, as two adjacent ranges. Loops run
 * over both at once, as the end of a short loop costs more than its body.
 */
public final class Move {
  int[] links = new int[0];
  int start;
  int end;
  private int middle;

  /** 1 if flow goes from the first range to the second, and else −1. */
  private double direction;

  /** Takes the two ranges, and returns how much longer the first is than the second. */
  public double aim(int[] links, int start, int middle, int end, double[] length) {
    this.links = links;
    this.start = start;
    this.middle = middle;
    this.end = end;
    double excess = 0;
    for (int i = start; i < end; i++) {
      excess -= side(i) * length[links[i]];
    }
    direction = Math.copySign(1.0, excess);
    return excess;
  }

  /** Returns what the link at this place gains when {@code step} leaves the longer range. */
  double gain(int i, double step) {
    return side(i) * (direction * step);
  }

  private int side(int i) {
    return (i - middle) >> 31 | 1;
  }
}
