package io.flowpack.internal.ecmp;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * ECMP in every scenario: its peak, and each link's highest load with the first scenario that has
 * it. The load of a bundle that lacks members counts as that which would fill the whole bundle as
 * much.
 */
public final class PeakLoads {
  public final double[] load;
  public final int[] scenario;

  /** Each scenario's peak utilization. */
  public final double[] peaks;

  /** In a network with areas, how many times a demand has no route, over all scenarios. */
  public long undelivered;

  /** Throws a {@link CancellationException} if told to stop first. */
  public PeakLoads(
      ScenarioSet scenarios,
      double[] weight,
      int[][] via,
      int threads,
      BooleanSupplier shouldStop) {
    this(scenarios, weight, Waypoints.always(via), threads, shouldStop, (loads, s) -> {});
  }

  /** The same for waypoints by period. The listener gets each scenario's loads, from any thread. */
  public PeakLoads(
      ScenarioSet scenarios,
      double[] weight,
      IntFunction<int[][]> via,
      int threads,
      BooleanSupplier shouldStop,
      ObjIntConsumer<double[]> listener) {
    this(scenarios, weight, via, threads, shouldStop, listener, false);
  }

  /**
   * Returns the capacity that each link needs: here the members that a bundle lacks are added to
   * its load.
   */
  public static PeakLoads toBuyFor(
      ScenarioSet scenarios, double[] weight, int threads, BooleanSupplier shouldStop) {
    return new PeakLoads(
        scenarios,
        weight,
        Waypoints.always(Waypoints.none(scenarios.instance.problem.demands().size())),
        threads,
        shouldStop,
        (loads, s) -> {},
        true);
  }

  private PeakLoads(
      ScenarioSet scenarios,
      double[] weight,
      IntFunction<int[][]> via,
      int threads,
      BooleanSupplier shouldStop,
      ObjIntConsumer<double[]> listener,
      boolean forBuying) {
    ArcGraph graph = scenarios.instance.graph;
    load = new double[weight.length];
    scenario = new int[weight.length];
    peaks = new double[scenarios.size()];
    int parts = Math.min(threads, scenarios.size());
    Workers.forEach(
        parts,
        parts,
        (worker, part) -> {
          ScenarioForwarding forwarding =
              new ScenarioForwarding(scenarios, weight, via, shouldStop);
          for (int s = (int) ((long) part * scenarios.size() / parts);
              s < (part + 1L) * scenarios.size() / parts;
              s++) {
            if (shouldStop.getAsBoolean()) {
              throw new CancellationException("stopped before all scenarios were forwarded");
            }
            Conditions conditions = scenarios.conditions(s);
            double[] carried = forwarding.loads(conditions);
            double[] loads = conditions.scaledToWhole(graph, carried);
            peaks[s] = graph.peakUtilization(loads);
            add(
                s,
                forBuying ? conditions.withLostCapacity(carried) : loads,
                graph.areas.isEmpty() ? 0 : forwarding.undelivered(conditions.down()).length);
            listener.accept(loads, s);
          }
        });
  }

  private PeakLoads(PeakLoads other) {
    load = other.load.clone();
    scenario = other.scenario.clone();
    peaks = other.peaks;
    undelivered = other.undelivered;
  }

  public PeakLoads copy() {
    return new PeakLoads(this);
  }

  /** Takes a load that a link must carry in some scenario, if that is more. */
  public void raise(int link, double to, int inScenario) {
    if (to > load[link]) {
      load[link] = to;
      scenario[link] = inScenario;
    }
  }

  private synchronized void add(int index, double[] loads, int withoutRoute) {
    undelivered += withoutRoute;
    for (int e = 0; e < load.length; e++) {
      if (loads[e] > load[e] || (loads[e] == load[e] && index < scenario[e])) {
        load[e] = loads[e];
        scenario[e] = index;
      }
    }
  }

  public double peak() {
    return Doubles.max(peaks);
  }

  /** Returns the scenarios, the highest peak first. */
  public IntStream worstFirst() {
    return IntStream.range(0, peaks.length)
        .boxed()
        .sorted(Comparator.comparingDouble(s -> -peaks[s]))
        .mapToInt(s -> s);
  }
}
