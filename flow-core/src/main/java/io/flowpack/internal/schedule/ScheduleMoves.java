package io.flowpack.internal.schedule;

import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Proposes changes to a schedule: other waypoints for a demand on a full link, or fewer. */
final class ScheduleMoves {
  /** The costs of a choice are a power from 8 to 256. */
  private static final int LEAST_SQUARINGS = 3;

  private static final int MORE_SQUARINGS = 6;

  /** A segment's price is log-uniform from this share of the route's cost up to the other. */
  private static final double LEAST_PRICE = 1e-6;

  private static final double MOST_PRICE = 0.3;

  /** Beside the scenario that it is meant for, a choice considers up to this many. */
  private static final int MORE_GUIDES = 3;

  /** Half the time, the largest of about this many demands is steered; else of up to all. */
  private static final int DRAWS_PER_DEMAND = 3;

  /** The number of candidates that are drawn is log-uniform, up to the less of these. */
  private static final int DRAWS_PER_NODE = 5;

  private static final int MOST_DRAWS = 250;

  private static final int MOST_WALK = 4;
  private static final int MOST_EVICTIONS = 4;

  private final ScheduleState state;
  private final ArcGraph graph;
  private final SplittableRandom random;
  private final RouteChoice choice;

  ScheduleMoves(ScheduleState state, SplittableRandom random) {
    this.state = state;
    this.random = random;
    graph = state.graph;
    choice = new RouteChoice(state);
  }

  /**
   * Steers one of the demands that cross a cell, in its period and perhaps in those around.
   *
   * @param bold whether it may take a route that is worse, until other demands give way
   */
  void relieve(int cell, boolean bold) {
    int w = cell / graph.linkCount;
    WatchedScenario scenario = state.watched[w];
    if (state.users(cell).size() == 0) {
      return;
    }
    int demand = drawLarge(state.users(cell), scenario.amount);
    int period = scenario.period;
    boolean everywhere = state.limits.moves() < 3 || random.nextInt(3) == 0;
    int first = everywhere ? 0 : pick(0, period, state.firstAlike(demand, period));
    int last =
        everywhere
            ? state.periods() - 1
            : pick(state.periods() - 1, period, state.lastAlike(demand, period));

    choice.begin(
        demand,
        state.utilization[cell],
        LEAST_SQUARINGS + random.nextInt(MORE_SQUARINGS),
        bold && random.nextBoolean() ? random.nextDouble() : 1);
    choice.consider(w);
    for (int i = 0, other = random.nextInt(state.watched.length);
        i < Math.min(MORE_GUIDES, state.watched.length);
        i++) {
      other = (other + 1) % state.watched.length;
      if (state.watched[other].period >= first && state.watched[other].period <= last) {
        choice.consider(other);
      }
    }
    // Driving a demand off the link, even onto a fuller one, is how the search leaves a local
    // optimum.
    if (bold) {
      choice.pretend(cell, state.utilization[cell] * Math.pow(random.nextDouble(), 2));
    }
    int[] present = state.via[period][demand];
    int[] neighbour =
        first > 0
            ? state.via[first - 1][demand]
            : last + 1 < state.periods() ? state.via[last + 1][demand] : Waypoints.DIRECT;
    int[] chosen =
        choice.cheapest(
            candidates(demand, cell % graph.linkCount, Ints.concat(present, neighbour)),
            present,
            Waypoints.stops(state.demands.get(demand), neighbour),
            LEAST_PRICE * Math.pow(MOST_PRICE / LEAST_PRICE, random.nextDouble()));
    state.steer(demand, first, last, chosen);
  }

  private int pick(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private int drawLarge(IntList users, double[] amount) {
    int largest = users.get(random.nextInt(users.size()));
    int draws =
        random.nextBoolean() ? DRAWS_PER_DEMAND : (int) Math.pow(users.size(), random.nextDouble());
    while (random.nextInt(draws) > 0) {
      int next = users.get(random.nextInt(users.size()));
      largest = amount[next] > amount[largest] ? next : largest;
    }
    return largest;
  }

  /**
   * Returns the demand's ends, the known waypoints, and nodes from near its way and from anywhere.
   */
  private int[] candidates(int demand, int link, int[] known) {
    Demand ends = state.demands.get(demand);
    IntList nodes = new IntList();
    nodes.add(ends.source());
    nodes.add(ends.target());
    int[] near =
        Ints.concat(
            new int[] {ends.source(), ends.target(), graph.tail(2 * link), graph.head[2 * link]},
            known);
    int draws =
        (int) Math.pow(Math.min(DRAWS_PER_NODE * graph.nodeCount, MOST_DRAWS), random.nextDouble());
    for (int i = 0; i < known.length + draws; i++) {
      int node =
          i < known.length
              ? known[i]
              : random.nextInt(3) == 0 ? random.nextInt(graph.nodeCount) : walkFrom(pick(near));
      if (graph.transit[node] && !nodes.contains(node)) {
        nodes.add(node);
      }
    }
    return nodes.toArray();
  }

  private int walkFrom(int start) {
    int node = start;
    for (int steps = 1 + random.nextInt(MOST_WALK);
        steps > 0 && graph.firstSlot[node] < graph.firstSlot[node + 1];
        steps--) {
      node = graph.slotHead[random.nextInt(graph.firstSlot[node], graph.firstSlot[node + 1])];
    }
    return node;
  }

  /** Takes some or all waypoints from a steered demand, or gives it those of another period. */
  void simplify() {
    int demand = state.steered.get(random.nextInt(state.steered.size()));
    int period = random.nextInt(state.periods());
    List<int[]> simpler = simpler(state, demand, period);
    if (!simpler.isEmpty()) {
      steerAlike(state, demand, period, simpler.get(random.nextInt(simpler.size())));
    }
  }

  /** Returns the waypoints that a demand could have in a period with fewer changes. */
  static List<int[]> simpler(ScheduleState state, int demand, int period) {
    int[] via = state.via[period][demand];
    List<int[]> simpler = new ArrayList<>();
    if (via.length > 1) {
      simpler.add(Waypoints.DIRECT);
    }
    for (int neighbour :
        new int[] {state.firstAlike(demand, period) - 1, state.lastAlike(demand, period) + 1}) {
      if (neighbour >= 0 && neighbour < state.periods()) {
        simpler.add(state.via[neighbour][demand]);
      }
    }
    for (int dropped : via) {
      simpler.add(Arrays.stream(via).filter(node -> node != dropped).toArray());
    }
    return simpler;
  }

  /** Steers a demand in a period, and in those around it in which it has the same waypoints. */
  static void steerAlike(ScheduleState state, int demand, int period, int[] to) {
    state.steer(demand, state.firstAlike(demand, period), state.lastAlike(demand, period), to);
  }

  /** At a limit, a new change takes the place of old ones. */
  void makeRoom() {
    for (int i = 0; i < MOST_EVICTIONS; i++) {
      int period = state.periodOverLimit();
      if (state.steered.size() > state.limits.steered()) {
        state.steer(
            state.steered.get(random.nextInt(state.steered.size())),
            0,
            state.periods() - 1,
            Waypoints.DIRECT);
      } else if (period > 0) {
        int demand = drawMoving(period);
        int kept = period - random.nextInt(2);
        steerAlike(state, demand, 2 * period - 1 - kept, state.via[kept][demand]);
      } else {
        return;
      }
    }
  }

  /** Some demand must have other waypoints in this period than in the one before. */
  private int drawMoving(int period) {
    while (true) {
      int demand = state.steered.get(random.nextInt(state.steered.size()));
      state.work++;
      if (!Arrays.equals(state.via[period - 1][demand], state.via[period][demand])) {
        return demand;
      }
    }
  }
}
