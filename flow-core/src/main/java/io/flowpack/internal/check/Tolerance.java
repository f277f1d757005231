package io.flowpack.internal.check;

/** When a stated figure counts as the one that was found. */
public final class Tolerance {
  private static final double RELATIVE = 1e-9;

  private Tolerance() {}

  public static boolean agrees(double stated, double found, double rounding) {
    return Double.compare(stated, found) == 0
        || (Double.isFinite(found)
            && Math.abs(stated - found) <= RELATIVE * Math.abs(found) + rounding);
  }
}
