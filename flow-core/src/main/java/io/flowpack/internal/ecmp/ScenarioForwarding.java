package io.flowpack.internal.ecmp;

import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The ECMP loads of any scenario. It recomputes only what a failure touches. One thread uses each
 * instance.
 */
public final class ScenarioForwarding {
  private final ScenarioSet scenarios;
  private final double[] weight;
  private final IntFunction<int[][]> viaByPeriod;
  private final BitSet destinations = new BitSet();
  private final ScenarioTraffic intact;
  private final BooleanSupplier shouldStop;
  private int[][] via;
  private int period;
  private boolean underFailure;

  ScenarioForwarding(
      ScenarioSet scenarios,
      double[] weight,
      IntFunction<int[][]> viaByPeriod,
      BooleanSupplier shouldStop) {
    this.shouldStop = shouldStop;
    this.scenarios = scenarios;
    this.weight = weight;
    this.viaByPeriod = viaByPeriod;
    via = viaByPeriod.apply(0);
    List<Demand> demands = scenarios.instance.problem.demands();
    IntStream.range(0, scenarios.periods())
        .mapToObj(viaByPeriod)
        .distinct()
        .forEach(inPeriod -> destinations.or(ScenarioTraffic.destinations(demands, inPeriod)));
    intact = fromScratch(new Conditions(0, new BitSet(), false));
  }

  public ScenarioForwarding(ScenarioSet scenarios, double[] weight) {
    this(
        scenarios,
        weight,
        Waypoints.always(Waypoints.none(scenarios.instance.problem.demands().size())),
        () -> false);
  }

  /**
   * With fast reroute, each link has the higher of its loads just after the failure and after
   * convergence.
   */
  public double[] loads(Conditions conditions) {
    double[] load = converged(conditions);
    if (scenarios.hasFastReroute && conditions.underFailure()) {
      double[] justAfter = justAfter(conditions);
      Arrays.setAll(load, e -> Math.max(load[e], justAfter[e]));
    }
    return load;
  }

  public double[] converged(Conditions conditions) {
    turnTo(conditions);
    return scenarios.movedParts(conditions.down()).length > 0
        ? loadsOf(fromScratch(conditions), conditions)
        : without(conditions.down(), () -> loadsOf(intact, conditions));
  }

  public double[] justAfter(Conditions conditions) {
    turnTo(conditions);
    ScenarioTraffic after = fromScratch(conditions);
    return without(
        scenarios.down(period, new BitSet()),
        () -> {
          after.loadJustAfter(intact, via);
          return loadsOf(after, conditions);
        });
  }

  /**
   * Returns the demands that have no route while these links are down. A part that moves to another
   * member is not among them.
   */
  int[] undelivered(BitSet down) {
    IntToDoubleFunction factor = scenarios.factors(down);
    return Arrays.stream(without(down, () -> intact.undelivered(via)))
        .filter(k -> factor.applyAsDouble(k) > 0)
        .toArray();
  }

  private void turnTo(Conditions conditions) {
    boolean failure = conditions.underFailure() && !scenarios.sendsTheSameUnderFailure();
    if (conditions.period() != period || failure != underFailure) {
      period = conditions.period();
      underFailure = failure;
      via = viaByPeriod.apply(period);
      intact.load(new Conditions(period, new BitSet(), underFailure), via);
    }
  }

  private ScenarioTraffic fromScratch(Conditions conditions) {
    return new ScenarioTraffic(scenarios, conditions, weight, via, destinations, shouldStop);
  }

  private <T> T without(BitSet down, Supplier<T> look) {
    intact.takeDown(down, via);
    T seen = look.get();
    intact.router.revertTo(0);
    return seen;
  }

  private static double[] loadsOf(ScenarioTraffic traffic, Conditions conditions) {
    Router router = traffic.router;
    return router.graph.perLink(e -> conditions.down().get(e) ? 0 : Math.max(0, router.load[e]));
  }
}
