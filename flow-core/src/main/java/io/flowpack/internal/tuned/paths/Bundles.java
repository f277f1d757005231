package io.flowpack.internal.tuned.paths;

/**
 * The choices among paths of one origin's demands, with equal choices merged, so that balancing
 * takes one step for many demands.
 *
 * <p>Say that ten demands can reach a city by a northern or a southern route, and each goes on from
 * there in one way. They form a bundle with two options. Flow is shifted between the option that
 * has most, the hub, and each other one.
 */
public final class Bundles {
  /** A share of a flow below which a remainder is rounding error. */
  private static final double DUST = 1e-13;

  /** Ints for each move: the hub option, the other option, and where their links end. */
  public static final int MOVE_SIZE = 4;

  static final Bundles NONE =
      new Bundles(new int[1], new double[0], new int[0], new int[0], new int[0], new int[0]);

  public final double[] optionFlow;
  public final int[] moves;

  /** For each move in turn, the links only the hub crosses, then those only the other does. */
  public final int[] moveLinks;

  /** For each move, the passes that it is still to sit out. */
  public final byte[] rests;

  /** Whether flow has moved since it was last dealt to the members. */
  public boolean changed;

  private final int[] firstOption;
  private final int[] firstMember;

  /** The next demand in the same bundle, or {@link Bundler#NONE}. */
  private final int[] nextMember;

  public Bundles(
      int[] firstOption,
      double[] optionFlow,
      int[] firstMember,
      int[] nextMember,
      int[] moves,
      int[] moveLinks) {
    this.firstOption = firstOption;
    this.optionFlow = optionFlow;
    this.firstMember = firstMember;
    this.nextMember = nextMember;
    this.moves = moves;
    this.moveLinks = moveLinks;
    rests = new byte[moves.length / MOVE_SIZE];
  }

  /**
   * Deals the options' flows back to the members. Options are filled one after another, so that
   * most members end on one path, and the fullest option takes the rounding error.
   */
  OriginFlow dealTo(OriginFlow flow, double[] amounts) {
    double[] dealt = flow.pathFlow.clone();
    double[] undealt = optionFlow.clone();
    for (int bundle = 0; bundle < firstMember.length; bundle++) {
      int first = firstOption[bundle];
      int count = firstOption[bundle + 1] - first;
      int fullest = 0;
      for (int option = 1; option < count; option++) {
        fullest = optionFlow[first + option] > optionFlow[first + fullest] ? option : fullest;
      }
      for (int member = firstMember[bundle]; member != Bundler.NONE; member = nextMember[member]) {
        double left = amounts[member];
        for (int option = 0; option < count; option++) {
          if (option != fullest) {
            double taken = take(undealt, first + option, left);
            dealt[flow.firstPath[member] + option] = taken;
            left -= taken;
          }
        }
        dealt[flow.firstPath[member] + fullest] = left;
      }
    }
    return flow.withFlows(dealt);
  }

  private static double take(double[] undealt, int option, double wanted) {
    double available = undealt[option];
    double taken = wanted <= available * (1 + DUST) ? wanted : available;
    undealt[option] = available - taken > DUST * available ? available - taken : 0;
    return taken;
  }
}
