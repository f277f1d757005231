package io.flowpack.internal.check.tunings;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.Shares;
import io.flowpack.internal.check.Tasks;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpTuning;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Checks a bound for waypoints. Under that peak a demand can use only the segments on which it
 * alone stays under it. The least that the stated demands then put on the stated link must reach
 * the peak, and a demand with no route counts without limit. Going direct is one of the routes, so
 * a waypoint that cannot be reached changes nothing.
 */
final class WaypointBoundCheck {
  private final StatedTuning tuning;
  private final IgpTuning.WaypointBound stated;
  private final SteeredDemands demands;
  private final Network network;

  /** By a segment's end and start, for one unit: its highest utilization, and that of the link. */
  private final double[][] peak;

  private final double[][] onLink;

  WaypointBoundCheck(StatedTuning tuning, IgpTuning.WaypointBound stated, SteeredDemands demands) {
    this.tuning = tuning;
    this.stated = stated;
    this.demands = demands;
    network = tuning.study().network();
    peak = new double[network.nodes().size()][];
    onLink = new double[peak.length][];
  }

  void check(Tasks tasks, Faults faults) {
    if (!tuning.keepsWeights()) {
      faults.add("a bound for waypoints is stated, but it holds only under today's weights");
    } else if (!isWellFormed()) {
      faults.add(
          "the bound for waypoints is not positive, repeats a demand, or names a scenario, a demand"
              + " or a link that does not exist");
    } else if (tuning.allWaypoints().anyMatch(via -> via.length() > stated.waypoints())) {
      faults.add(
          "a demand has more than the " + stated.waypoints() + " waypoints that the bound is for");
    } else if (!(leastOnLink(tasks) >= stated.value())) {
      faults.add(
          "the bound for waypoints is stated as "
              + stated.value()
              + ", but its demands do not prove that");
    }
  }

  private boolean isWellFormed() {
    return network.ends().size() == network.nodes().size()
        && network.isPlainButForPorts()
        && stated.value() > 0
        && Double.isFinite(stated.value())
        && tuning.study().has(stated.scenario())
        && stated.demands().stream()
            .allMatch(k -> k >= 0 && k < demands.listed.size() && !demands.tunnelled.get(k))
        && stated.demands().stream().distinct().count() == stated.demands().length()
        && stated.link().stream().allMatch(e -> e >= 0 && e < network.capacities().size());
  }

  private double leastOnLink(Tasks tasks) {
    ImmutableIntArray down = tuning.study().down(stated.scenario());
    Replay replay = new Replay(network, e -> !down.contains(e));
    Network reduced = tuning.study().reduced(network, stated.scenario());
    tasks.forEach(peak.length, "segments", end -> measureSegmentsTo(end, replay, reduced));
    double[] amount = amounts();
    double[] least = new double[stated.demands().length()];
    tasks.forEach(
        least.length,
        "demands",
        i ->
            least[i] =
                leastOnLink(
                    demands.listed.get(stated.demands().get(i)), amount[stated.demands().get(i)]));
    return Arrays.stream(least).sum();
  }

  private void measureSegmentsTo(int end, Replay replay, Network reduced) {
    IntFunction<Shares> shares = replay.sharesTo(end, new Shares.Tally(replay.load.length));
    peak[end] = new double[peak.length];
    onLink[end] = new double[peak.length];
    for (int start = 0; start < peak.length; start++) {
      Map<Integer, Double> utilization = new HashMap<>();
      Shares own = shares.apply(start);
      for (int i = 0; i < own.size(); i++) {
        utilization.put(
            own.index(i), reduced.capacities().get(own.index(i)).utilization(own.amount(i)));
      }
      peak[end][start] =
          utilization.isEmpty() ? POSITIVE_INFINITY : Collections.max(utilization.values());
      onLink[end][start] = utilization.getOrDefault(stated.link().orElse(-1), 0.0);
    }
  }

  private double[] amounts() {
    Period period = tuning.study().periods().get(stated.scenario().period());
    int[] index = demands.index[stated.scenario().period()];
    double[] amount = new double[demands.listed.size()];
    for (int k = 0; k < index.length; k++) {
      if (stated.scenario().isIntact() || period.traits(k).needsProtection()) {
        amount[index[k]] += period.demands().get(k).amount();
      }
    }
    return amount;
  }

  private double leastOnLink(Demand demand, double amount) {
    if (amount == 0 || peak[demand.target()][demand.source()] == POSITIVE_INFINITY) {
      return 0;
    }
    double[] least = new double[peak.length];
    Arrays.fill(least, POSITIVE_INFINITY);
    least[demand.source()] = 0;
    for (int waypoints = 0; waypoints <= Math.min(stated.waypoints(), peak.length); waypoints++) {
      double[] before = least.clone();
      for (int end = 0; end < peak.length; end++) {
        boolean mayStop = end == demand.target() || network.nodes().get(end).transit();
        for (int start = 0; mayStop && start < peak.length; start++) {
          if (amount * peak[end][start] < stated.value()) {
            least[end] = Math.min(least[end], before[start] + amount * onLink[end][start]);
          }
        }
      }
    }
    return least[demand.target()];
  }
}
