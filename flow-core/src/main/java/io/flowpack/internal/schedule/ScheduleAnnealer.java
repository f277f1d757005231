package io.flowpack.internal.schedule;

import io.flowpack.internal.run.Run;
import java.util.SplittableRandom;

/**
 * One run of simulated annealing on the waypoints of all periods. A move is judged by a high power
 * of the utilizations that it changes, and by no others. A fuller link thus counts for more, and a
 * very full link that no move can relieve does not drown out gains on the rest.
 */
final class ScheduleAnnealer {
  private static final int STAGES = 16;

  /** The temperature falls to this share of its start, and is 0 in the last stage. */
  private static final double LAST_TEMPERATURE_SHARE = 0.01;

  /**
   * The soft peak's power grows to 2 to the first of these, and is 2 to the other in the last
   * stage.
   */
  private static final int LATE_SQUARINGS = 8;

  private static final int LAST_SQUARINGS = 16;

  /** Links are also relieved down to this share of the last that counts, to make room on them. */
  private static final double SHARE_OF_LEVEL = 0.8;

  /** A waypoint or a move costs this share of the temperature, and at least the other amount. */
  private static final double PRICE_PER_TEMPERATURE = 0.05;

  private static final double LEAST_PRICE = 1e-10;

  /** If a move overfills a link, up to this many more demands may give way on it. */
  private static final int MOST_FOLLOWERS = 6;

  private static final int BOLD_FOLLOWER_ONE_IN = 4;

  private static final int SIMPLIFY_ONE_IN = 5;
  private static final int WORK_PER_STEP = 100;
  private static final int WORK_PER_CELL_BETWEEN_RANKINGS = 200;

  private final ScheduleState state;
  private final int fullest;
  private final SplittableRandom random;
  private final ScheduleMoves moves;
  private Ranking ranking;
  private Ranking bestRanking;
  private int[][][] best;
  private double temperature;
  private int squarings;

  ScheduleAnnealer(ScheduleState state, int fullest, SplittableRandom random) {
    this.state = state;
    this.fullest = fullest;
    this.random = random;
    moves = new ScheduleMoves(state, random);
    ranking = new Ranking(state.utilization, state.graph.linkCount, fullest, SHARE_OF_LEVEL);
    bestRanking = ranking;
    best = state.snapshot();
  }

  /**
   * Returns the best schedule seen. If time is short, it cools faster.
   *
   * @param firstTemperature as a share of a cell's utilization
   * @param firstSquarings the soft peak starts with a power of 2 to this
   */
  int[][][] cool(long work, double firstTemperature, int firstSquarings, Run run) {
    for (int stage = 0; stage < STAGES; stage++) {
      double progress = stage / (STAGES - 1.0);
      boolean last = stage == STAGES - 1;
      temperature = last ? 0 : firstTemperature * Math.pow(LAST_TEMPERATURE_SHARE, progress);
      squarings =
          last
              ? LAST_SQUARINGS
              : (int) Math.round(firstSquarings + progress * (LATE_SQUARINGS - firstSquarings));
      Run slice = run.part(run.epsilon, 1, 1.0 / (STAGES - stage));
      long end = state.work + work / STAGES;
      while (state.work < end && ranking.cells.length > 0 && !slice.shouldStop()) {
        long pause =
            Math.min(
                end, state.work + (long) WORK_PER_CELL_BETWEEN_RANKINGS * state.utilization.length);
        while (state.work < pause && !slice.shouldStop()) {
          step();
        }
        rank();
      }
    }
    return best;
  }

  private void rank() {
    ranking = new Ranking(state.utilization, state.graph.linkCount, fullest, SHARE_OF_LEVEL);
    if (ranking.beats(bestRanking, ScheduleSearch.TIE)) {
      bestRanking = ranking;
      best = state.snapshot();
    }
  }

  private void step() {
    state.work += WORK_PER_STEP;
    if (state.steered.size() > 0 && random.nextInt(SIMPLIFY_ONE_IN) == 0) {
      moves.simplify();
    } else {
      // Log-uniform in the rank, so that the fullest get most of the effort, but never all.
      moves.relieve(
          ranking.cells[(int) Math.pow(ranking.cells.length + 1, random.nextDouble()) - 1],
          random.nextBoolean());
    }
    double allowance = -temperature * Math.log1p(-random.nextDouble());
    for (int followers = 0; state.isEdited(); followers++) {
      moves.makeRoom();
      int overfilled = fullestRaised();
      if (isAcceptable(allowance) && state.isAllowed()) {
        state.keep();
      } else if (followers < MOST_FOLLOWERS && overfilled >= 0) {
        moves.relieve(overfilled, random.nextInt(BOLD_FOLLOWER_ONE_IN) == 0);
      } else {
        state.drop();
      }
    }
  }

  private int fullestRaised() {
    int found = -1;
    double highest = SHARE_OF_LEVEL * ranking.level;
    for (int i = 0; i < state.touched.size(); i++) {
      int cell = state.touched.get(i);
      if (state.utilization[cell] > Math.max(highest, state.before[cell]) && state.changes(cell)) {
        found = cell;
        highest = state.utilization[cell];
      }
    }
    return found;
  }

  private boolean isAcceptable(double allowance) {
    double floor = SHARE_OF_LEVEL * ranking.level;
    double top = floor;
    for (int i = 0; i < state.touched.size(); i++) {
      int cell = state.touched.get(i);
      if (state.changes(cell)) {
        top = Math.max(top, Math.max(state.before[cell], state.utilization[cell]));
      }
    }
    if (top == floor) {
      return state.growth() <= 0;
    }
    double price = Math.max(LEAST_PRICE, PRICE_PER_TEMPERATURE * temperature) / state.periods();
    return Math.log(softPeak(state.utilization, floor) / softPeak(state.before, floor))
            + price * state.growth()
        <= allowance;
  }

  /** Returns a norm of the changed cells that are above the floor before the move or after it. */
  private double softPeak(double[] utilization, double floor) {
    double top = floor;
    for (int i = 0; i < state.touched.size(); i++) {
      int cell = state.touched.get(i);
      top = state.changes(cell) ? Math.max(top, utilization[cell]) : top;
    }
    double power = 1 << squarings;
    double sum = 0;
    for (int i = 0; i < state.touched.size(); i++) {
      int cell = state.touched.get(i);
      if (Math.max(state.before[cell], state.utilization[cell]) > floor && state.changes(cell)) {
        sum += Math.pow(Math.max(floor, utilization[cell]) / top, power);
      }
    }
    return top * Math.pow(sum, 1 / power);
  }
}
