package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Segments;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Orders;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Finds a peak that no choice of waypoints can beat under today's weights. To stay under a peak, a
 * demand may use only segments on which it alone stays under it, as it goes whole. That may leave
 * it no route, or leave some demands no way round a link that they fill together.
 */
public final class WaypointBounds {
  /** Finding the bound and checking it may both look at every pair of nodes. */
  private static final int MOST_NODES = 1_000;

  private static final long MOST_VISITS = 20_000_000;
  private static final long MOST_ENTRIES = 10_000_000;

  /** Keeps the bound clear of a checker's rounding. */
  private static final double SAFETY = 1 - 1e-9;

  /** A smaller share above the bound so far is no gain. */
  private static final double LEAST_GAIN = 1e-6;

  /** With no link, its one demand has no route under the value. */
  public record Bound(double value, int scenario, ImmutableIntArray demands, OptionalInt link) {}

  /**
   * A demand that cannot go round a link without causing this peak alone, and what it then adds to
   * the link.
   */
  private record Held(int demand, double peakAround, double utilization) {}

  private final ScenarioSet scenarios;
  private final ArcGraph graph;
  private final List<Demand> demands;
  private final int waypoints;
  private final Run run;
  private Optional<Bound> best = Optional.empty();
  private double toBeat;
  private long visits;

  private WaypointBounds(ScenarioSet scenarios, int waypoints, double known, Run run) {
    this.scenarios = scenarios;
    this.waypoints = waypoints;
    this.run = run;
    graph = scenarios.instance.graph;
    demands = scenarios.instance.problem.demands();
    toBeat = known * (1 + LEAST_GAIN);
  }

  /**
   * Returns the highest that it finds within its work and the time, if one is above a known bound.
   */
  public static Optional<Bound> find(
      ScenarioSet scenarios, int waypoints, PeakLoads today, double known, Run run) {
    WaypointBounds search = new WaypointBounds(scenarios, waypoints, known, run);
    for (int scenario : today.worstFirst().toArray()) {
      if (search.graph.nodeCount <= MOST_NODES
          && today.peaks[scenario] > search.toBeat
          && search.visits < MOST_VISITS
          && !run.shouldStop()) {
        search.visits += search.new InScenario(scenario).search();
      }
    }
    return search.best;
  }

  private final class InScenario {
    final int scenario;
    final Segments segments;
    final SegmentRoutes routes;
    final double[] amount;

    InScenario(int scenario) {
      this.scenario = scenario;
      Conditions conditions = scenarios.conditions(scenario);
      segments =
          new Segments(
              conditions.reduced(graph),
              conditions.weights(IgpWeights.of(scenarios.instance.problem.network())),
              MOST_ENTRIES);
      routes = new SegmentRoutes(graph, segments, waypoints);
      amount = scenarios.amountsByDemand(conditions);
      Arrays.stream(scenarios.tunnelled).forEach(k -> amount[k] = 0);
      // For its shortest paths and its demands.
      routes.visits = (long) graph.nodeCount * graph.linkCount + 10L * demands.size();
    }

    boolean mayGoOn() {
      return visits + routes.visits < MOST_VISITS && !run.shouldStop();
    }

    /** Returns its visits. */
    long search() {
      double[] utilization = new double[graph.linkCount];
      IntList[] crossing =
          Stream.generate(IntList::new).limit(graph.linkCount).toArray(IntList[]::new);
      for (int k : Orders.largestFirst(amount)) {
        if (!mayGoOn()) {
          break;
        }
        Segments.Segment direct = direct(k);
        for (int i = 0; i < direct.links.length; i++) {
          utilization[direct.links[i]] += amount[k] * direct.utilization[i];
          crossing[direct.links[i]].add(k);
        }
        if (direct.exists() && amount[k] * direct.peak > toBeat && mayGoOn()) {
          offer(
              amount[k]
                  * routes.leastHighest(
                      demands.get(k), segment -> segment.peak, toBeat / amount[k]),
              ImmutableIntArray.of(k),
              OptionalInt.empty());
        }
      }
      for (int link : Orders.largestFirst(utilization)) {
        tryLink(link, crossing[link].toArray(), utilization[link]);
      }
      return routes.visits;
    }

    Segments.Segment direct(int k) {
      return segments.between(demands.get(k).source(), demands.get(k).target());
    }

    /**
     * Takes the demands that cross the link today, the largest first, and how full they make it.
     */
    void tryLink(int link, int[] crossing, double today) {
      List<Held> held = new ArrayList<>();
      double left = today;
      for (int i = 0; i < crossing.length && left > toBeat && mayGoOn(); i++) {
        int k = crossing[i];
        double level = toBeat / amount[k];
        double around =
            routes.leastHighest(
                demands.get(k),
                segment -> segment.on(link) > 0 ? POSITIVE_INFINITY : segment.peak,
                level);
        if (around > level) {
          double least =
              routes.leastSum(
                  demands.get(k),
                  segment -> segment.peak < around ? segment.on(link) : POSITIVE_INFINITY);
          held.add(new Held(k, amount[k] * around, amount[k] * least));
        } else {
          left -= amount[k] * direct(k).on(link);
        }
      }
      held.sort(Comparator.comparingDouble(each -> -each.peakAround));
      double together = 0;
      double highest = 0;
      int count = 0;
      for (int i = 0; i < held.size(); i++) {
        together += held.get(i).utilization;
        if (Math.min(together, held.get(i).peakAround) > highest) {
          highest = Math.min(together, held.get(i).peakAround);
          count = i + 1;
        }
      }
      offer(
          highest,
          ImmutableIntArray.copyOf(held.stream().limit(count).mapToInt(Held::demand).sorted()),
          OptionalInt.of(link));
    }

    void offer(double peak, ImmutableIntArray causing, OptionalInt link) {
      if (peak * SAFETY > toBeat) {
        best = Optional.of(new Bound(peak * SAFETY, scenario, causing, link));
        toBeat = peak * (1 + LEAST_GAIN);
      }
    }
  }
}
