package io.flowpack.internal.tuned.loop;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Runs one round of the tuned method: find shortest paths, update the multipliers if it is time,
 * shift flow to shorter paths, and add up the loads again. That costs a search from each origin.
 * Routings and bounds go to the {@link Incumbent}.
 */
final class Rounds {
  private final Goal goal;
  private final Flows flows;
  private final LinkLengths lengths;
  private final Incumbent best;
  private final Pace pace;
  private final Slices slices;
  private final Balancer balancer;

  /** The imbalance, relative to the objective, that the next pricing should get rid of. */
  private double removable = Tuning.MOST_IMBALANCE;

  private int started;
  private double scale = 1;
  private double gapSum;
  private double imbalanceSum;
  private double shareSeen;
  private double expectedBound = Double.NaN;

  /**
   * What a round saw.
   *
   * @param value that of the valid routing made from its flows, or NaN
   * @param gap the mean of imbalance plus slackness, relative to the objective
   * @param imbalance the mean of that part alone
   */
  record Outcome(double value, double gap, double imbalance) {}

  Rounds(Goal goal, Flows flows, Incumbent best, Pace pace, Run run) {
    this.pace = pace;
    this.goal = goal;
    this.flows = flows;
    this.best = best;
    lengths = goal.lengths();
    slices = new Slices(flows.instance, pace);
    balancer = new Balancer(lengths, flows.bundles, run);
  }

  int slices() {
    return slices.count();
  }

  /** Returns what the bound is likely to be, going by the origins priced last. */
  double expectedBound() {
    return expectedBound;
  }

  /**
   * Prices all origins under the same lengths, which proves a bound, and goes on unless that is
   * enough.
   */
  Outcome whole(Steering steering, int passes, BooleanSupplier enough) {
    start(steering);
    Appraisal appraisal = goal.appraise();
    if (!Double.isNaN(
        flows.price(slices.all(), lengths.length, leastSaving(appraisal), () -> {}))) {
      offerDual();
      if (!enough.getAsBoolean()) {
        steer(steering, appraisal, appraisal.imbalanceGiven(expectedBound), 1);
        balancer.balance(origin -> true, passes);
      }
    }
    return finish();
  }

  /** Prices and balances one slice after another, unless it ends early. */
  Outcome sliced(Steering steering, int passes, Predicate<Appraisal> endsEarly) {
    start(steering);
    for (int done = 0; done < slices.count(); done++) {
      Appraisal appraisal = goal.appraise();
      if (done > 0 && endsEarly.test(appraisal)) {
        break;
      }
      double imbalance = slices.count() * priceSlice(slices.next(), appraisal, passes);
      if (Double.isNaN(imbalance)) {
        break;
      }
      expectedBound = appraisal.boundGiven(imbalance);
      steer(steering, appraisal, imbalance, 1.0 / slices.count());
      if (!slices.overlap() || done == slices.count() - 1) {
        balancer.balance(origin -> true, passes);
      }
    }
    return finish();
  }

  private void start(Steering steering) {
    lengths.reset(flows.load, steering.sharpness());
    started++;
    // A warm start may end within its first round, and a search for few paths needs every move.
    balancer.restsIdleMoves = started > 1 && flows.instance.problem.maxPaths() == Integer.MAX_VALUE;
    gapSum = 0;
    imbalanceSum = 0;
    shareSeen = 0;
  }

  private Outcome finish() {
    flows.settle();
    return new Outcome(offerPrimal(), gapSum / shareSeen, imbalanceSum / shareSeen);
  }

  private double priceSlice(int slice, Appraisal appraisal, int passes) {
    IntPredicate others = origin -> !slices.contains(slice, origin);
    Runnable alongside = slices.overlap() ? () -> balancer.balance(others, passes) : () -> {};
    return flows.price(slices.get(slice), lengths.length, leastSaving(appraisal), alongside);
  }

  /** Offers that together save a small part of the gap are not worth their balancing. */
  private double leastSaving(Appraisal appraisal) {
    int demands = flows.instance.problem.demands().size();
    double amongMany = started == 1 ? pace.ignoredAtFirst() : Tuning.IGNORED_AMONG_MANY;
    double ignored =
        demands / flows.byOrigin.length < Tuning.MANY_DEMANDS ? Tuning.IGNORED_SAVING : amongMany;
    return ignored * removable * appraisal.scale() / demands;
  }

  private void steer(Steering steering, Appraisal appraisal, double found, double shareOfRound) {
    scale = Math.max(appraisal.scale(), Double.MIN_NORMAL);
    double imbalance = found / scale;
    double slackness = appraisal.slackness() / scale;
    double gap = Math.max(0, imbalance) + Math.max(0, slackness);
    gapSum += shareOfRound * gap;
    imbalanceSum += shareOfRound * imbalance;
    shareSeen += shareOfRound;
    double aim = steering.aim(Math.min(Math.min(1, best.gap()), gap));
    removable = Doubles.constrainToRange(imbalance, aim / 20, aim / 2);
    if (steering.advance(imbalance, slackness, shareOfRound)) {
      moveMultipliers(aim);
    }
    lengths.reset(lengths.load, steering.sharpness());
  }

  /** Makes the present tolls the multipliers, as suits this relative gap. */
  void moveMultipliers(double gap) {
    lengths.adopt(lengths.tolls(), Math.max(gap, Tuning.LEAST_GAP), scale);
  }

  /**
   * Takes a bound from the lengths as they stand. That costs a bare sweep, and cannot be stopped.
   */
  void measureBound(Steering steering) {
    lengths.reset(flows.load, steering.sharpness());
    flows.measure(lengths.length);
    offerDual();
  }

  private void offerDual() {
    Dual dual = goal.dual(flows);
    best.offer(dual);
    expectedBound = dual.bound;
  }

  /** Returns the value of the valid routing that the settled flows give, or NaN. */
  double offerPrimal() {
    Optional<Primal> primal = goal.primal(flows);
    primal.ifPresent(best::offer);
    return primal.map(found -> found.value).orElse(Double.NaN);
  }
}
