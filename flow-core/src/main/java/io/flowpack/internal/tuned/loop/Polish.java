package io.flowpack.internal.tuned.loop;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.model.Solution;
import java.util.function.BooleanSupplier;

/**
 * Ends a slow run by improving the value and the bound separately. Rounds with steep tolls give a
 * good routing but a poor bound. Rounds with flat tolls and fixed multipliers give a good bound but
 * a poor routing. The {@link Incumbent} keeps the best of each.
 */
final class Polish {
  private final Rounds rounds;
  private final Flows flows;
  private final LinkLengths lengths;
  private final Incumbent best;
  private final boolean isKept;

  /** The gap that each round since the last try has suggested. */
  private final DoubleList gaps = new DoubleList();

  private double gapAtLastTry = POSITIVE_INFINITY;

  /** Steering that heeds no imbalance. The multipliers move only if the sharpness grows. */
  private static final class Ramp implements Steering {
    private final double growthPerRound;
    private final double epsilon;
    private double sharpness;

    Ramp(double sharpness, double growthPerRound, double epsilon) {
      this.sharpness = sharpness;
      this.growthPerRound = growthPerRound;
      this.epsilon = epsilon;
    }

    @Override
    public double sharpness() {
      return sharpness;
    }

    @Override
    public double aim(double gap) {
      return epsilon;
    }

    @Override
    public boolean advance(double imbalance, double slackness, double shareOfRound) {
      sharpness =
          Math.min(Tuning.MOST_SHARPNESS, sharpness * Math.pow(growthPerRound, shareOfRound));
      return growthPerRound > 1;
    }
  }

  Polish(Rounds rounds, Flows flows, LinkLengths lengths, Incumbent best, boolean isKept) {
    this.isKept = isKept;
    this.rounds = rounds;
    this.flows = flows;
    this.lengths = lengths;
    this.best = best;
  }

  void afterUsualRound(Rounds.Outcome outcome) {
    gaps.add(outcome.gap());
  }

  /** Whether the gap is within reach, and the usual rounds are slow to close it. */
  boolean isDue(double epsilon) {
    int last = gaps.size() - 1;
    double reach = Math.min(Tuning.POLISH_REACH * epsilon, gapAtLastTry / Tuning.FALL_BEFORE_RETRY);
    return last > 0
        && gaps.get(last) < reach
        && (gaps.get(last - 1) <= epsilon
            || (last >= Tuning.SLOW_ROUNDS
                && gaps.get(last) > gaps.get(last - Tuning.SLOW_ROUNDS) / Tuning.SLOW_FALL));
  }

  /**
   * Offers the incumbent what it finds, and leaves flows and multipliers as they were, or as
   * sharpened.
   */
  void run(Steering usual, double epsilon, BooleanSupplier done, Runnable afterRound) {
    double gap = gaps.get(gaps.size() - 1);
    gaps.clear();
    double expected = rounds.expectedBound();
    rounds.measureBound(usual);
    if (done.getAsBoolean()
        || Solution.gap(expected, rounds.expectedBound()) > Tuning.POLISH_REACH * epsilon) {
      // Either there is nothing left to do, or the slices were wrong about how near it is.
      return;
    }
    gapAtLastTry = gap;
    OriginFlow[] paths = flows.byOrigin;
    Runnable restoreMultipliers = lengths.checkpoint();
    rounds.moveMultipliers(epsilon);
    Runnable restoreTolls = lengths.checkpoint();
    boolean valid =
        sharpen(new Ramp(usual.sharpness(), Tuning.POLISH_SHARPEN, epsilon), done, afterRound);
    if (isKept && valid) {
      paths = flows.byOrigin;
      restoreMultipliers = lengths.checkpoint();
    } else {
      restoreTolls.run();
    }
    soften(new Ramp(usual.sharpness() / Tuning.POLISH_SOFTEN, 1, epsilon), done, afterRound);
    restoreMultipliers.run();
    flows.replaceBy(paths);
    lengths.reset(flows.load, usual.sharpness());
  }

  /** Returns whether it ended on a valid routing. Tolls that are to be kept stop at the first. */
  private boolean sharpen(Ramp ramp, BooleanSupplier done, Runnable afterRound) {
    double before = Double.NaN;
    for (int round = 0; round < Tuning.MOST_SHARP_ROUNDS && !done.getAsBoolean(); round++) {
      double value = round(ramp, done).value();
      afterRound.run();
      if (isKept
          ? !Double.isNaN(value)
          : Solution.gap(value, before) <= Tuning.LEAST_SHARP_GAIN * ramp.epsilon) {
        return true;
      }
      before = value;
    }
    return false;
  }

  private void soften(Ramp ramp, BooleanSupplier done, Runnable afterRound) {
    for (int left = Tuning.MOST_SOFT_ROUNDS; left > 0 && !done.getAsBoolean(); left--) {
      double imbalance = round(ramp, done).imbalance();
      double lack = Solution.gap(best.value(), rounds.expectedBound()) - ramp.epsilon;
      boolean last = left == 1 || imbalance < Tuning.LEAST_SOFT_PROMISE * lack;
      if ((last || lack <= 0 || isKept) && !done.getAsBoolean()) {
        rounds.measureBound(ramp);
      }
      afterRound.run();
      if (last) {
        return;
      }
    }
  }

  private Rounds.Outcome round(Ramp ramp, BooleanSupplier done) {
    return rounds.slices() == 1
        ? rounds.whole(ramp, Tuning.POLISH_PASSES, done)
        : rounds.sliced(
            ramp,
            Math.max(Tuning.PASSES_AFTER_SLICE, Tuning.POLISH_PASSES / rounds.slices()),
            appraisal ->
                Solution.gap(appraisal.value(), best.bound())
                    < Tuning.SAFE_SHARE_OF_GAP * ramp.epsilon);
  }
}
