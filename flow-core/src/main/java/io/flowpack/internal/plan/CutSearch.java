package io.flowpack.internal.plan;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.Booleans;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Link;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Looks for cuts of one scenario that have too few whole modules across them, by a tabu search that
 * moves one node at a time from side to side.
 */
final class CutSearch {
  /** The demands are kept as a square. */
  static final int MOST_NODES = 400;

  private static final int MOVES_PER_WALK = 40;
  private static final int TABU_MOVES = 5;
  private static final double LEAST_VIOLATION = 0.02;

  private final int scenario;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final int[] open;
  private final boolean[] shared;
  private final int nodes;

  /** From node to node; if all links are shared, both ways together. */
  private final double[][] demand;

  /** The same, less today's capacity. */
  private final double[][] lack;

  /** A total over the pairs that leave a side, and what moving each node would add to it. */
  private final class Crossing {
    final double[][] amount;
    final double[] outOf = new double[nodes];
    final double[] change = new double[nodes];
    double total;

    Crossing(double[][] amount) {
      this.amount = amount;
      Arrays.setAll(outOf, node -> Arrays.stream(amount[node]).sum());
    }

    void empty() {
      total = 0;
      System.arraycopy(outOf, 0, change, 0, nodes);
    }

    /** Takes 1 if the node joins the side, and −1 if it leaves. */
    double after(int node, int way) {
      return total + way * change[node];
    }

    void move(int node, int way) {
      total = after(node, way);
      for (int other = 0; other < nodes; other++) {
        change[other] -= way * (amount[node][other] + amount[other][node]);
      }
    }
  }

  CutSearch(ScenarioSet scenarios, CutOff cutOff, Circuits circuits, int scenario) {
    this.scenario = scenario;
    this.circuits = circuits;
    Instance instance = scenarios.instance;
    graph = instance.graph;
    nodes = graph.nodeCount;
    BitSet down = scenarios.conditions(scenario).down();
    open =
        IntStream.range(0, graph.linkCount)
            .filter(
                e -> instance.isOpen(e) && !down.get(e) && graph.tail(2 * e) != graph.head[2 * e])
            .toArray();
    shared =
        Booleans.toArray(Lists.transform(instance.problem.network().capacities(), Link::shared));
    demand = demandSquare(scenarios, cutOff.in(scenario));
    // Any amount beyond all demand is as good as an unlimited one, and can be added up.
    double plenty = 2 * Arrays.stream(demand).flatMapToDouble(Arrays::stream).sum();
    lack = square(e -> -Math.min(plenty, graph.capacity[e]));
    for (int node = 0; node < nodes; node++) {
      double[] own = demand[node];
      double[] row = lack[node];
      Arrays.setAll(row, other -> row[other] + own[other]);
    }
  }

  private double[][] demandSquare(ScenarioSet scenarios, int[] lost) {
    Set<Integer> isLost = Set.copyOf(Ints.asList(lost));
    boolean bothWays = Arrays.stream(open).allMatch(e -> shared[e]);
    double[][] amounts = scenarios.amounts(scenario);
    double[][] square = new double[nodes][nodes];
    for (int o = 0; o < amounts.length; o++) {
      Origin origin = scenarios.instance.origins[o];
      for (int i = 0; i < origin.size(); i++) {
        double amount =
            lost.length > 0 && isLost.contains(origin.demands[i])
                ? 0
                : amounts[o][i] * scenarios.instance.copies(origin.demands[i]);
        square[origin.node][origin.targets[i]] += amount;
        square[origin.targets[i]][origin.node] += bothWays ? amount : 0;
      }
    }
    return square;
  }

  private double[][] square(IntToDoubleFunction ofLink) {
    double[][] square = new double[nodes][nodes];
    for (int e : open) {
      square[graph.tail(2 * e)][graph.head[2 * e]] += ofLink.applyAsDouble(e);
      square[graph.head[2 * e]][graph.tail(2 * e)] += shared[e] ? ofLink.applyAsDouble(e) : 0;
    }
    return square;
  }

  /** Returns about how many multiplications a search of so many walks makes. */
  long work(int walks) {
    return (long) nodes * (4L * nodes + 8L * walks * MOVES_PER_WALK);
  }

  /**
   * Returns the cut that falls shortest in each walk, if any does.
   *
   * @param size the capacity of a module
   * @param modules how many each circuit has
   */
  List<Inequality> violated(double size, double[] modules, int walks, SplittableRandom random) {
    Crossing lacking = new Crossing(lack);
    Crossing bought = new Crossing(square(e -> modules[circuits.ofLink[e]]));
    Set<BitSet> sides = new LinkedHashSet<>();
    for (int i = 0; i < walks; i++) {
      walk(lacking, bought, size, random).ifPresent(sides::add);
    }
    return sides.stream().map(this::inequality).flatMap(Optional::stream).toList();
  }

  private Optional<BitSet> walk(
      Crossing lacking, Crossing bought, double size, SplittableRandom random) {
    lacking.empty();
    bought.empty();
    BitSet side = new BitSet();
    int[] movedAt = new int[nodes];
    Arrays.fill(movedAt, -MOVES_PER_WALK);
    Optional<BitSet> worst = Optional.empty();
    double most = LEAST_VIOLATION;
    int growing = random.nextInt(nodes / 2 + 1);
    for (int move = -growing, node = random.nextInt(nodes);
        move < MOVES_PER_WALK && node >= 0;
        move++) {
      int way = side.get(node) ? -1 : 1;
      lacking.move(node, way);
      bought.move(node, way);
      side.flip(node);
      movedAt[node] = move;
      double violation = wanted(lacking.total, size) - bought.total;
      if (violation > most) {
        most = violation;
        worst = Optional.of((BitSet) side.clone());
      }
      node = -1;
      double best = NEGATIVE_INFINITY;
      int count = side.cardinality();
      for (int next = 0; next < nodes; next++) {
        int nextWay = side.get(next) ? -1 : 1;
        boolean allowed = nextWay > 0 ? count < nodes - 1 : count > 1 && move >= 0;
        double score = wanted(lacking.after(next, nextWay), size) - bought.after(next, nextWay);
        if (allowed && score > best && move - movedAt[next] >= Math.min(TABU_MOVES, nodes / 3)) {
          best = score;
          node = next;
        }
      }
    }
    return worst;
  }

  private static double wanted(double lacking, double size) {
    return lacking > 0 ? Math.max(1, Math.ceil(lacking / size - 1e-9)) : lacking / size;
  }

  private Optional<Inequality> inequality(BitSet side) {
    int[] cut =
        Arrays.stream(open)
            .filter(
                e ->
                    side.get(graph.tail(2 * e)) != side.get(graph.head[2 * e])
                        && (shared[e] || side.get(graph.tail(2 * e))))
            .toArray();
    double crossing = 0;
    for (int from = side.nextSetBit(0); from >= 0; from = side.nextSetBit(from + 1)) {
      for (int to = side.nextClearBit(0); to < nodes; to = side.nextClearBit(to + 1)) {
        crossing += demand[from][to];
      }
    }
    return Optional.of(new Inequality(scenario, cut, e -> 1, crossing, graph, circuits))
        .filter(found -> found.shortfall > 0);
  }
}
