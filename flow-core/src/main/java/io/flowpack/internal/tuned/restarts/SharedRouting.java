package io.flowpack.internal.tuned.restarts;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.loop.Slices;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * One routing of the intact network, from which any scenario starts: its flows are scaled to the
 * scenario's demands, and only the paths that break are replaced. That is done in slices, each
 * under the lengths that the ones before have left, so that detours spread out. Safe to share
 * between threads.
 */
public final class SharedRouting {
  private final Instance instance;
  private final OriginFlow[] paths;
  private final double[][] amounts;
  private final int[][] slices;
  private final double[][] sliceLoads;
  private final boolean routesAll;

  public SharedRouting(Flows flows) {
    instance = flows.instance;
    paths = flows.byOrigin;
    amounts = flows.amounts;
    slices = Slices.deal(paths.length, Tuning.MOST_REPAIR_SLICES);
    sliceLoads = sliceLoads(paths);
    routesAll = flows.lostAmount() == 0;
  }

  private double[][] sliceLoads(OriginFlow[] byOrigin) {
    double[][] loads = new double[slices.length][instance.graph.linkCount + 1];
    for (int slice = 0; slice < slices.length; slice++) {
      for (int o : slices[slice]) {
        byOrigin[o].addLoadsTo(loads[slice]);
      }
    }
    return loads;
  }

  /**
   * Returns settled flows that avoid the failed links, unless the run is stopped first.
   *
   * @param lastResort the length of each link that has not failed, but is closed under {@code
   *     lengths}
   */
  public Optional<Flows> without(
      BitSet failed,
      LinkLengths lengths,
      IntToDoubleFunction lastResort,
      double[][] scenarioAmounts,
      Run run) {
    Flows flows = new Flows(instance, run, scenarioAmounts);
    flows.adopt(paths, amounts);
    double[][] before =
        Arrays.equals(scenarioAmounts, amounts) ? sliceLoads : sliceLoads(flows.byOrigin);
    double[] ahead = new double[flows.load.length];
    IntList broken = new IntList();
    for (int slice = 0; slice < slices.length; slice++) {
      double[] load = before[slice];
      boolean holds = routesAll && failed.stream().noneMatch(e -> load[e] > 0);
      add(1, load, holds ? flows.load : ahead);
      if (!holds) {
        broken.add(slice);
      }
    }
    IntToDoubleFunction ifClosed =
        e ->
            e == instance.graph.linkCount || failed.get(e)
                ? POSITIVE_INFINITY
                : lastResort.applyAsDouble(e);
    for (int slice : broken.toArray()) {
      if (run.shouldStop()) {
        return Optional.empty();
      }
      flows.routeAndLoad(slices[slice], lengthsUnder(flows.load, ahead, lengths, ifClosed));
      add(-1, before[slice], ahead);
    }
    return Optional.of(flows);
  }

  /** Flow that is still to be replaced counts on its old paths, most of which it will keep. */
  private static double[] lengthsUnder(
      double[] placed, double[] ahead, LinkLengths lengths, IntToDoubleFunction ifClosed) {
    double[] load = new double[placed.length];
    for (int e = 0; e < load.length; e++) {
      load[e] = lengths.cost[e] < POSITIVE_INFINITY ? placed[e] + ahead[e] : 0;
    }
    lengths.reset(load, Tuning.REPAIR_SHARPNESS);
    double[] length = new double[load.length];
    for (int e = 0; e < length.length; e++) {
      length[e] =
          lengths.cost[e] < POSITIVE_INFINITY ? lengths.length[e] : ifClosed.applyAsDouble(e);
    }
    return length;
  }

  private static void add(double factor, double[] load, double[] total) {
    for (int e = 0; e < total.length; e++) {
      total[e] += factor * load[e];
    }
  }
}
