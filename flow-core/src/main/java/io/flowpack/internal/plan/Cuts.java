package io.flowpack.internal.plan;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Contraction;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.scenarios.Window;
import io.flowpack.model.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds cuts in the lengths of a solved scenario: contracting the short links leaves pieces, and
 * each piece is one side of a cut. A cut gives an {@link Inequality} for every failure that crosses
 * it, in the busiest period of each window. That saves solving most of those scenarios.
 */
final class Cuts {
  /** Links shorter than these shares of the longest are contracted, in turn. */
  private static final double[] THRESHOLDS = {0.9, 0.5, 0.2, 0.02};

  private final ScenarioSet scenarios;
  private final CutOff cutOff;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final Instance instance;
  private final Run run;
  private final IntList[] failuresOfLink;
  private final Set<BitSet> seen = new HashSet<>();

  Cuts(ScenarioSet scenarios, CutOff cutOff, Circuits circuits, Run run) {
    this.run = run;
    this.scenarios = scenarios;
    this.cutOff = cutOff;
    this.circuits = circuits;
    instance = scenarios.instance;
    graph = instance.graph;
    failuresOfLink = Stream.generate(IntList::new).limit(graph.linkCount).toArray(IntList[]::new);
    for (int failure = 1; failure < scenarios.perPeriod() && !run.shouldStop(); failure++) {
      for (int link : scenarios.whatFails(failure).links().stream().distinct().toArray()) {
        failuresOfLink[link].add(failure);
      }
    }
  }

  List<Inequality> aroundEachNode() {
    return around(IntStream.range(0, graph.nodeCount).toArray());
  }

  /** Returns the inequalities of the cuts that were not seen before. */
  List<Inequality> readOff(double[] length, BitSet failed) {
    List<Inequality> found = new ArrayList<>();
    double[] relative =
        graph.perLink(
            e ->
                length[e] > 0 && circuits.isForSale(circuits.ofLink[e])
                    ? length[e] / Math.max(Double.MIN_NORMAL, circuits.price[circuits.ofLink[e]])
                    : length[e] > 0 ? Double.MAX_VALUE : 0);
    double longest =
        Arrays.stream(relative).filter(share -> share < Double.MAX_VALUE).max().orElse(0);
    for (double threshold : THRESHOLDS) {
      double[] ofCircuit =
          circuits.each(
              c ->
                  Arrays.stream(circuits.links[c])
                      .mapToDouble(e -> relative[e])
                      .max()
                      .orElseThrow());
      found.addAll(
          around(
              Contraction.pieces(
                  graph,
                  e ->
                      instance.isOpen(e)
                          && !failed.get(e)
                          && ofCircuit[circuits.ofLink[e]] <= threshold * longest)));
    }
    return found;
  }

  private List<Inequality> around(int[] piece) {
    Map<Integer, BitSet> sides = new TreeMap<>();
    for (int node = 0; node < piece.length; node++) {
      sides.computeIfAbsent(piece[node], root -> new BitSet()).set(node);
    }
    sides.values().removeIf(side -> side.cardinality() == piece.length || !isNew(side));
    List<Inequality> found = new ArrayList<>();
    if (!sides.isEmpty() && !run.shouldStop()) {
      CutDemands crossing = new CutDemands(scenarios, piece, sides.keySet());
      sides.forEach((root, side) -> addAll(root, side, crossing, found));
    }
    return found;
  }

  private boolean isNew(BitSet side) {
    BitSet key = (BitSet) side.clone();
    if (key.get(0)) {
      key.flip(0, graph.nodeCount);
    }
    return seen.add(key);
  }

  private void addAll(int root, BitSet side, CutDemands crossing, List<Inequality> found) {
    int[] across =
        IntStream.range(0, graph.linkCount)
            .filter(
                e ->
                    side.get(graph.tail(2 * e)) != side.get(graph.head[2 * e])
                        && instance.isOpen(e))
            .toArray();
    List<Link> links = instance.problem.network().capacities();
    boolean allShared = Arrays.stream(across).allMatch(e -> links.get(e).shared());
    for (CutDemands.Way way :
        allShared ? List.of(CutDemands.Way.BOTH) : List.of(CutDemands.Way.OUT, CutDemands.Way.IN)) {
      int[] cut =
          Arrays.stream(across)
              .filter(
                  e ->
                      links.get(e).shared()
                          || side.get(graph.tail(2 * e)) == (way == CutDemands.Way.OUT))
              .toArray();
      for (Window window : scenarios.windows) {
        addForEachFailure(
            cut,
            window,
            (failed, lost) -> crossing.busiest(root, way, window, failed, lost),
            found);
      }
    }
  }

  /** Finds the period of a window in which most crosses one cut. */
  private interface Busiest {
    CutDemands.Peak without(boolean failed, int[] lost);
  }

  private void addForEachFailure(
      int[] cut, Window window, Busiest busiest, List<Inequality> found) {
    Set<ImmutableIntArray> settled = new HashSet<>();
    for (int failure :
        IntStream.concat(
                IntStream.of(0),
                Arrays.stream(cut).flatMap(e -> Arrays.stream(failuresOfLink[e].toArray())))
            .distinct()
            .toArray()) {
      if (run.shouldStop()) {
        return;
      }
      int scenario = scenarios.index(window.firstPeriod(), failure);
      BitSet down = scenarios.conditions(scenario).down();
      int[] left = Arrays.stream(cut).filter(e -> !down.get(e)).toArray();
      double capacity = Arrays.stream(left).mapToDouble(e -> graph.capacity[e]).sum();
      if (left.length > 0
          && busiest.without(failure > 0, new int[0]).demand() > capacity
          && !settled.contains(ImmutableIntArray.copyOf(left))) {
        int[] lost = Ints.concat(cutOff.in(scenario), scenarios.movedParts(down));
        CutDemands.Peak peak = busiest.without(failure > 0, lost);
        found.add(
            new Inequality(
                scenarios.index(peak.period(), failure),
                left,
                e -> 1,
                peak.demand(),
                graph,
                circuits));
        // No other failure that leaves these links can ask more of them.
        if (lost.length == 0) {
          settled.add(ImmutableIntArray.copyOf(left));
        }
      }
    }
  }
}
