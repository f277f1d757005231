package io.flowpack.internal.igp;

import com.google.common.collect.Lists;
import io.flowpack.internal.ecmp.ScenarioTraffic;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The weights and waypoints being annealed, with their loads in the watched scenarios. A move is
 * tried in one scenario first, and in the others only if it looks good there. It is then kept or
 * undone.
 */
final class SearchState {
  /** Checking this many destinations, or links, takes about as long as one step of work. */
  private static final int DESTINATIONS_PER_STEP = 4;

  private static final int LINKS_PER_STEP = 16;

  final ArcGraph graph;
  final List<Demand> demands;
  final SearchSpace space;
  final SettledLinks settled;
  final ScenarioTraffic[] watched;
  final double[] weight;
  final int[][] via;
  final IntList reweighed = new IntList();
  final IntList steered = new IntList();
  final Legs legs;

  /** A count of steps, which stands in for time so that a search repeats exactly. */
  long work;

  private final List<Edit> edits = new ArrayList<>();
  private final boolean[] applied;

  private sealed interface Edit {}

  private record Reweighing(int link, double from, double to) implements Edit {}

  private static final class Steering implements Edit {
    final int demand;
    final int[] from;
    final int[] to;

    Steering(int demand, int[] from, int[] to) {
      this.demand = demand;
      this.from = from;
      this.to = to;
    }
  }

  SearchState(
      ScenarioSet scenarios,
      int[] indices,
      SearchSpace space,
      SettledLinks settled,
      Setting setting,
      BooleanSupplier shouldStop) {
    this.space = space;
    this.settled = settled;
    graph = scenarios.instance.graph;
    demands = scenarios.instance.problem.demands();
    weight = setting.weight.clone();
    via = setting.via.clone();
    BitSet destinations = ScenarioTraffic.destinations(demands, via);
    destinations.set(0, space.waypoints > 0 ? graph.nodeCount : 0);
    watched =
        Arrays.stream(indices)
            .mapToObj(
                s ->
                    new ScenarioTraffic(
                        scenarios,
                        scenarios.conditions(s),
                        setting.forwardingWeights(graph),
                        via,
                        destinations,
                        shouldStop))
            .toArray(ScenarioTraffic[]::new);
    applied = new boolean[watched.length];
    legs = new Legs(scenarios.instance.problem, space.waypoints > 0 ? via : new int[0][]);
    IntStream.range(0, weight.length)
        .filter(e -> weight[e] != space.start[e])
        .forEach(reweighed::add);
    IntStream.range(0, via.length).filter(k -> via[k].length > 0).forEach(steered::add);
  }

  /** Does nothing if the weight is not allowed. */
  void reweigh(int link, double to) {
    boolean inUse = graph.capacity[link] > 0 || graph.capacity[space.twin[link]] > 0;
    if (to >= 1
        && to <= space.maxWeight
        && to != weight[link]
        && inUse
        && !space.fixed.test(link)) {
      edits.add(new Reweighing(link, weight[link], to));
      setWeight(link, to);
      reweigh(space.twin[link], to);
    }
  }

  void steer(int demand, int[] to) {
    if (!Arrays.equals(via[demand], to)) {
      edits.add(new Steering(demand, via[demand], to));
      setVia(demand, to);
    }
  }

  private void setWeight(int link, double to) {
    list(reweighed, link, weight[link] != space.start[link], to != space.start[link]);
    weight[link] = to;
  }

  private void setVia(int demand, int[] to) {
    list(steered, demand, via[demand].length > 0, to.length > 0);
    via[demand] = to;
  }

  private static void list(IntList changed, int item, boolean was, boolean is) {
    if (is && !was) {
      changed.add(item);
    } else if (was && !is) {
      changed.removeValue(item);
    }
  }

  boolean isEdited() {
    return !edits.isEmpty();
  }

  int changes() {
    return reweighed.size() + steered.size();
  }

  /** Returns a scenario's loads after the edits. */
  double[] load(int index) {
    ScenarioTraffic scenario = watched[index];
    if (!applied[index] && isEdited()) {
      applied[index] = true;
      for (Edit edit : edits) {
        if (edit instanceof Reweighing change) {
          long searches = scenario.router.areaSearches;
          scenario.reweigh(change.link(), change.to());
          work +=
              scenario.all.length / DESTINATIONS_PER_STEP
                  + (scenario.router.areaSearches - searches) * graph.linkCount;
        } else if (edit instanceof Steering change) {
          scenario.steer(change.demand, change.from, change.to);
        }
      }
      work += scenario.router.mark() + graph.linkCount / LINKS_PER_STEP;
    }
    return scenario.scaledLoad();
  }

  double peak() {
    double peak = 0;
    for (int i = 0; i < watched.length; i++) {
      peak = Math.max(peak, settled.peak(load(i)));
    }
    return peak;
  }

  boolean sparesSettledLinks() {
    for (int i = 0; i < watched.length; i++) {
      if (!settled.hold(load(i))) {
        return false;
      }
    }
    return true;
  }

  void keep() {
    for (int i = 0; i < watched.length; i++) {
      load(i);
      watched[i].router.keep();
    }
    for (Edit edit : edits) {
      if (edit instanceof Steering change) {
        legs.move(change.demand, change.from, change.to);
      }
    }
    forget();
  }

  void drop() {
    for (ScenarioTraffic scenario : watched) {
      scenario.router.revertTo(0);
    }
    for (Edit edit : Lists.reverse(edits)) {
      if (edit instanceof Reweighing change) {
        setWeight(change.link(), change.from());
      } else if (edit instanceof Steering change) {
        setVia(change.demand, change.from);
      }
    }
    forget();
  }

  private void forget() {
    edits.clear();
    Arrays.fill(applied, false);
  }

  /** Undoes one of the changes, counting the weights first. */
  void undoChange(int index) {
    if (index < reweighed.size()) {
      reweigh(reweighed.get(index), space.start[reweighed.get(index)]);
    } else {
      steer(steered.get(index - reweighed.size()), Waypoints.DIRECT);
    }
  }

  Setting setting() {
    return new Setting(weight.clone(), via.clone());
  }
}
