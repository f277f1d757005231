package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest plan in any amounts, by cutting planes. Each pass tries purchases between the
 * {@link Master}'s solution, which may be too little, and the best plan, which is enough ("in-out"
 * stabilization). A scenario that does not fit gives an inequality, and what it lacks is bought, so
 * every pass ends with a valid plan.
 */
final class FractionalSearch {
  /**
   * The search has stalled after this many passes that leave the gap above this share of itself.
   */
  private static final int MOST_IDLE_PASSES = 200;

  private static final double IDLE_SHARE_OF_GAP = 0.98;

  /** Stabilization rises by a step after a pass that closes no more than this share of the gap. */
  private static final double GOOD_GAIN = 0.2;

  private static final double STABILIZATION_STEP = 0.1;
  private static final double MOST_STABILIZATION = 0.8;

  /** The widest gap to which a single scenario is solved outright. */
  private static final double MOST_SINGLE_GAP = 0.1;

  /**
   * A purchase is a sliver, which a tighter solve may remove, if it costs less than the gap or this
   * share of the plan.
   */
  private static final double SLIVER_SHARE_OF_COST = 1e-3;

  /** Up to this share of the plan, a purchase of the master is its rounding error. */
  private static final double ROUNDING_SHARE_OF_COST = 1e-7;

  /** If slivers raise the number of purchases by more than this factor, the gap is narrowed. */
  private static final double TOLERATED_SLIVERS = 1.25;

  private static final double NARROWED_SHARE_OF_GAP = 0.25;

  /** A pass is given up once it can win less than this share of what it set out to. */
  private static final double LEAST_WIN = 0.3;

  /** One scenario may simply pay this share of what a pass sets out to win. */
  private static final double NEGLIGIBLE = 0.01;

  /** The same in the first pass, which has no plan to beat. */
  private static final double NEGLIGIBLE_SHARE_OF_BOUND = 0.001;

  /**
   * An inequality is wide if it has lengths above this share of its longest on this share of the
   * links, and on at least so many.
   */
  private static final double NOTABLE_LENGTH = 0.02;

  private static final double WIDE_SHARE = 0.4;
  private static final int LEAST_WIDE_LINKS = 100;

  /**
   * The search would take hundreds of passes if it has found so many wide inequalities, and this
   * share of its bound still rests on them. Else narrow cuts are taking over.
   */
  private static final int MANY_WIDE = 64;

  private static final double WIDE_SHARE_OF_BOUND = 0.4;

  private final Circuits circuits;
  private final ArcGraph graph;
  private final Master master;
  private final SeparationOracle separation;
  private final boolean oneScenario;
  private final Run run;
  private double @Nullable [] best;
  private int passes;
  private boolean learnt;
  private boolean yieldsIfWide;
  private int wide;

  /** How far the next point lies from the master's solution towards the best plan. */
  private double stabilization = STABILIZATION_STEP;

  FractionalSearch(
      ScenarioSet scenarios,
      Circuits circuits,
      Master master,
      SeparationOracle separation,
      Run run) {
    this.circuits = circuits;
    this.master = master;
    this.separation = separation;
    this.run = run;
    graph = scenarios.instance.graph;
    oneScenario = scenarios.size() == 1;
  }

  Optional<double[]> best() {
    return Optional.ofNullable(best);
  }

  void offer(double[] plan) {
    if (best == null || circuits.cost(plan) < cost()) {
      best = plan;
    }
  }

  /** Counts the rounds of another search as its own, so that progress goes on from there. */
  void followOn(int rounds) {
    passes += rounds;
  }

  int passes() {
    return passes;
  }

  private double cost() {
    return best == null ? Double.NaN : circuits.cost(best);
  }

  /**
   * Gives up as soon as its inequalities turn out wide, and returns false if that leaves the gap
   * open.
   */
  boolean runUnlessWide(double gap) {
    yieldsIfWide = true;
    runUntil(gap);
    boolean yielded = yields();
    yieldsIfWide = false;
    return !yielded
        || master.impossible().isPresent()
        || Solution.gap(cost(), master.bound()) <= gap;
  }

  private boolean yields() {
    return yieldsIfWide
        && wide >= MANY_WIDE
        && master.shareOfBound(this::isWide) >= WIDE_SHARE_OF_BOUND;
  }

  private boolean isWide(Inequality inequality) {
    if (inequality.links.length < LEAST_WIDE_LINKS) {
      return false;
    }
    double notable = NOTABLE_LENGTH * Doubles.max(inequality.lengths);
    return Arrays.stream(inequality.lengths).filter(length -> length > notable).count()
        >= Math.max(LEAST_WIDE_LINKS, WIDE_SHARE * graph.linkCount);
  }

  void runUntil(double gap) {
    if (oneScenario) {
      // Where each link is its own circuit, this is the whole problem.
      pass(
              new double[circuits.count],
              new ScenarioFit.Precision(0, false, Math.min(MOST_SINGLE_GAP, gap / 2)),
              (plan, peak, found) -> Optional.of(plan))
          .ifPresent(this::offer);
    }
    double lastGap = POSITIVE_INFINITY;
    for (int idle = 0; master.impossible().isEmpty(); idle++) {
      double[] least = master.solve();
      run.report(passes, circuits.needSearch() ? Double.NaN : cost(), master.bound());
      double now = Solution.gap(cost(), master.bound());
      if (now <= gap || idle > MOST_IDLE_PASSES || run.shouldStop() || yields()) {
        return;
      }
      if (now < IDLE_SHARE_OF_GAP * lastGap) {
        lastGap = now;
        idle = 0;
      }
      if (best == null) {
        firstPass(least);
      } else {
        improve(least, best, gap);
      }
    }
  }

  /** The first pass follows the master, so that it learns the most. */
  private void firstPass(double[] least) {
    pass(
            least,
            ScenarioFit.Precision.loose(NEGLIGIBLE_SHARE_OF_BOUND * master.bound()),
            (plan, peak, found) -> Optional.of(found.isEmpty() ? plan : master.solve()))
        .ifPresent(this::offer);
  }

  private void improve(double[] least, double[] known, double gap) {
    double bound = master.bound();
    double cost = cost();
    double share =
        bound == 0
            ? 0
            : Math.max(
                stabilization, Math.min(MOST_STABILIZATION, gap / 2 * bound / (cost - bound)));
    double aim = (1 - share) * (cost - bound);
    double giveUp = cost - LEAST_WIN * aim;
    // Only a routing that fits outright shows that nothing need be bought.
    pass(
            circuits.each(c -> least[c] + share * (known[c] - least[c])),
            bound == 0
                ? ScenarioFit.Precision.EXACT
                : ScenarioFit.Precision.loose(NEGLIGIBLE * aim),
            (plan, peak, found) ->
                Optional.of(raised(plan, peak))
                    .filter(raised -> !learnt || circuits.cost(raised) <= giveUp))
        .ifPresent(this::offer);
    master.solve();
    double gained = (cost - cost() + master.bound() - bound) / (cost - bound);
    stabilization =
        cost() < giveUp
            ? stabilization / 2
            : gained > GOOD_GAIN
                ? stabilization
                : Math.min(MOST_STABILIZATION, stabilization + STABILIZATION_STEP);
  }

  private double[] raised(double[] plan, double[] peak) {
    double[] needed = circuits.needed(graph, peak, FailureSolver.FITS);
    return circuits.each(c -> Math.max(plan[c], needed[c]));
  }

  /**
   * Blending plans leaves slivers, tiny purchases, on many circuits. Their money goes to the real
   * purchases, if that stays within the gap.
   */
  void dropSlivers(double gap) {
    if (!triesWithoutSlivers(gap) && !oneScenario) {
      runUntil(gap * NARROWED_SHARE_OF_GAP);
      triesWithoutSlivers(gap);
    }
  }

  /** Returns false if there are many slivers, and the plan still has them. */
  private boolean triesWithoutSlivers(double gap) {
    double[] known = best;
    double[] least = master.solve();
    double most = master.bound() * (1 + gap);
    if (known == null || cost() > most) {
      return true;
    }
    double sliver = Math.max(cost() - master.bound(), SLIVER_SHARE_OF_COST * cost());
    double[] kept =
        circuits.each(
            c ->
                least[c] * circuits.price[c] > ROUNDING_SHARE_OF_COST * cost()
                        || circuits.price[c] == 0
                        || known[c] * circuits.price[c] > sliver
                    ? known[c]
                    : 0);
    if (Circuits.purchases(kept) < Circuits.purchases(known) && circuits.cost(kept) > 0) {
      double scale = (cost() + most) / 2 / circuits.cost(kept);
      pass(
              circuits.each(c -> kept[c] * scale),
              ScenarioFit.Precision.EXACT,
              (plan, peak, found) ->
                  Optional.of(plan).filter(same -> circuits.cost(raised(same, peak)) <= most))
          .filter(
              plan ->
                  Circuits.purchases(plan) < Circuits.purchases(known)
                      && circuits.cost(plan) <= most)
          .ifPresent(plan -> best = plan);
      master.solve();
    }
    return Circuits.purchases(requireNonNull(best)) <= TOLERATED_SLIVERS * Circuits.purchases(kept);
  }

  private Optional<double[]> pass(
      double[] point, ScenarioFit.Precision precision, SeparationOracle.BatchListener listener) {
    passes++;
    learnt = false;
    return separation
        .pass(
            point,
            precision,
            (plan, peak, found) -> {
              master.add(found);
              learnt |= !found.isEmpty();

              wide += (int) found.stream().filter(this::isWide).count();
              return master.impossible().isPresent() || yields()
                  ? Optional.empty()
                  : listener.next(plan, peak, found);
            })
        .map(peak -> circuits.needed(graph, peak, FailureSolver.FITS));
  }
}
