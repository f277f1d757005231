package io.flowpack.internal.tuned.lengths;

/** The links that lose flow in a shift and those that gain it, as two adjacent ranges. */
public final class Move {
  public int[] links = new int[0];
  int start;
  int end;
  int losingStart;
  int losingEnd;
  int gainingStart;
  int gainingEnd;

  public void aim(int start, int middle, int end, boolean firstLoses) {
    this.start = start;
    this.end = end;
    losingStart = firstLoses ? start : middle;
    losingEnd = firstLoses ? middle : end;
    gainingStart = firstLoses ? middle : start;
    gainingEnd = firstLoses ? end : middle;
  }
}
