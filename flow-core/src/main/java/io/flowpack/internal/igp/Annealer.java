package io.flowpack.internal.igp;

import io.flowpack.internal.run.Run;
import java.util.SplittableRandom;

/** One run of simulated annealing: random moves, with ever less chance of accepting a worse one. */
final class Annealer {
  /** The temperature falls to this share of its start, in this many stages. */
  private static final double LAST_TEMPERATURE_SHARE = 0.01;

  private static final int STAGES = 16;

  /** The soft peak sharpens by this many squarings as it cools, up to a power of 128. */
  private static final double ADDED_SQUARINGS = 2.5;

  private static final int MOST_SQUARINGS = 7;

  /** The work charged for any step, so that proposals that change nothing still use it up. */
  private static final int WORK_PER_STEP = 4;

  /** One move in this many undoes a change. */
  private static final int UNDO_ONE_IN = 8;

  /** The mean number of samples of which the largest is steered. */
  private static final int SAMPLES_PER_STEERING = 4;

  /**
   * How to cool. Temperatures and prices are shares of the peak.
   *
   * @param work the steps that it may take, as {@link SearchState#work} counts them
   * @param firstSquarings the soft peak starts with a power of 2 to this
   * @param weightShare the share of moves that change weights, and not waypoints
   * @param goodEnough a peak below which only the number of changes counts
   * @param enough a peak at which to stop
   */
  record Cooling(
      long work,
      double temperature,
      int firstSquarings,
      double weightShare,
      double pricePerChange,
      double goodEnough,
      double enough) {}

  private final SearchState state;
  private final Cooling cooling;
  private final SplittableRandom random;
  private final WeightMoves weights;
  private final WaypointMoves waypoints;
  private Setting best;
  private double bestPeak;
  private int bestChanges;

  Annealer(SearchState state, Cooling cooling, SplittableRandom random) {
    this.state = state;
    this.cooling = cooling;
    this.random = random;
    weights = new WeightMoves(state, random);
    waypoints = new WaypointMoves(state, random);
    best = state.setting();
    bestPeak = Math.max(state.peak(), cooling.goodEnough());
    bestChanges = state.changes();
  }

  /** Returns the best setting seen. If time is short, it cools faster. */
  Setting cool(Run run) {
    for (int stage = 0; stage < STAGES && bestPeak > cooling.enough(); stage++) {
      double progress = stage / (STAGES - 1.0);
      Run slice = run.part(run.epsilon, 1, 1.0 / (STAGES - stage));
      SoftPeak softPeak =
          new SoftPeak(
              state,
              Math.min(
                  MOST_SQUARINGS, cooling.firstSquarings() + (int) (ADDED_SQUARINGS * progress)),
              state.peak());
      long end = state.work + cooling.work() / STAGES;
      double temperature = cooling.temperature() * Math.pow(LAST_TEMPERATURE_SHARE, progress);
      while (state.work < end && bestPeak > cooling.enough() && !slice.shouldStop()) {
        step(softPeak, temperature);
      }
    }
    return best;
  }

  private void step(SoftPeak softPeak, double temperature) {
    state.work += WORK_PER_STEP;
    int scenario = softPeak.drawScenario(random);
    int changes = state.changes();
    propose(softPeak, scenario);
    if (!state.isEdited()) {
      return;
    }
    // The price falls with the temperature, so that in the end the peak comes first.
    double allowance =
        -temperature * Math.log(random.nextDouble())
            - cooling.pricePerChange()
                * Math.sqrt(temperature / cooling.temperature())
                * (state.changes() - changes);
    if (keepsToCap()
        && risesLess(
            softPeak, scenario, softPeak.total() * Math.expm1(softPeak.power() * allowance))
        && state.sparesSettledLinks()) {
      state.keep();
      softPeak.keep();
      remember();
    } else {
      state.drop();
    }
  }

  private void propose(SoftPeak softPeak, int scenario) {
    if (state.changes() > 0 && random.nextInt(UNDO_ONE_IN) == 0) {
      undoOne(random.nextDouble() < cooling.weightShare());
      return;
    }
    int link = softPeak.drawLink(scenario, random);
    if (state.load(scenario)[link] > 0) {
      TrafficSample sample = new TrafficSample(state.watched[scenario], link, random);
      if (random.nextDouble() < cooling.weightShare()) {
        weights.propose(sample);
      } else {
        waypoints.propose(larger(sample, link), () -> softPeak.prices(scenario));
      }
    }
  }

  /** Favours large demands, of which fewer have to be steered. */
  private TrafficSample larger(TrafficSample first, int link) {
    TrafficSample largest = first;
    while (random.nextInt(SAMPLES_PER_STEERING) > 0) {
      TrafficSample next = new TrafficSample(first.scenario, link, random);
      largest = next.amount() > largest.amount() ? next : largest;
      state.work += next.arcs.size();
    }
    return largest;
  }

  private void undoOne(boolean weight) {
    int count = weight ? state.reweighed.size() : state.steered.size();
    if (count > 0) {
      state.undoChange(random.nextInt(count) + (weight ? 0 : state.reweighed.size()));
    }
  }

  /** At the cap, a new change takes the place of an old one. */
  private boolean keepsToCap() {
    if (!isWithinCap()) {
      undoOne(state.reweighed.size() > state.space.maxReweighed);
    }
    return isWithinCap();
  }

  private boolean isWithinCap() {
    return state.reweighed.size() <= state.space.maxReweighed
        && state.steered.size() <= state.space.maxSteered;
  }

  /** Most moves fail in the scenario that they were meant for, which spares the others. */
  private boolean risesLess(SoftPeak softPeak, int first, double allowed) {
    double rise = softPeak.rise(first);
    for (int scenario = 0;
        scenario < state.watched.length
            && rise <= Math.max(allowed, 0) + (scenario > 0 ? softPeak.total() : 0);
        scenario++) {
      rise += scenario == first ? 0 : softPeak.rise(scenario);
    }
    return rise <= allowed;
  }

  private void remember() {
    double peak = Math.max(state.peak(), cooling.goodEnough());
    if (peak < bestPeak * (1 - 1e-9) || (peak <= bestPeak && state.changes() < bestChanges)) {
      best = state.setting();
      bestPeak = peak;
      bestChanges = state.changes();
    }
  }
}
