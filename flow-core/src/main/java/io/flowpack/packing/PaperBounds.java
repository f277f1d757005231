package io.flowpack.packing;

/** The paper's formulas for iteration counts (its Table 1) and for integer solutions. */
public final class PaperBounds {
  private PaperBounds() {}

  /** Returns ⌈ω² ln m / 2ε²⌉, the iterations for generalized packing. */
  public static long generalizedIterations(int rows, double width, double epsilon) {
    return atLeastOne(Math.pow(width / epsilon, 2) * Math.log(rows) / 2);
  }

  /** Returns ⌈(1 + ε) ω ln m / λ* b(ε)⌉, the iterations for packing. */
  public static long packingIterations(int rows, double width, double epsilon, double optimum) {
    return atLeastOne(
        (1 + epsilon) * width * Math.log(rows) / (Math.max(0, optimum) * exponent(epsilon)));
  }

  /** Returns ⌈ω ln m / λ* b(−ε)⌉, the iterations for covering. */
  public static long coveringIterations(int rows, double width, double epsilon, double optimum) {
    return atLeastOne(width * Math.log(rows) / (Math.max(0, optimum) * exponent(-epsilon)));
  }

  /** Returns the least ε with b(ε) ≥ ω ln m, the condition for integer packing. */
  public static double leastIntegerPackingEpsilon(int rows, double width) {
    double needed = width * Math.log(rows);
    return leastEpsilon(needed, 1, 2 * Math.max(needed, Math.sqrt(needed)) + 1);
  }

  /** Returns the least ε with b(−ε) ≥ ω ln m, for integer covering; 1 if none below 1 has it. */
  public static double leastIntegerCoveringEpsilon(int rows, double width) {
    return leastEpsilon(width * Math.log(rows), -1, 1);
  }

  private static double leastEpsilon(double needed, int sign, double enough) {
    double tooSmall = 0;
    for (int halving = 0; halving < 100; halving++) {
      double middle = (tooSmall + enough) / 2;
      if (exponent(sign * middle) >= needed) {
        enough = middle;
      } else {
        tooSmall = middle;
      }
    }
    return needed == 0 ? 0 : enough;
  }

  /** The paper's b(ε), the exponent in Raghavan's tail bound. */
  private static double exponent(double epsilon) {
    return (1 + epsilon) * Math.log1p(epsilon) - epsilon;
  }

  /** With one row ln m is 0, yet one point is needed. */
  private static long atLeastOne(double iterations) {
    return Math.max(1, (long) Math.ceil(iterations));
  }
}
