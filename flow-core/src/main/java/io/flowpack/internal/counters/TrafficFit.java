package io.flowpack.internal.counters;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The demands nearest to a prior, in relative entropy, that fit the counters. It is multiplicative
 * weights: each counter in turn multiplies the demands that it sees, to the power of their shares.
 * The prior is a gravity model or a given matrix, with a factor for each node that is fitted too.
 */
public final class TrafficFit {
  /** A counter that has multiplied its demands by e is content to be off by this share. */
  private static final double SOFTNESS = 0.01;

  /** None multiplies them by more than e to this power, so that the others outvote a wrong one. */
  private static final double MOST_EXPONENT = 8;

  /**
   * How far the prior leans to a node sending what it receives, which decides where counters do
   * not.
   */
  private static final double SYMMETRY = 0.05;

  private static final double MOST_STEP = 2;
  private static final int MOST_PASSES = 200;
  private static final int PASSES_PER_PRIOR = 8;
  private static final int MOST_REFITS = 5;
  private static final double LEFT_OUT_TOGETHER = 0.3;
  private static final int MOST_FINAL_PASSES = 40;
  private static final int MOST_ROUNDS = 100;
  private static final int MOST_ROUNDS_ONCE_PROVED = 6;
  private static final int MOST_FAILED_TRIES = 20;
  private static final double SETTLED = 1e-3;
  private static final double FINALLY_SETTLED = 1e-4;

  /**
   * The part of a given prior that is spread over all pairs, so that any may turn out to have
   * traffic.
   */
  private static final double SPREAD = 0.01;

  /** A counter is wrong if it is off by the first share, and fitted if by less than the second. */
  private static final double WRONG_BY = 0.1;

  private static final double CLOSE_ENOUGH = 0.02;

  /** For those shares, a counter counts as at least this share of the mean. */
  private static final double LEAST_WEIGHED = 0.1;

  /** As shares of the mean counter: what counts as zero in a counter, and in a demand. */
  private static final double LEAST_COUNTER = 1e-6;

  private static final double LEAST_DEMAND = 1e-9;

  private final List<Demand> rough;
  private final CountedPairs pairs;
  private final SparseRows byCounter;
  private final double[] highestShare;
  private final double meanAmount;
  private final double[] prior;
  private final double[] demand;
  private final double[] exponent;
  private final BitSet leftOut = new BitSet();

  private TrafficFit(Counters counters, List<Demand> rough) {
    this.rough = rough;
    pairs = new CountedPairs(counters, counters.network());
    byCounter = pairs.byPair.transposed(pairs.amounts.length);
    highestShare = new double[pairs.amounts.length];
    Arrays.setAll(
        highestShare,
        i ->
            Arrays.stream(byCounter.value, byCounter.first[i], byCounter.first[i + 1])
                .max()
                .orElse(0));
    meanAmount = Arrays.stream(pairs.amounts).average().orElseThrow();
    prior = new double[pairs.byPair.rows()];
    demand = new double[prior.length];
    exponent = new double[pairs.amounts.length];
  }

  /** Takes a rough matrix, or none. It leaves out counters only where no traffic fits them all. */
  public static TrafficFit of(Counters counters, List<Demand> rough) {
    TrafficFit fit = new TrafficFit(counters, rough);
    if (fit.meanAmount > 0) {
      fit.leaveOutContradictions();
      fit.takeBackWhatFits();
      fit.contradicts(counter -> fit.isOff(counter, CLOSE_ENOUGH));
      fit.shareOutTheRest();
    }
    return fit;
  }

  /** Releases up to 1.1.0 left out whatever the soft fit did not reach. */
  public static TrafficFit byEarlierRules(Counters counters, List<Demand> rough) {
    TrafficFit fit = new TrafficFit(counters, rough);
    if (fit.meanAmount > 0) {
      fit.fitSoftly();
      for (int round = 1; round <= MOST_REFITS && fit.leavesOut(fit.farthestOff(round)); round++) {
        fit.fitSoftly();
      }
      fit.shareOutTheRest();
    }
    return fit;
  }

  /** From here, softness only shares out what the counters disagree on. */
  private void shareOutTheRest() {
    Arrays.fill(exponent, 0);
    for (int pass = 0; pass < MOST_FINAL_PASSES; pass++) {
      if (fitCounters() < FINALLY_SETTLED) {
        break;
      }
    }
  }

  private IntStream kept() {
    return IntStream.range(0, exponent.length).filter(counter -> !leftOut.get(counter));
  }

  /**
   * Fits again and again from the last demands, so that the prior counts for less and less. It ends
   * when no counter is off, or returns true once it is proved that no traffic fits them all.
   */
  private boolean contradicts(IntPredicate isOff) {
    boolean proved = false;
    for (int round = 0; round < MOST_ROUNDS && kept().anyMatch(isOff); round++) {
      shareOutTheRest();
      Contradiction found = new Contradiction(pairs, exponent);
      proved |= found.isProved();
      // While some demands still grow, the errors may yet move to other counters.
      double worst = kept().filter(isOff).mapToDouble(this::error).max().orElse(0);
      if (proved && (found.doubt < worst || round >= MOST_ROUNDS_ONCE_PROVED)) {
        break;
      }
    }
    return proved && kept().anyMatch(isOff);
  }

  /**
   * Counters go in groups, and some were off only for their neighbours' sake. Where either of two
   * could come back, it is the one nearer to what the others suggest.
   */
  private void takeBackWhatFits() {
    List<Integer> likeliestFirst =
        leftOut.stream()
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    counter -> error(counter) / Math.max(fitted(counter), pairs.amounts[counter])))
            .toList();
    int wrong = 0;
    for (int i = 0; i < likeliestFirst.size() && wrong < MOST_FAILED_TRIES; i++) {
      int counter = likeliestFirst.get(i);
      double[] before = demand.clone();
      leftOut.clear(counter);
      if (contradicts(this::isFarOff)) {
        wrong++;
        leftOut.set(counter);
        System.arraycopy(before, 0, demand, 0, demand.length);
      }
    }
  }

  /**
   * A wrong counter pulls its neighbours off too, so until the last round only those go that are
   * off by some share of the most. None goes if the rest would be too few to outvote them.
   */
  private BitSet farthestOff(int round) {
    int[] off = kept().filter(this::isFarOff).toArray();
    BitSet farthest = new BitSet();
    if (2 * (off.length + leftOut.cardinality()) <= exponent.length) {
      double most = Arrays.stream(off).mapToDouble(this::error).max().orElse(0);
      double share = round < MOST_REFITS ? LEFT_OUT_TOGETHER : 0;
      Arrays.stream(off).filter(i -> error(i) >= share * most).forEach(farthest::set);
    }
    return farthest;
  }

  private boolean leavesOut(BitSet counters) {
    leftOut.or(counters);
    return !counters.isEmpty();
  }

  private void leaveOutContradictions() {
    fitSoftly();
    for (int round = 1; round <= MOST_REFITS; round++) {
      // Where one counter stands against one other, only the prior can tell which is wrong.
      BitSet againstThePrior = farthestOff(round);
      if (!contradicts(this::isFarOff) || !leavesOut(farthestOff(round))) {
        return;
      }
      leftOut.or(againstThePrior);
      fitSoftly();
    }
  }

  private double error(int counter) {
    return Math.abs(fitted(counter) - pairs.amounts[counter]);
  }

  private void fitSoftly() {
    start();
    for (int pass = 1; pass <= MOST_PASSES; pass++) {
      double moved = fitCounters();
      if (pass % PASSES_PER_PRIOR == 1 && moved < SETTLED) {
        return;
      }
      if (pass % PASSES_PER_PRIOR == 0 && pass < MOST_PASSES) {
        fitNodeFactors();
      }
    }
  }

  private void start() {
    Arrays.fill(exponent, 0);
    Arrays.fill(prior, 0);
    double total = rough.stream().mapToDouble(Demand::amount).sum();
    for (Demand given : rough) {
      prior[given.target() * pairs.nodeCount + given.source()] += given.amount() / total;
    }
    double each = SPREAD / pairs.connected.cardinality();
    Arrays.setAll(prior, pair -> pairs.connected.get(pair) ? prior[pair] + each : 0);
    double counted = 0;
    double seen = 0;
    for (int i = leftOut.nextClearBit(0); i < exponent.length; i = leftOut.nextClearBit(i + 1)) {
      counted += pairs.amounts[i];
      seen += byCounter.dot(i, prior);
    }
    double scale = seen > 0 ? counted / seen : 0;
    Arrays.setAll(prior, pair -> scale * prior[pair]);
    System.arraycopy(prior, 0, demand, 0, prior.length);
  }

  /**
   * Returns the most that a counter's load moved, relative to it or to the mean if that is more.
   */
  private double fitCounters() {
    double most = 0;
    for (int i = leftOut.nextClearBit(0); i < exponent.length; i = leftOut.nextClearBit(i + 1)) {
      double load = fitted(i);
      if (load > 0) {
        double wanted = Math.max(pairs.amounts[i], LEAST_COUNTER * meanAmount);
        double step =
            (Math.log(wanted / load) - SOFTNESS * exponent[i]) / (highestShare[i] + SOFTNESS);
        step = Doubles.constrainToRange(step, -MOST_STEP, MOST_STEP);
        step =
            Doubles.constrainToRange(exponent[i] + step, -MOST_EXPONENT, MOST_EXPONENT)
                - exponent[i];
        exponent[i] += step;
        multiply(i, step);
        most = Math.max(most, Math.abs(step) * highestShare[i] * Math.min(1, load / meanAmount));
      }
    }
    return most;
  }

  private void multiply(int counter, double step) {
    double share = 0;
    double factor = 1;
    for (int at = byCounter.first[counter]; at < byCounter.first[counter + 1]; at++) {
      // Neighbouring pairs mostly have the same share, which spares the exponential.
      if (byCounter.value[at] != share) {
        share = byCounter.value[at];
        factor = Math.exp(step * share);
      }
      demand[byCounter.column[at]] *= factor;
    }
  }

  /**
   * Gives the prior the demands' totals at each node. The demands follow, and keep their exponents.
   */
  private void fitNodeFactors() {
    double[] sent = totals(demand, true);
    double[] received = totals(demand, false);
    for (int node = 0; node < sent.length; node++) {
      double pull =
          sent[node] > 0 && received[node] > 0
              ? Math.pow(received[node] / sent[node], SYMMETRY)
              : 1;
      sent[node] *= pull;
      received[node] /= pull;
    }
    scalePriorTo(sent, true);
    scalePriorTo(received, false);
  }

  private double[] totals(double[] byPair, boolean bySource) {
    double[] totals = new double[pairs.nodeCount];
    for (int target = 0, pair = 0; target < totals.length; target++) {
      for (int source = 0; source < totals.length; source++, pair++) {
        totals[bySource ? source : target] += byPair[pair];
      }
    }
    return totals;
  }

  private void scalePriorTo(double[] wanted, boolean bySource) {
    double[] factor = totals(prior, bySource);
    Arrays.setAll(
        factor, node -> wanted[node] > LEAST_DEMAND * meanAmount ? wanted[node] / factor[node] : 1);
    for (int target = 0, pair = 0; target < factor.length; target++) {
      for (int source = 0; source < factor.length; source++, pair++) {
        demand[pair] *= factor[bySource ? source : target];
        prior[pair] *= factor[bySource ? source : target];
      }
    }
  }

  /** Returns what a counter would show under the demands. */
  public double fitted(int counter) {
    return byCounter.dot(counter, demand);
  }

  public boolean isFarOff(int counter) {
    return isOff(counter, WRONG_BY);
  }

  private boolean isOff(int counter, double share) {
    double fitted = fitted(counter);
    double amount = pairs.amounts[counter];
    return Math.abs(fitted - amount)
        > share * Math.max(Math.max(fitted, amount), LEAST_WEIGHED * meanAmount);
  }

  /** Returns the demands, by source and then by target. */
  public ImmutableList<Demand> demands() {
    ImmutableList.Builder<Demand> demands = ImmutableList.builder();
    for (int source = 0; source < pairs.nodeCount; source++) {
      for (int pair = source; pair < demand.length; pair += pairs.nodeCount) {
        if (demand[pair] > LEAST_DEMAND * meanAmount) {
          demands.add(pairs.demand(pair, demand[pair]));
        }
      }
    }
    return demands.build();
  }
}
