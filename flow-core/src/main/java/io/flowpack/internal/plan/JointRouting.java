package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.math.Stats;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.lengths.LinearLengths;
import io.flowpack.internal.tuned.lengths.TollScale;
import io.flowpack.internal.tuned.loop.Balancer;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The routings of all scenarios and the purchases, improved in turn by the method of multipliers.
 * Each scenario pays a toll for load beyond the purchases, and each circuit is bought up to where
 * the tolls of all scenarios add up to its price. So the multipliers are always a proof.
 */
final class JointRouting {
  /** New paths cost far more to find than flows do to shift among the known ones. */
  private static final int STEPS_PER_ROUND = 8;

  /**
   * A scenario with less than this share of the mean tolls, and less than the mean overload, gets
   * new paths only every few rounds.
   */
  private static final double QUIET_SHARE = 0.5;

  private static final int ROUNDS_PER_QUIET_SEARCH = 6;

  /** At the start, each link is longer by this share of its price, so that detours are short. */
  private static final double START_COST_SHARE = 0.05;

  /** A mean over the last few rounds is steadier than the last alone, and as valid. */
  private static final double WEIGHT_OF_LAST_STEP = 0.05;

  /**
   * A second mean covers about this share of all steps. It lags at first, but proves more in the
   * end.
   */
  private static final double LASTING_SHARE = 1.0 / 6;

  /**
   * A toll's slope also grows with the toll, so one that must become large does so geometrically.
   */
  private static final double SLOPE_PER_TOLL = 6;

  private static final double MOST_SLOPE_PER_STIFFNESS = 3;

  /** In a new network the scenarios pay much alike, and none needs a large toll. */
  private static final double SLOPE_PER_EVEN_TOLL = 1.5;

  /** A new path must save this share of the gap, of what a demand pays on average. */
  private static final double LEAST_SAVING = 0.1;

  private static final double WIDEST_GAP = 0.01;

  /**
   * The least slope of a link's tolls over all scenarios together, in prices for each typical load.
   */
  double stiffness;

  /** The share of its price that each link costs beside its toll. It keeps early paths short. */
  double costShare;

  /** The share of today's capacity that is aimed at. */
  private double level = 1;

  /** What is bought beyond that share. */
  private double[] added;

  private final ScenarioSet scenarios;
  private final Instance instance;
  private final boolean isBuilt;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final Run run;
  private final double[] price;
  private final Scenario[] all;
  private final int[] origins;
  private BitSet closed = new BitSet();
  private double typicalLoad = 1;
  private int rounds;

  private final class Scenario {
    final Conditions conditions;
    final Flows flows;
    final LinearLengths lengths;
    final Balancer balancer;
    final double[] meanToll = new double[graph.linkCount];
    final double[] lastingToll = new double[graph.linkCount];
    final double[] slope = new double[graph.linkCount];
    final double lost;
    int steps;
    boolean isQuiet;

    Scenario(int index, Flows start, double[] startLength) {
      Run alone = run.part(run.epsilon, 1, 1);
      conditions = scenarios.conditions(index);
      flows = new Flows(instance, alone, scenarios.amounts(index));
      flows.adopt(start.byOrigin, start.amounts);
      lengths = new LinearLengths(graph, new double[graph.linkCount + 1], price, 1);
      balancer = new Balancer(lengths, flows.bundles, alone);
      lost =
          flows.routeStranded(withClosedLinks(e -> startLength[e] + START_COST_SHARE * price[e]))
              ? flows.lostAmount()
              : Double.NaN;
      for (int e = 0; e < graph.linkCount; e++) {
        lengths.multiplier[e] = isOpen(e) ? startLength[e] / scenarios.size() : 0;
        meanToll[e] = lengths.multiplier[e];
      }
    }

    boolean isOpen(int link) {
      return scenarios.instance.isOpen(link)
          && !conditions.down().get(link)
          && !closed.get(circuits.ofLink[link]);
    }

    double[] withClosedLinks(IntToDoubleFunction length) {
      double[] lengths = new double[graph.linkCount + 1];
      Arrays.setAll(
          lengths,
          e -> e < graph.linkCount && isOpen(e) ? length.applyAsDouble(e) : POSITIVE_INFINITY);
      return lengths;
    }

    void findPaths(double[] target) {
      double share = costShare / all.length;
      System.arraycopy(
          withClosedLinks(e -> share * price[e]), 0, lengths.cost, 0, lengths.cost.length);
      Arrays.setAll(
          slope,
          e ->
              isOpen(e) && graph.capacity[e] < POSITIVE_INFINITY
                  ? (stiffness * price[e] / all.length + slopePerToll() * meanToll[e]) / typicalLoad
                  : 0);
      lengths.aimAt(target, slope, conditions.withLostCapacity(flows.load));
      if (!isQuiet) {
        flows.price(
            origins,
            lengths.length,
            LEAST_SAVING
                * Math.min(WIDEST_GAP, run.epsilon)
                * lengths.paid()
                / scenarios.instance.problem.demands().size(),
            () -> {});
      }
    }

    /** Returns the price of its load beyond the target. */
    double overload(double[] target) {
      double overload = 0;
      for (int e = 0; e < target.length; e++) {
        overload += lengths.load[e] > target[e] ? price[e] * (lengths.load[e] - target[e]) : 0;
      }
      return overload;
    }

    void shiftFlow(double[] target) {
      lengths.aimAt(target, slope, lengths.load);
      balancer.balance(origin -> true, 1);
    }

    void moveMultipliers(double[] target) {
      double[] multiplier = lengths.multiplier;
      double weight = Math.min(1, 1 / (LASTING_SHARE * ++steps));
      for (int e = 0; e < meanToll.length; e++) {
        multiplier[e] =
            slope[e] > 0
                ? Math.max(0, multiplier[e] + slope[e] * (lengths.load[e] - target[e]))
                : 0;
        meanToll[e] += WEIGHT_OF_LAST_STEP * (multiplier[e] - meanToll[e]);
        lastingToll[e] += weight * (multiplier[e] - lastingToll[e]);
      }
    }
  }

  private JointRouting(ScenarioSet scenarios, Circuits circuits, Run run) {
    this.scenarios = scenarios;
    this.circuits = circuits;
    this.run = run;
    instance = scenarios.instance.forWholeRounds();
    graph = instance.graph;
    isBuilt = !isMostlyUnbuilt(instance);
    price =
        graph.perLink(
            e -> circuits.isForSale(circuits.ofLink[e]) ? circuits.price[circuits.ofLink[e]] : 0);
    origins = IntStream.range(0, scenarios.instance.origins.length).toArray();
    added = new double[circuits.count];
    all = new Scenario[scenarios.size()];
  }

  static boolean isMostlyUnbuilt(Instance instance) {
    return 2 * Arrays.stream(instance.graph.capacity).filter(capacity -> capacity > 0).count()
        < IntStream.range(0, instance.graph.linkCount).filter(instance::isOpen).count();
  }

  /** Gives each scenario its first routing, unless it is stopped first. */
  static Optional<JointRouting> start(ScenarioSet scenarios, Circuits circuits, Run run) {
    JointRouting joint = new JointRouting(scenarios, circuits, run);
    IntactStart.of(scenarios.instance, circuits, run)
        .ifPresent(
            start ->
                Workers.forEach(
                    run.threads,
                    joint.all.length,
                    (worker, s) ->
                        joint.all[s] = joint.new Scenario(s, start.flows, start.length)));
    if (run.shouldStop()) {
      return Optional.empty();
    }
    joint.startFromTheMeanLoads();
    return Optional.of(joint);
  }

  private void startFromTheMeanLoads() {
    double[] mean =
        graph.perLink(e -> Arrays.stream(all).mapToDouble(s -> s.flows.load[e]).sum() / all.length);
    double paid = IntStream.range(0, mean.length).mapToDouble(e -> mean[e] * price[e]).sum();
    typicalLoad = paid > 0 ? paid / Arrays.stream(price).sum() : 1;
    added = circuits.needed(graph, mean, 1);
  }

  /** Finds new paths once, and then moves flows, purchases and multipliers several times. */
  void round() {
    if (isBuilt) {
      findTheQuiet();
    }
    for (int step = 0; step <= STEPS_PER_ROUND; step++) {
      double[] target = target();
      boolean first = step == 0;
      boolean last = step == STEPS_PER_ROUND;
      forEach(
          scenario -> {
            if (first) {
              scenario.findPaths(target);
            } else {
              scenario.moveMultipliers(target);
            }
            if (last) {
              scenario.flows.settle();
            } else {
              scenario.shiftFlow(target);
            }
          });
      if (!last) {
        Workers.forEach(run.threads, circuits.count, (worker, c) -> added[c] = amountAtItsPrice(c));
      }
    }
  }

  /** Where the bound lags, this part of the slope must soften too. */
  private double slopePerToll() {
    return isBuilt
        ? Math.min(SLOPE_PER_TOLL, MOST_SLOPE_PER_STIFFNESS * stiffness)
        : SLOPE_PER_EVEN_TOLL;
  }

  private double[] target() {
    return graph.perLink(e -> level * graph.capacity[e] + added[circuits.ofLink[e]]);
  }

  /** In a network that is built, a few scenarios set most purchases. */
  private void findTheQuiet() {
    double[] target = target();
    double[] paid = Arrays.stream(all).mapToDouble(scenario -> scenario.lengths.paid()).toArray();
    double[] overload =
        Arrays.stream(all).mapToDouble(scenario -> scenario.overload(target)).toArray();
    double littlePaid = QUIET_SHARE * Stats.meanOf(paid);
    double littleOverload = Stats.meanOf(overload);
    rounds++;
    for (int s = 0; s < all.length; s++) {
      all[s].isQuiet =
          paid[s] < littlePaid
              && overload[s] < littleOverload
              && (rounds + s) % ROUNDS_PER_QUIET_SEARCH != 0;
    }
  }

  /** Returns what the tolls say should be bought; the loads still ask for a little more. */
  double[] purchases() {
    return circuits.needed(graph, target(), 1);
  }

  /**
   * Aims up to this share below today's capacity, where that costs no more than this, so that no
   * sliver need be bought where nothing is.
   */
  void leaveRoom(double share, double mostCost) {
    double[] bought = purchases();
    double volume =
        graph.volume(
            graph.perLink(
                e ->
                    bought[circuits.ofLink[e]] > 0
                        ? 0
                        : Arrays.stream(all).mapToDouble(scenario -> scenario.meanToll[e]).sum()));
    double[] target = target();
    level = 1 - Math.min(share, TollScale.margin(mostCost, volume));
    added =
        circuits.needed(
            graph.withCapacity(graph.perLink(e -> level * graph.capacity[e])),
            graph.perLink(e -> bought[circuits.ofLink[e]] > 0 ? target[e] : 0),
            1);
  }

  private void forEach(Consumer<Scenario> action) {
    Workers.forEach(run.threads, all.length, (worker, s) -> action.accept(all[s]));
  }

  /** The tolls fall piecewise linearly as more is bought, so Newton's method ends exactly. */
  private double amountAtItsPrice(int circuit) {
    double[] untolledAt = new double[all.length * circuits.links[circuit].length];
    double[] slope = new double[untolledAt.length];
    int count = 0;
    for (int e : circuits.links[circuit]) {
      for (Scenario scenario : all) {
        if (scenario.slope[e] > 0) {
          slope[count] = scenario.slope[e];
          untolledAt[count] =
              scenario.lengths.multiplier[e] / slope[count]
                  + scenario.lengths.load[e]
                  - level * graph.capacity[e];
          count++;
        }
      }
    }
    // From any guess, the first step lands at or below the answer, and each later one rises to it.
    double amount = added[circuit];
    for (boolean first = true; ; first = false) {
      double tolls = 0;
      double fall = 0;
      for (int i = 0; i < count; i++) {
        double counted = untolledAt[i] > amount ? slope[i] : 0;
        tolls += counted * untolledAt[i];
        fall += counted;
      }
      double next = fall > 0 ? Math.max(0, (tolls - circuits.price[circuit]) / fall) : 0;
      if (!first && !(next > amount)) {
        return amount;
      }
      amount = next;
    }
  }

  /** Returns the loads of each scenario, which no later round changes. */
  double[][] loads() {
    return Arrays.stream(all)
        .map(
            scenario ->
                Arrays.copyOf(
                    scenario.conditions.withLostCapacity(scenario.flows.load), graph.linkCount))
        .toArray(double[][]::new);
  }

  /**
   * Returns what the mean multipliers of each scenario ask of every plan. Nothing may be closed.
   */
  List<Inequality> inequalities(boolean ofLastingMean) {
    Inequality[] found = new Inequality[all.length];
    Workers.forEach(
        run.threads,
        all.length,
        (worker, s) -> {
          Scenario own = all[s];
          double[] toll = ofLastingMean ? own.lastingToll : own.meanToll;
          own.flows.measure(own.withClosedLinks(e -> toll[e]));
          found[s] =
              new Inequality(
                  s, toll, own.flows.travel() + own.conditions.lostVolume(toll), graph, circuits);
        });
    return List.of(found);
  }

  /** Takes all flow off these circuits too. Returns false if that leaves a demand with no path. */
  boolean close(BitSet more) {
    closed = (BitSet) closed.clone();
    closed.or(more);
    forEach(scenario -> scenario.flows.routeStranded(scenario.withClosedLinks(e -> price[e])));
    return !run.shouldStop()
        && Arrays.stream(all).allMatch(scenario -> scenario.flows.lostAmount() == scenario.lost);
  }

  BitSet closed() {
    return (BitSet) closed.clone();
  }

  /** Returns what brings back the present state. */
  Runnable checkpoint() {
    BitSet closedNow = closed;
    double[] addedNow = added.clone();
    List<Runnable> parts = new ArrayList<>();
    for (Scenario scenario : all) {
      OriginFlow[] paths = scenario.flows.byOrigin;
      parts.add(scenario.lengths.checkpoint());
      parts.add(() -> scenario.flows.replaceBy(paths));
    }
    return () -> {
      closed = closedNow;
      added = addedNow.clone();
      parts.forEach(Runnable::run);
    };
  }
}
