package io.flowpack.internal.tuned.loop;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.model.Solution;
import java.util.function.BooleanSupplier;

/**
 * The loop that serves every objective. It chooses which kind of {@link Rounds round} comes next.
 *
 * <p>A bound needs all origins priced under the same lengths, but flow converges sooner if each
 * slice of the origins sees what the one before has done. So most rounds are sliced, and the bound
 * is taken when the slices suggest that it will close the gap. A slow end is left to {@link
 * Polish}.
 */
public final class Descent {
  public final Flows flows;
  private final LinkLengths lengths;
  private Run run;
  private final Incumbent best;
  private final Rounds rounds;
  private final Schedule schedule;
  private final Polish polish;
  private final Safeguard safeguard = new Safeguard();
  private int slicedInARow;
  private int measurements;
  private int roundsRun;
  private double goodEnough = NEGATIVE_INFINITY;

  /** Starts from flows that all have their paths. */
  public Descent(Goal goal, Flows flows, double sharpness, Run run) {
    this(goal, flows, Pace.usual(sharpness), run);
  }

  public Descent(Goal goal, Flows flows, Pace pace, Run run) {
    this.flows = flows;
    this.run = run;
    lengths = goal.lengths();
    best = new Incumbent(goal.isMaximized(), goal.trivialDual(flows));
    rounds = new Rounds(goal, flows, best, pace, run);
    schedule = new Schedule(pace.sharpness(), lengths.leastSharpness());
    polish = new Polish(rounds, flows, lengths, best, pace.keepsPolish());
    offerPrimal();
  }

  /** Runs rounds until {@code enough} holds, or the run stops or stalls. */
  public void runUntil(BooleanSupplier enough, Runnable afterRound) {
    while (!enough.getAsBoolean() && mayGoOn()) {
      if (!isCertified() && polish.isDue(run.epsilon)) {
        polish.run(
            schedule,
            run.epsilon,
            () -> isCertified() || run.shouldStop(),
            () -> {
              roundsRun++;
              afterRound.run();
            });
      } else {
        advance(enough);
        afterRound.run();
      }
    }
  }

  /** Runs one round, or takes a bound if one looks like closing the gap. */
  public void step() {
    if (mayGoOn()) {
      advance(this::isCertified);
    }
  }

  private boolean mayGoOn() {
    return !run.shouldStop() && !safeguard.hasStalled();
  }

  private void advance(BooleanSupplier enough) {
    roundsRun++;
    boolean promising = Solution.gap(best.value(), expectedBound()) <= run.epsilon;
    if (promising && slicedInARow > 0 && measurements < Tuning.MOST_MEASUREMENTS) {
      measurements++;
      slicedInARow = 0;
      measureBound();
      return;
    }
    boolean whole = promising || !maySlice();
    slicedInARow = whole ? 0 : slicedInARow + 1;
    polish.afterUsualRound(
        whole
            ? rounds.whole(
                schedule, Tuning.PASSES_AFTER_WHOLE_ROUND * safeguard.thoroughness(), enough)
            : rounds.sliced(
                schedule,
                roundsRun <= Tuning.SINGLE_PASS_ROUNDS ? 1 : Tuning.PASSES_AFTER_SLICE,
                this::looksCertified));
    safeguard.afterRound(best.gap());
  }

  private boolean maySlice() {
    return rounds.slices() > 1
        && safeguard.thoroughness() == 1
        && slicedInARow < Tuning.MOST_SLICED_ROUNDS;
  }

  /** An expected bound rests on one slice, so it must close the gap with room to spare. */
  private boolean looksCertified(Appraisal appraisal) {
    return appraisal.value() <= goodEnough
        || run.certifies(appraisal.value(), best.bound())
        || Solution.gap(appraisal.value(), expectedBound())
            <= Tuning.SAFE_SHARE_OF_GAP * run.epsilon;
  }

  /**
   * Takes a bound from the lengths as they stand. That costs a bare sweep, and cannot be stopped.
   */
  public void measureBound() {
    rounds.measureBound(schedule);
  }

  public void offerPrimal() {
    rounds.offerPrimal();
  }

  public Incumbent best() {
    return best;
  }

  /** Whether the goal lets flow cross the link. */
  public boolean isOpen(int link) {
    return lengths.cost[link] < POSITIVE_INFINITY;
  }

  /**
   * Lets any value up to this one count as certified, for a caller that asks only whether it can be
   * reached.
   */
  public void settleFor(double value) {
    goodEnough = value;
  }

  /** Changes the gap to certify. */
  public void aimAt(double epsilon) {
    run = run.part(epsilon, run.threads, 1);
  }

  /** Returns what the bound is likely to be, going by the origins priced last. */
  public double expectedBound() {
    return rounds.expectedBound();
  }

  public boolean isCertified() {
    return best.value() <= goodEnough || run.certifies(best.value(), best.bound());
  }

  /** Whether the gap has twice failed to halve in its time. */
  public boolean falters() {
    return safeguard.thoroughness() > 2;
  }

  public int rounds() {
    return roundsRun;
  }
}
