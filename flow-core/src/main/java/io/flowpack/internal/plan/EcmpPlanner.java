package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableMap;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What to buy if traffic follows the IGP weights: each circuit needs just its highest load in any
 * scenario.
 *
 * <p>A purchase goes to all the links of its circuit, so it opens one that has no capacity today,
 * and that draws traffic. Such circuits are opened until the loads ask for no more of them. Then
 * each is closed again if the plan is cheaper for it.
 */
public final class EcmpPlanner {
  private final ScenarioSet scenarios;
  private final ArcGraph graph;
  private final Circuits circuits;
  private final ModuleColumns columns;
  private final Consumer<PeakLoads> raising;
  private final Run run;

  /** The loads under each set of opened circuits that was tried. */
  private final Map<BitSet, PeakLoads> tried = new HashMap<>();

  private Sizing best;
  private boolean stoppedEarly;

  /** The purchases that the loads need once some circuits are opened. */
  private final class Sizing {
    final BitSet opened;
    final PeakLoads peaks;
    final double[] counts;
    final double[] added;
    private final double price;

    Sizing(BitSet opened, Run within) {
      this.opened = opened;
      peaks = tried.computeIfAbsent(opened, untried -> forward(untried, within)).copy();
      raising.accept(peaks);
      double[] needed = circuits.needed(graph, peaks.load, 1 + Link.CAPACITY_TOLERANCE);
      WholePlan bought = new WholePlan(circuits, columns, needed, new double[columns.size.length]);
      counts = bought.counts;
      added = bought.added;
      price = bought.cost - circuits.setupCost(added);
    }

    OptionalInt overloadedAndNotForSale() {
      List<Link> links = scenarios.instance.problem.network().capacities();
      return IntStream.range(0, graph.linkCount)
          .filter(
              e ->
                  !circuits.isForSale(circuits.ofLink[e])
                      && links.get(e).overflow(peaks.load[e]) > 0)
          .findFirst();
    }

    double cost() {
      return overloadedAndNotForSale().isPresent() ? POSITIVE_INFINITY : price;
    }
  }

  /**
   * Takes what may raise the loads, to buy for more than the scenarios' demands.
   *
   * <p>Takes the scenarios on today's network.
   *
   * @throws CancellationException if stopped before there is a plan
   */
  public EcmpPlanner(
      ScenarioSet scenarios, Circuits circuits, Consumer<PeakLoads> raising, Run run) {
    this.raising = raising;
    this.scenarios = scenarios;
    this.circuits = circuits;
    this.run = run;
    graph = scenarios.instance.graph;
    columns = new ModuleColumns(circuits);
    best = completed(new BitSet(), run);
    try {
      // The other half of the time is for the bound.
      closeWhatDoesNotPay(run.part(run.epsilon, run.threads, 0.5));
    } catch (CancellationException stopped) {
      stoppedEarly = true;
    }
  }

  private PeakLoads forward(BitSet opened, Run within) {
    return PeakLoads.toBuyFor(
        scenarios,
        IgpWeights.of(
            scenarios.instance.problem.network(),
            e -> graph.capacity[e] > 0 || opened.get(circuits.ofLink[e])),
        run.threads,
        within::shouldStop);
  }

  /**
   * Opens circuits until all that are bought are open. One that then needs nothing has no traffic
   * on its empty link, so the loads are the same with that closed.
   */
  private Sizing completed(BitSet opened, Run within) {
    Sizing sizing = new Sizing(opened, within);
    BitSet more = (BitSet) opened.clone();
    IntStream.range(0, graph.linkCount)
        .filter(e -> graph.capacity[e] == 0 && sizing.added[circuits.ofLink[e]] > 0)
        .forEach(e -> more.set(circuits.ofLink[e]));
    return more.equals(opened) ? sizing : completed(more, within);
  }

  private void closeWhatDoesNotPay(Run within) {
    for (int c = best.opened.nextSetBit(0); c >= 0; ) {
      Sizing other = completed(closing(c), within);
      boolean cheaper = other.cost() < best.cost();
      best = cheaper ? other : best;
      c = best.opened.nextSetBit(cheaper ? 0 : c + 1);
    }
  }

  private BitSet closing(int circuit) {
    BitSet rest = (BitSet) best.opened.clone();
    rest.clear(circuit);
    return rest;
  }

  /** Returns a link that is overloaded and cannot be upgraded, if there is one. */
  public OptionalInt overloadedAndNotForSale() {
    return best.overloadedAndNotForSale();
  }

  public double added(int circuit) {
    return best.added[circuit];
  }

  public ImmutableMap<CapacityModule, Long> modules(int circuit) {
    return columns.on(circuit, best.counts);
  }

  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  /** Returns the scenario that loads a link most. */
  public int fullestOn(int link) {
    return best.peaks.scenario[link];
  }

  /** Returns the scenario that makes most use of a circuit's purchase. */
  public int fullestIn(int circuit) {
    return fullestOn(
        mostOver(Arrays.stream(circuits.links[circuit]), best.peaks, graph.capacity).orElseThrow());
  }

  /** Returns a scenario that does not fit without this purchase, if one is known. */
  public OptionalInt forcedBy(int circuit) {
    PeakLoads peaks = tried.get(closing(circuit));
    if (peaks == null) {
      return OptionalInt.empty();
    }
    double[] capacity =
        circuits.capacity(graph, circuits.each(c -> c == circuit ? 0 : best.added[c]));
    IntStream over =
        IntStream.range(0, graph.linkCount)
            .filter(e -> peaks.load[e] > capacity[e] * Planner.CLEARLY_OVER);
    return mostOver(over, peaks, capacity).stream().mapToInt(e -> peaks.scenario[e]).findAny();
  }

  private static Optional<Integer> mostOver(IntStream links, PeakLoads peaks, double[] capacity) {
    return links.boxed().max(Comparator.comparingDouble(e -> peaks.load[e] - capacity[e]));
  }
}
