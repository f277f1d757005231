package io.flowpack.internal.schedule;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.flowpack.internal.ecmp.Segments;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A schedule under change, and its utilizations in some scenarios. A move steers a few demands, and
 * is then kept or dropped. A cell is one link in one scenario, numbered scenario·links + link.
 */
final class ScheduleState {
  private static final int DEMANDS_BETWEEN_CLOCK_READINGS = 1_000;

  final ArcGraph graph;
  final List<Demand> demands;
  final ScheduleLimits limits;
  final WatchedScenario[] watched;

  /** By period and demand. */
  final int[][][] via;

  /** By period, the segments moved since the one before. */
  final int[] moves;

  final IntList steered = new IntList();
  final double[] utilization;

  /** The cells that the move has touched, and by cell, the utilization before it. */
  final IntList touched = new IntList();

  final double[] before;

  /** A count of the links visited, which stands in for time so that a search repeats exactly. */
  long work;

  private final int[][] watchedInPeriod;
  private final int[] periodsSteered;
  private final boolean[] isTouched;

  /** By cell, the demands that cross it, as of the last move that was kept. */
  private final IntList[] users;

  private final List<Steering> steerings = new ArrayList<>();

  /** The move's change in the waypoints and the moves of all periods together. */
  private int growth;

  private static final class Steering {
    final int period;
    final int demand;
    final int[] from;
    final int[] to;

    Steering(int period, int demand, int[] from, int[] to) {
      this.period = period;
      this.demand = demand;
      this.from = from;
      this.to = to;
    }
  }

  /** Throws a {@link CancellationException} if the run stops before all demands are in place. */
  ScheduleState(
      ScenarioSet scenarios,
      WatchedScenario[] watched,
      ScheduleLimits limits,
      int[][][] start,
      Run run) {
    this.watched = watched;
    this.limits = limits;
    graph = scenarios.instance.graph;
    demands = scenarios.instance.problem.demands();
    via =
        Stream.generate(() -> Waypoints.none(demands.size()))
            .limit(start.length)
            .toArray(int[][][]::new);
    moves = new int[start.length];
    periodsSteered = new int[demands.size()];
    utilization =
        Doubles.concat(
            Arrays.stream(watched).map(each -> each.fixedUtilization).toArray(double[][]::new));
    before = new double[utilization.length];
    isTouched = new boolean[utilization.length];
    users = Stream.generate(IntList::new).limit(utilization.length).toArray(IntList[]::new);
    watchedInPeriod =
        IntStream.range(0, start.length)
            .mapToObj(
                period ->
                    IntStream.range(0, watched.length)
                        .filter(w -> watched[w].period == period)
                        .toArray())
            .toArray(int[][]::new);
    for (int period = 0; period < start.length; period++) {
      for (int k = 0; k < demands.size(); k++) {
        if (k % DEMANDS_BETWEEN_CLOCK_READINGS == 0) {
          run.checkGoing("all demands were in place");
        }
        setVia(period, k, start[period][k]);
        send(period, k, start[period][k], 1);
        list(period, k, start[period][k], IntList::add);
      }
    }
    forget();
  }

  int periods() {
    return via.length;
  }

  IntList users(int cell) {
    return users[cell];
  }

  /** Gives a demand these waypoints from one period to another, both included. */
  void steer(int demand, int first, int last, int[] to) {
    for (int period = first; period <= last; period++) {
      int[] from = via[period][demand];
      if (!Arrays.equals(from, to)) {
        steerings.add(new Steering(period, demand, from, to));
        setVia(period, demand, to);
        send(period, demand, from, -1);
        send(period, demand, to, 1);
      }
    }
    work += last - first;
  }

  private void setVia(int period, int demand, int[] to) {
    int[] from = via[period][demand];
    if (period > 0) {
      countMoves(period, demand, via[period - 1][demand], from, to);
    }
    if (period + 1 < periods()) {
      countMoves(period + 1, demand, via[period + 1][demand], from, to);
    }
    via[period][demand] = to;
    growth += to.length - from.length;
    boolean was = periodsSteered[demand] > 0;
    periodsSteered[demand] += Integer.signum(to.length) - Integer.signum(from.length);
    if (was && periodsSteered[demand] == 0) {
      steered.removeValue(demand);
    } else if (!was && periodsSteered[demand] > 0) {
      steered.add(demand);
    }
  }

  private void countMoves(int period, int demand, int[] neighbour, int[] from, int[] to) {
    Demand ends = demands.get(demand);
    int more = Waypoints.moves(ends, neighbour, to) - Waypoints.moves(ends, neighbour, from);
    moves[period] += more;
    growth += more;
  }

  private void send(int period, int demand, int[] waypoints, int sign) {
    for (int w : watchedInPeriod[period]) {
      double amount = sign * watched[w].amount[demand];
      int[] stops = watched[w].stops(demands.get(demand), waypoints);
      for (int leg = 1; amount != 0 && leg < stops.length; leg++) {
        Segments.Segment segment = watched[w].segments.between(stops[leg - 1], stops[leg]);
        for (int i = 0; i < segment.links.length; i++) {
          add(w * graph.linkCount + segment.links[i], amount * segment.utilization[i]);
        }
        work += segment.links.length;
      }
    }
  }

  private void add(int cell, double more) {
    if (!isTouched[cell]) {
      isTouched[cell] = true;
      touched.add(cell);
      before[cell] = utilization[cell];
    }
    utilization[cell] += more;
  }

  private void list(int period, int demand, int[] waypoints, ObjIntConsumer<IntList> change) {
    for (int w : watchedInPeriod[period]) {
      int[] stops = watched[w].stops(demands.get(demand), waypoints);
      for (int leg = 1; watched[w].amount[demand] > 0 && leg < stops.length; leg++) {
        for (int link : watched[w].segments.between(stops[leg - 1], stops[leg]).links) {
          change.accept(users[w * graph.linkCount + link], demand);
        }
      }
    }
  }

  boolean isEdited() {
    return !steerings.isEmpty();
  }

  /** Whether the move changes a cell by more than rounding does. */
  boolean changes(int cell) {
    return Math.abs(utilization[cell] - before[cell]) > 1e-11 * before[cell];
  }

  int growth() {
    return growth;
  }

  /** Returns a period that is reached with too many moves, or 0 if there is none. */
  int periodOverLimit() {
    for (int period = 1; period < moves.length; period++) {
      if (moves[period] > limits.moves()) {
        return period;
      }
    }
    return 0;
  }

  /**
   * Whether the move keeps to the limits, and to waypoints that can be reached if nothing fails.
   */
  boolean isAllowed() {
    for (Steering change : steerings) {
      for (int w : watchedInPeriod[change.period]) {
        if (!watched[w].underFailure
            && watched[w].amount[change.demand] > 0
            && !watched[w].connects(Waypoints.stops(demands.get(change.demand), change.to))) {
          return false;
        }
      }
    }
    return periodOverLimit() == 0 && steered.size() <= limits.steered();
  }

  void keep() {
    for (Steering change : steerings) {
      list(change.period, change.demand, change.from, IntList::removeValue);
      list(change.period, change.demand, change.to, IntList::add);
    }
    forget();
  }

  void drop() {
    for (int i = 0; i < touched.size(); i++) {
      utilization[touched.get(i)] = before[touched.get(i)];
    }
    for (Steering change : Lists.reverse(steerings)) {
      setVia(change.period, change.demand, change.from);
    }
    forget();
  }

  private void forget() {
    while (touched.size() > 0) {
      isTouched[touched.removeLast()] = false;
    }
    steerings.clear();
    growth = 0;
  }

  /** Returns the first of the periods up to this one in which a demand has the same waypoints. */
  int firstAlike(int demand, int period) {
    int first = period;
    while (first > 0 && Arrays.equals(via[first - 1][demand], via[period][demand])) {
      first--;
    }
    return first;
  }

  int lastAlike(int demand, int period) {
    int last = period;
    while (last + 1 < periods() && Arrays.equals(via[last + 1][demand], via[period][demand])) {
      last++;
    }
    return last;
  }

  int[][][] snapshot() {
    return Arrays.stream(via).map(int[][]::clone).toArray(int[][][]::new);
  }
}
