package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.ListedRouting;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.model.PathFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Min-cost flow for a few large commodities, which need more paths than a search can offer one at a
 * time. It is the method of multipliers again, but a step is a commodity's whole cheapest flow, as
 * in Grigoriadis and Khachiyan (1995). A round costs one restarted network simplex for each
 * commodity. Only shared capacities need tolls.
 */
public final class CommoditySolver {

  /** The first toll is this share of what a unit of flow costs. */
  private static final double FIRST_TOLL = 0.3;

  private static final double FIRST_SHARPNESS = 3;

  /**
   * Sharpness changes by this factor in each round, to keep imbalance within these multiples of
   * slackness.
   */
  private static final double SHARPNESS_STEP = 1.2;

  private static final double LEAST_IMBALANCE = 0.7;
  private static final double MOST_IMBALANCE = 2;

  /**
   * Tolls are resolved to a share of capacity that follows the gap. Coarser pieces take fewer
   * pivots, and leave more imbalance.
   */
  private static final double RESOLUTION_PER_GAP = 0.6;

  private static final double COARSEST = 0.2;
  private static final double FINEST = 1e-12;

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

  private final Instance instance;
  private final Run run;
  private final SparseTolls shared;
  private final CommodityFlow[] flows;

  private double sharpness = FIRST_SHARPNESS;
  private double resolution = COARSEST;
  private double level = 1;
  private boolean needsMargin;
  private int rounds;

  /** The best bound that the potentials have proved. */
  private Dual dual;

  /** The cheapest flows so far that fit, and their cost. */
  private List<double[]> fitting = List.of();

  private double value = Double.NaN;

  /** Hears of each round, with the best value and bound so far. */
  @FunctionalInterface
  public interface Listener {
    boolean afterRound(double value, double bound);
  }

  private CommoditySolver(Instance instance, List<CommodityGraph> graphs, Run run) {
    this.instance = instance;
    this.run = run;
    shared = new SparseTolls(instance.graph, usedBySeveralArcs(instance.graph, graphs));
    flows = new CommodityFlow[graphs.size()];
    Workers.forEach(
        run.threads,
        flows.length,
        (worker, k) -> flows[k] = new CommodityFlow(graphs.get(k), shared));
    dual = new Dual(0, new double[instance.graph.linkCount]);
  }

  private static int[] usedBySeveralArcs(ArcGraph graph, List<CommodityGraph> commodities) {
    int[] users = new int[graph.linkCount];
    for (CommodityGraph commodity : commodities) {
      for (int[] limited : commodity.limited) {
        for (int e : limited) {
          users[e]++;
        }
      }
    }
    return IntStream.range(0, users.length).filter(e -> users[e] > 1).toArray();
  }

  /**
   * Every demand must have a path. Returns nothing if the commodities cannot be stated as graphs.
   */
  public static Optional<CommoditySolver> of(Instance instance, Run run) {
    List<Commodity> commodities = Commodity.allOf(instance);
    @Nullable CommodityGraph[] graphs = new CommodityGraph[commodities.size()];
    Workers.forEach(
        run.threads,
        graphs.length,
        (worker, k) -> graphs[k] = CommodityGraph.of(instance, commodities.get(k)).orElse(null));
    List<CommodityGraph> stated = Arrays.stream(graphs).filter(Objects::nonNull).toList();
    return stated.size() < graphs.length
        ? Optional.empty()
        : Optional.of(new CommoditySolver(instance, stated, run));
  }

  /**
   * Runs until it has a certificate, or stops or stalls, and offers the incumbent what it has
   * found.
   *
   * @return lengths that prove that the demands do not fit
   */
  public Optional<Dual> improve(Incumbent best, Listener listener) {
    // No toll is due yet, so the commodities do not depend on each other.
    Workers.forEach(
        run.threads, flows.length, (worker, k) -> flows[k].solve(resolution, run::shouldStop));
    if (run.shouldStop()) {
      return Optional.empty();
    }
    Arrays.stream(flows).forEach(CommodityFlow::addToLoads);
    Dual alone = takeBound();
    if (Arrays.stream(flows).anyMatch(CommodityFlow::isStarved)) {
      return overload(alone.length);
    }
    double unitCost = cost() / Arrays.stream(flows).mapToDouble(flow -> flow.graph.supply[0]).sum();
    shared.startAt(FIRST_TOLL * (unitCost > 0 ? unitCost : Goals.typicalCost(instance.graph)));
    keepIfFitting();
    Optional<Dual> overload = descend(listener);
    if (overload.isEmpty()) {
      if (fitting.isEmpty() && run.shouldStop()) {
        repair(run.pastGrace());
      }
      primal().ifPresent(best::offer);
      best.offer(
          new Dual(
              travel(e -> instance.graph.cost[e] + dual.length[e])
                  - instance.graph.volume(dual.length),
              dual.length));
    }
    return overload;
  }

  private Optional<Dual> descend(Listener listener) {
    double gapAtLastHalving = POSITIVE_INFINITY;
    int lastHalving = 0;
    int nextRepair = 0;
    while (!run.certifies(value, dual.bound) && rounds - lastHalving < STALL_ROUNDS) {
      shared.aimAt(level, sharpness);
      shared.capAt(e -> POSITIVE_INFINITY);
      if (!sweep(resolution, run::shouldStop)) {
        break;
      }
      rounds++;
      shared.moveMultipliers();
      shared.followMultipliers();
      Dual now = takeBound();
      double cost = cost();
      // A bound that runs away from any actual cost is the sign of demands that do not fit.
      Optional<Dual> overload = now.bound > 2 * cost ? overload(now.length) : Optional.empty();
      if (overload.isPresent()) {
        return overload;
      }
      double gap = steer(cost, now.bound);
      if (gap < gapAtLastHalving / 2) {
        gapAtLastHalving = gap;
        lastHalving = rounds;
      }
      keepIfFitting();
      if (gap <= REPAIR_REACH * run.epsilon
          && rounds >= nextRepair
          && !run.certifies(value, dual.bound)) {
        needsMargin |= !repair(run::shouldStop);
        nextRepair = LEAST_ROUNDS_BETWEEN_REPAIRS + (int) (REPAIR_SPACING * rounds);
      }
      if (!listener.afterRound(value, dual.bound)) {
        break;
      }
    }
    return Optional.empty();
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

  /** Sets the next round's tolls, and returns the gap that a repair is likely to leave. */
  private double steer(double cost, double bound) {
    double volume = Math.max(shared.volume(), Double.MIN_NORMAL);
    double balancedBound = cost + shared.paid() - volume;
    double imbalance = balancedBound - bound;
    double slackness = shared.slackness(level);
    if (imbalance > MOST_IMBALANCE * slackness) {
      sharpness = Math.max(Tuning.LEAST_LINEAR_SHARPNESS, sharpness / SHARPNESS_STEP);
    } else if (imbalance < LEAST_IMBALANCE * slackness) {
      sharpness = Math.min(Tuning.MOST_SHARPNESS, sharpness * SHARPNESS_STEP);
    }
    resolution =
        Doubles.constrainToRange(
            RESOLUTION_PER_GAP * Math.max(imbalance, slackness) / volume, FINEST, COARSEST);
    double margin = 1 - level;
    level = 1 - (needsMargin ? Math.min(COARSEST, MARGIN * run.epsilon * cost / volume) : 0);
    return (balancedBound - dual.bound + slackness + margin * volume) / (cost > 0 ? cost : volume);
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
    keepIfFitting();
    return shared.areMet();
  }

  private double cost() {
    return Arrays.stream(flows).mapToDouble(CommodityFlow::cost).sum();
  }

  private void keepIfFitting() {
    if (shared.areMet() && (fitting.isEmpty() || cost() < value)) {
      value = cost();
      fitting = Arrays.stream(flows).map(CommodityFlow::byArc).toList();
    }
  }

  /** Returns what the multipliers and the potentials prove together, which takes no search. */
  private Dual takeBound() {
    double[] length = shared.lengths();
    double travel = 0;
    for (CommodityFlow flow : flows) {
      travel += flow.lengthen(length, instance.graph.capacity);
    }
    Dual now = new Dual(travel - instance.graph.volume(length), length);
    dual = now.bound > dual.bound ? now : dual;
    return now;
  }

  private Optional<Dual> overload(double[] length) {
    double congestion = travel(e -> length[e]) / instance.graph.volume(length);
    return congestion > OVERLOADED ? Optional.of(new Dual(congestion, length)) : Optional.empty();
  }

  /** Returns Σ demand·distance, by the searches that any certificate rests on. */
  private double travel(IntToDoubleFunction length) {
    double[] distance =
        instance.distances(instance.openOnly(instance.graph.perLink(length)), run.threads);
    return IntStream.range(0, distance.length)
        .mapToDouble(k -> distance[k] * instance.problem.demands().get(k).amount())
        .sum();
  }

  /**
   * Returns the fitting flows as paths, unless rounding has left a demand with none, or a link too
   * full.
   */
  private Optional<Primal> primal() {
    List<List<PathFlow>> routes =
        new ArrayList<>(Collections.nCopies(instance.problem.demands().size(), List.of()));
    Workers.forEach(
        run.threads,
        fitting.size(),
        (worker, k) -> flows[k].graph.decompose(fitting.get(k), routes));
    double[] load = instance.loads(routes::get);
    return routes.contains(List.of()) || instance.graph.peakUtilization(load) > Primal.FITS
        ? Optional.empty()
        : Optional.of(
            new Primal(
                instance.graph.totalCost(load),
                () -> new ListedRouting(instance, routes),
                () -> load));
  }
}
