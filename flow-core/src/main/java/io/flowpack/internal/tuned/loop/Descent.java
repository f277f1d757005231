package io.flowpack.internal.tuned.loop;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.model.Solution;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/**
 * The loop that serves every objective: price, move the multipliers, balance, settle.
 *
 * <p>A bound needs all origins priced under the same lengths, but flow converges sooner if each
 * slice of the origins sees what the one before has done. So most rounds are sliced, and the bound
 * is taken when the slices suggest that it will close the gap.
 */
public final class Descent {
  public final Flows flows;

  private final Goal goal;
  private final LinkLengths lengths;
  private Run run;
  private final Schedule schedule;
  private final Slices slices;
  private final Balancer balancer;
  private final Incumbent best;
  private final Safeguard safeguard = new Safeguard();

  /** The imbalance, relative to the objective, that the next pricing should get rid of. */
  private double removable = Tuning.MOST_IMBALANCE;

  private double expectedBound = Double.NaN;
  private int slicedInARow;
  private int measurements;
  private int rounds;
  private boolean inRound;
  private double goodEnough = NEGATIVE_INFINITY;

  /** Starts from flows that all have their paths. */
  public Descent(Goal goal, Flows flows, double sharpness, Run run) {
    this.goal = goal;
    this.flows = flows;
    this.run = run;
    lengths = goal.lengths();
    schedule = new Schedule(sharpness, lengths.leastSharpness());
    slices = new Slices(flows.instance);
    balancer = new Balancer(lengths, flows.bundles, run);
    best = new Incumbent(goal.isMaximized(), goal.trivialDual(flows));
    offerPrimal();
  }

  /** Runs rounds until {@code enough} holds, or the run stops or stalls. */
  public void runUntil(BooleanSupplier enough, Runnable afterRound) {
    while (!enough.getAsBoolean() && !run.shouldStop() && !safeguard.hasStalled()) {
      rounds++;
      inRound = true;
      boolean promising = Solution.gap(best.value(), expectedBound) <= run.epsilon;
      if (promising && slicedInARow > 0 && measurements < Tuning.MOST_MEASUREMENTS) {
        measurements++;
        slicedInARow = 0;
        measureBound();
      } else {
        round(promising || !maySlice(), enough);
      }
      inRound = false;
      afterRound.run();
    }
  }

  /** Runs one round, or takes a bound if one looks like closing the gap. */
  public void step() {
    int last = rounds + 1;
    runUntil(() -> rounds >= last && (!inRound || isCertified()), () -> {});
  }

  private boolean maySlice() {
    return slices.count() > 1
        && safeguard.thoroughness() == 1
        && slicedInARow < Tuning.MOST_SLICED_ROUNDS;
  }

  private void round(boolean whole, BooleanSupplier enough) {
    lengths.reset(flows.load, schedule.sharpness());
    slicedInARow = whole ? 0 : slicedInARow + 1;
    if (whole) {
      wholeRound(enough);
    } else {
      slicedRound();
    }
    flows.settle();
    offerPrimal();
    safeguard.afterRound(best.gap());
  }

  private void wholeRound(BooleanSupplier enough) {
    Appraisal appraisal = goal.appraise();
    if (Double.isNaN(flows.price(slices.all(), lengths.length, leastSaving(appraisal), () -> {}))) {
      return;
    }
    Dual dual = goal.dual(flows);
    best.offer(dual);
    expectedBound = dual.bound;
    if (!enough.getAsBoolean()) {
      steer(appraisal, appraisal.imbalanceGiven(dual.bound), 1);
      balancer.balance(origin -> true, Tuning.PASSES_AFTER_WHOLE_ROUND * safeguard.thoroughness());
    }
  }

  private void slicedRound() {
    for (int done = 0; done < slices.count(); done++) {
      Appraisal appraisal = goal.appraise();
      if (done > 0 && looksCertified(appraisal)) {
        return;
      }
      double imbalance = slices.count() * priceSlice(slices.next(), appraisal);
      if (Double.isNaN(imbalance)) {
        return;
      }
      expectedBound = appraisal.boundGiven(imbalance);
      steer(appraisal, imbalance, 1.0 / slices.count());
      if (!slices.overlap() || done == slices.count() - 1) {
        balancer.balance(origin -> true, passesAfterSlice());
      }
    }
  }

  private double priceSlice(int slice, Appraisal appraisal) {
    IntPredicate others = origin -> !slices.contains(slice, origin);
    Runnable alongside =
        slices.overlap() ? () -> balancer.balance(others, passesAfterSlice()) : () -> {};
    return flows.price(slices.get(slice), lengths.length, leastSaving(appraisal), alongside);
  }

  private int passesAfterSlice() {
    return rounds <= Tuning.SINGLE_PASS_ROUNDS ? 1 : Tuning.PASSES_AFTER_SLICE;
  }

  /** An expected bound rests on one slice, so it must close the gap with room to spare. */
  private boolean looksCertified(Appraisal appraisal) {
    return appraisal.value() <= goodEnough
        || run.certifies(appraisal.value(), best.bound())
        || Solution.gap(appraisal.value(), expectedBound) <= Tuning.SAFE_SHARE_OF_GAP * run.epsilon;
  }

  /** Offers that together save a small part of the gap are not worth their balancing. */
  private double leastSaving(Appraisal appraisal) {
    return Tuning.IGNORED_SAVING
        * removable
        * appraisal.scale()
        / flows.instance.problem.demands().size();
  }

  private void steer(Appraisal appraisal, double imbalance, double shareOfRound) {
    double scale = Math.max(appraisal.scale(), Double.MIN_NORMAL);
    double ownGap = (Math.max(0, imbalance) + Math.max(0, appraisal.slackness())) / scale;
    double relativeGap = Math.min(Math.min(1, best.gap()), ownGap);
    removable = Doubles.constrainToRange(imbalance / scale, relativeGap / 20, relativeGap / 2);
    if (schedule.advance(imbalance / scale, appraisal.slackness() / scale, shareOfRound)) {
      lengths.adopt(lengths.tolls(), Math.max(relativeGap, Tuning.LEAST_GAP), scale);
    }
    lengths.reset(lengths.load, schedule.sharpness());
  }

  /**
   * Takes a bound from the lengths as they stand. That costs a bare sweep, and cannot be stopped.
   */
  public void measureBound() {
    lengths.reset(flows.load, schedule.sharpness());
    flows.measure(lengths.length);
    Dual dual = goal.dual(flows);
    best.offer(dual);
    expectedBound = dual.bound;
  }

  public void offerPrimal() {
    goal.primal(flows).ifPresent(best::offer);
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
    return expectedBound;
  }

  public boolean isCertified() {
    return best.value() <= goodEnough || run.certifies(best.value(), best.bound());
  }

  public int rounds() {
    return rounds;
  }
}
