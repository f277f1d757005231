package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import io.flowpack.internal.tuned.lengths.TollScale;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Patience;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Routes a few large commodities, which need more paths than a search can offer one at a time. It
 * is the method of multipliers again, but a step is a commodity's whole cheapest flow, as in
 * Grigoriadis and Khachiyan (1995). A round costs one restarted network simplex for each commodity.
 * A hard limit that only one arc uses needs no toll.
 */
public final class CommoditySolver {
  /** The first toll is this share of what a unit of flow costs. */
  private static final double FIRST_TOLL = 0.3;

  /**
   * A repair fines overloads, first by little more than their tolls, so that those give way who
   * lose least.
   */
  private static final double FIRST_SURCHARGE = 0.03;

  private static final double SURCHARGE_GROWTH = 4;
  private static final int MOST_REPAIR_SWEEPS = 12;

  /**
   * A repair is tried once the gap seems within this many times the one asked for, and ever more
   * seldom.
   */
  private static final double REPAIR_REACH = 2;

  private static final int LEAST_ROUNDS_BETWEEN_REPAIRS = 3;
  private static final double REPAIR_SPACING = 1.25;

  /**
   * After a repair that left an overload, this share of the gap is spent on aiming below capacity.
   */
  private static final double MARGIN = 0.4;

  /** It gives up after this many rounds in which the gap has not halved. */
  private static final int STALL_ROUNDS = 1000;

  /** Lengths prove an overload if the traffic exceeds their volume by this factor. */
  private static final double OVERLOADED = 1 + 1e-10;

  private final CommodityGoal goal;
  private final Incumbent best;
  private final Run run;
  private final SparseTolls shared;
  private final CommodityFlow[] flows;
  private final TollSchedule schedule = new TollSchedule();

  /** The utilization to aim at. */
  private double level = 1;

  private boolean needsMargin;
  private int nextRepair;

  /** The best bound on the goal's figure that the potentials have proved. */
  private Dual dual;

  /** The best valid flows so far, and their figure. */
  private List<double[]> valid = List.of();

  private double figure = Double.NaN;

  /** Hears of each round, with the best value and bound so far, and returns whether to go on. */
  @FunctionalInterface
  public interface Listener {
    boolean afterRound(double value, double bound);
  }

  private CommoditySolver(
      CommodityGoal goal, List<CommodityGraph> graphs, Incumbent best, Run run) {
    this.goal = goal;
    this.best = best;
    this.run = run;
    int[] users = new int[goal.graph.linkCount];
    for (CommodityGraph graph : graphs) {
      for (int[] limited : graph.limited) {
        for (int e : limited) {
          users[e]++;
        }
      }
    }
    shared =
        new SparseTolls(
            goal.graph,
            IntStream.range(0, users.length)
                .filter(e -> users[e] > (goal.hasHardLimits() ? 1 : 0))
                .toArray());
    flows = new CommodityFlow[graphs.size()];
    Workers.forEach(
        run.threads,
        flows.length,
        (worker, k) -> flows[k] = new CommodityFlow(graphs.get(k), shared));
    dual = new Dual(0, new double[users.length]);
  }

  /**
   * Takes over from a descent, unless its commodities are too many or cannot be stated as graphs,
   * or it has no peak to start from.
   */
  public static Optional<CommoditySolver> after(Descent descent, Run run) {
    CommodityGoal goal = new CommodityGoal(descent.flows);
    List<Commodity> commodities = Commodity.allOf(descent.flows.instance);
    if (!LargeCommodities.areFew(commodities, goal.graph)
        || (goal.lowersThePeak() && !(descent.best().bound() > 0))) {
      return Optional.empty();
    }
    @Nullable CommodityGraph[] graphs = new CommodityGraph[commodities.size()];
    Workers.forEach(
        run.threads,
        graphs.length,
        (worker, k) -> graphs[k] = CommodityGraph.of(goal, commodities.get(k)).orElse(null));
    List<CommodityGraph> stated = Arrays.stream(graphs).filter(Objects::nonNull).toList();
    return stated.size() < graphs.length
        ? Optional.empty()
        : Optional.of(new CommoditySolver(goal, stated, descent.best(), run));
  }

  /**
   * Runs until it has a certificate, or stops or stalls, and offers the descent what it has found.
   *
   * @return lengths that prove that the demands do not fit
   */
  public Optional<Dual> solve(Listener listener) {
    // No toll is due yet, so the commodities do not depend on each other.
    Workers.forEach(
        run.threads,
        flows.length,
        (worker, k) -> flows[k].solve(POSITIVE_INFINITY, run::shouldStop));
    if (run.shouldStop()) {
      return Optional.empty();
    }
    Arrays.stream(flows).forEach(CommodityFlow::addToLoads);
    Dual alone = takeBound();
    if (Arrays.stream(flows).anyMatch(CommodityFlow::isStarved)) {
      return overload(alone.length);
    }
    guessTolls();
    keepIfValid(cost());
    Optional<Dual> overload = descend(listener);
    if (overload.isEmpty()) {
      if (valid.isEmpty() && run.shouldStop()) {
        repair(run.pastGrace());
      }
      List<List<PathFlow>> routes =
          new ArrayList<>(Collections.nCopies(goal.demandCount(), List.of()));
      Workers.forEach(
          run.threads, valid.size(), (worker, k) -> flows[k].graph.decompose(valid.get(k), routes));
      goal.primal(routes).ifPresent(best::offer);
      best.offer(goal.dual(dual.length, run.threads));
    }
    return overload;
  }

  private void guessTolls() {
    shared.capAt(goal::longest);
    if (goal.lowersThePeak()) {
      level = best.bound();
      shared.startFrom(best.dual().length);
    } else {
      double unitCost =
          cost() / Arrays.stream(flows).mapToDouble(flow -> flow.graph.supply[0]).sum();
      shared.startAt(FIRST_TOLL * goal.typicalLength(unitCost));
    }
  }

  private Optional<Dual> descend(Listener listener) {
    Patience patience = new Patience();
    for (int round = 1; !isCertified() && moveFlowsAndTolls(); round++) {
      Dual now = takeBound();
      double cost = cost();
      // A bound that runs away from any actual cost is the sign of demands that do not fit.
      Optional<Dual> overload = now.bound > 2 * cost ? overload(now.length) : Optional.empty();
      if (overload.isPresent()) {
        return overload;
      }
      double gap = steer(cost, now.bound);
      keepIfValid(cost);
      if (goal.hasHardLimits()
          && gap <= REPAIR_REACH * run.epsilon
          && round >= nextRepair
          && !isCertified()) {
        needsMargin |= !repair(run::shouldStop);
        nextRepair = LEAST_ROUNDS_BETWEEN_REPAIRS + (int) (REPAIR_SPACING * round);
      }
      if (!listener.afterRound(value(), bound())
          || patience.roundsSinceHalving(gap) >= STALL_ROUNDS) {
        break;
      }
    }
    return Optional.empty();
  }

  private double value() {
    return best.betterValue(goal.stated(figure));
  }

  private double bound() {
    return best.betterBound(goal.stated(dual.bound));
  }

  private boolean isCertified() {
    return run.certifies(value(), bound());
  }

  /** Returns false if stopped. */
  private boolean moveFlowsAndTolls() {
    double volume = shared.volume();
    shared.aimAt(level, schedule.sharpness);
    shared.capAt(goal::longest);
    if (!sweep(schedule.resolution * level, run::shouldStop)) {
      return false;
    }
    level += goal.lowersThePeak() ? shared.levelOut(volume) : 0;
    shared.moveMultipliers();
    shared.followMultipliers();
    return level > 0;
  }

  /** Lets each commodity in turn take its cheapest flow. Returns false if stopped. */
  private boolean sweep(double resolution, BooleanSupplier shouldStop) {
    for (CommodityFlow flow : flows) {
      boolean solved = flow.solve(resolution, shouldStop);
      flow.addToLoads();
      if (!solved) {
        return false;
      }
    }
    return !shouldStop.getAsBoolean();
  }

  /**
   * Sets the next round's tolls, and returns the gap that is likely to be left once the flows are
   * valid.
   */
  private double steer(double cost, double bound) {
    double volume = Math.max(shared.volume(), Double.MIN_NORMAL);
    double balancedBound = goal.bound(cost + shared.paid(), volume);
    double slackness = shared.slackness(level);
    schedule.advance(
        (balancedBound - bound) / (goal.lowersThePeak() ? level : volume),
        slackness / (level * volume));
    if (!goal.hasHardLimits()) {
      return Solution.gap(figure, dual.bound);
    }
    double size = goal.stated(cost) > 0 ? goal.stated(cost) : volume;
    double gap = (balancedBound - dual.bound + slackness + (1 - level) * volume) / size;
    level =
        1
            - (needsMargin
                ? Math.min(
                    TollScale.MOST_MARGIN, TollScale.margin(MARGIN * run.epsilon * size, volume))
                : 0);
    return gap;
  }

  /** Moves flow off the overloaded capacities, and returns whether all then fits. */
  private boolean repair(BooleanSupplier shouldStop) {
    double surcharge = FIRST_SURCHARGE;
    for (int sweeps = 0; sweeps < MOST_REPAIR_SWEEPS; sweeps++, surcharge *= SURCHARGE_GROWTH) {
      shared.chargeOverloadsOnly();
      shared.capRise(surcharge);
      if (!sweep(POSITIVE_INFINITY, shouldStop) || shared.areMet()) {
        break;
      }
    }
    keepIfValid(cost());
    return shared.areMet();
  }

  private double cost() {
    return Arrays.stream(flows).mapToDouble(CommodityFlow::cost).sum();
  }

  private void keepIfValid(double cost) {
    double now = goal.figure(cost, shared);
    if (now < (valid.isEmpty() ? POSITIVE_INFINITY : figure)) {
      figure = now;
      valid = Arrays.stream(flows).map(CommodityFlow::byArc).toList();
    }
  }

  /** Returns what the multipliers and the potentials prove together, which takes no search. */
  private Dual takeBound() {
    double[] length = shared.lengths();
    double travel = 0;
    for (CommodityFlow flow : flows) {
      travel += flow.lengthen(length, goal);
    }
    Dual now = new Dual(goal.bound(travel, goal.graph.volume(length)), length);
    dual = now.bound > dual.bound ? now : dual;
    return now;
  }

  private Optional<Dual> overload(double[] length) {
    if (!goal.mayNotFit()) {
      return Optional.empty();
    }
    double congestion = goal.travel(length, run.threads) / goal.graph.volume(length);
    return congestion > OVERLOADED ? Optional.of(new Dual(congestion, length)) : Optional.empty();
  }
}
