package io.flowpack.internal.check;

/** When a stated figure counts as the one that was found. What is proved never rests on this. */
public final class Tolerance {
  static final double RELATIVE = 1e-9;

  /** What sums of doubles can lose, relative to their terms. */
  private static final double ROUNDING = 1e-13;

  /** The most by which rounding excuses a stated bound that claims more than is proved. */
  static final double MOST_EXCUSED = 1e-6;

  private Tolerance() {}

  public static boolean agrees(double stated, double found) {
    return Double.compare(stated, found) == 0
        || (Double.isFinite(found) && Math.abs(stated - found) <= RELATIVE * Math.abs(found));
  }

  /** The same for a lower bound that its solver took as a difference of sums of this size. */
  public static boolean agreesAsDifference(double stated, double proved, double size) {
    return agrees(stated, proved)
        || (Double.isFinite(stated - proved)
            && Math.abs(stated - proved) <= ROUNDING * size
            && stated - proved <= MOST_EXCUSED * Math.abs(proved));
  }

  /** Whether a gap earns the status certified. */
  public static boolean certifies(double gap, double epsilon) {
    return Double.isFinite(gap) && gap <= epsilon + RELATIVE;
  }

  /**
   * Whether a lower limit is above what it limits, by more than the tolerance of a routing
   * explains.
   */
  public static boolean crosses(double lower, double upper) {
    return lower - upper > MOST_EXCUSED * Math.abs(upper);
  }
}
