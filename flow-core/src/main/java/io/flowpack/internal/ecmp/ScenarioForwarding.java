package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The ECMP loads of any scenario. It recomputes only what a failure touches. One thread uses each
 * instance.
 */
public final class ScenarioForwarding {
  private final ScenarioSet scenarios;
  private final List<Demand> demands;
  private final double[] weight;
  private final IntFunction<int[][]> viaByPeriod;
  private final BitSet destinations;
  private final ScenarioTraffic intact;
  private final BooleanSupplier shouldStop;
  private int[][] via;
  private int[] steered;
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
    demands = scenarios.instance.problem.demands();
    steered = steeredIn(via);
    destinations = new BitSet();
    IntStream.range(0, scenarios.periods())
        .mapToObj(viaByPeriod)
        .distinct()
        .forEach(inPeriod -> destinations.or(ScenarioTraffic.destinations(demands, inPeriod)));
    intact =
        new ScenarioTraffic(
            scenarios,
            new Conditions(0, new BitSet(), false),
            weight,
            via,
            destinations,
            shouldStop);
  }

  public ScenarioForwarding(ScenarioSet scenarios, double[] weight) {
    this(
        scenarios,
        weight,
        Waypoints.always(Waypoints.none(scenarios.instance.problem.demands().size())),
        () -> false);
  }

  private static int[] steeredIn(int[][] via) {
    return IntStream.range(0, via.length).filter(k -> via[k].length > 0).toArray();
  }

  public double[] loads(Conditions conditions) {
    BitSet down = conditions.down();
    boolean failure = conditions.underFailure() && !scenarios.sendsTheSameUnderFailure();
    if (conditions.period() != period || failure != underFailure) {
      period = conditions.period();
      underFailure = failure;
      via = viaByPeriod.apply(period);
      steered = steeredIn(via);
      intact.load(new Conditions(period, new BitSet(), underFailure), via);
    }
    Router router = intact.router;
    router.reweigh(down.stream().toArray(), POSITIVE_INFINITY, intact.all);
    boolean waypointsHold =
        Arrays.stream(steered)
            .allMatch(k -> intact.connects(k, Waypoints.stops(demands.get(k), via[k])));
    double[] found =
        waypointsHold && scenarios.movedParts(down).length == 0
            ? router.load
            : new ScenarioTraffic(scenarios, conditions, weight, via, destinations, shouldStop)
                .router
                .load;
    double[] load = router.graph.perLink(e -> down.get(e) ? 0 : Math.max(0, found[e]));
    router.revertTo(0);
    return load;
  }
}
