package io.flowpack.bench;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Path column generation for concurrent flow and min-cost, stopped at the same certified gap as
 * Flowpack. It prices with Flowpack's own Dijkstra on all processors. Only pricing and the LP
 * solver are timed, not the building of rows and columns.
 */
final class ColumnGeneration {
  /** The loads of an LP solver's basis are this exact, and no more. */
  private static final double FEASIBLE = 1 + 1e-6;

  private final Instance instance;
  private final ArcGraph graph;
  private final List<Demand> demands;
  private final boolean minCost;
  private final double epsilon;
  private final int[][] firstPath;
  private double pricingSeconds;

  /** A way to run it: the LP solver, and how many columns a round may add for each link. */
  record Form(String engine, double columnsPerLink) {
    static List<Form> all() {
      return List.of(
          new Form("GLOP", 0.25), new Form("GLOP", 1), new Form("GLOP", 8), new Form("CLP", 0.25));
    }

    String name() {
      return engine + ", " + columnsPerLink + " columns a link";
    }
  }

  private record Offer(int demand, ImmutableIntArray path, double saving) {}

  ColumnGeneration(Problem problem, double epsilon) {
    this.epsilon = epsilon;
    instance = new Instance(problem);
    graph = instance.graph;
    demands = problem.demands();
    minCost = problem.objective() == Objective.MIN_COST;
    firstPath = new int[demands.size()][];
  }

  PeerRun solve(Form form, double capSeconds) {
    double[] load = routeFirstPaths();
    try (PathMaster master = new PathMaster(form.engine(), graph, minCost, load)) {
      double level = minCost ? 1 : graph.peakUtilization(load);
      double value = POSITIVE_INFINITY;
      double bound = 0;
      // Links this near the limit get their row too, which saves rounds.
      double nearly = minCost ? 0.9 : 0.3;
      master.addRowsAbove(nearly * level, load);
      while (master.seconds + pricingSeconds < capSeconds
          && master.solve(capSeconds - master.seconds - pricingSeconds)) {
        load = master.loads();
        level = master.level();
        double peak = graph.peakUtilization(load);
        value =
            Math.min(
                value,
                !minCost ? peak : peak <= FEASIBLE ? graph.totalCost(load) : POSITIVE_INFINITY);
        List<Offer> offers = new ArrayList<>();
        if (value > bound * (1 + epsilon)) {
          bound = Math.max(bound, price(master.tolls(), master.savings(demands.size()), offers));
        }
        if (value <= bound * (1 + epsilon)) {
          return new PeerRun(
              form.name(), true, master.seconds + pricingSeconds, minCost ? value : 1 / value);
        }

        master.addRowsAbove(nearly * level, load);
        if (minCost && peak > FEASIBLE) {
          master.raisePenalty();
        }
        offers.stream()
            .sorted(Comparator.comparingDouble(Offer::saving).reversed())
            .limit((long) Math.ceil(form.columnsPerLink() * graph.linkCount))
            .forEach(
                offer ->
                    master.addPath(
                        offer.demand(),
                        demands.get(offer.demand()).amount(),
                        firstPath[offer.demand()],
                        offer.path().toArray()));
      }
      return PeerRun.capped(capSeconds);
    }
  }

  private double[] routeFirstPaths() {
    sweep(
        minCost ? graph.cost : graph.perLink(e -> 1 / graph.capacity[e]),
        (k, dijkstra) -> firstPath[k] = dijkstra.linksTo(demands.get(k).target()));
    double[] load = new double[graph.linkCount];
    for (int k = 0; k < firstPath.length; k++) {
      for (int e : firstPath[k]) {
        load[e] += demands.get(k).amount();
      }
    }
    return load;
  }

  /** Collects the improving paths, and returns the Lagrangian bound. */
  private double price(double[] toll, double[] masterSaving, List<Offer> offers) {
    // Most tolls are zero; a trace of length on every link keeps the paths among them short.
    double trace = minCost ? 0 : 0.01 * epsilon * graph.volume(toll) / graph.linkCount;
    double[] traced = graph.perLink(e -> toll[e] + trace / graph.capacity[e]);
    double[] exact = graph.perLink(e -> toll[e] + (minCost ? graph.cost[e] : 0));
    double[] travel = new double[demands.size()];
    Offer[] found = new Offer[demands.size()];
    sweep(
        minCost ? exact : traced,
        (k, dijkstra) -> {
          Demand demand = demands.get(k);
          double distance = dijkstra.distance[demand.target()];
          double best = length(firstPath[k], exact) - masterSaving[k];
          travel[k] = demand.amount() * distance;
          if (distance < best * (1 - 1e-7)) {
            found[k] =
                new Offer(
                    k,
                    ImmutableIntArray.copyOf(dijkstra.linksTo(demand.target())),
                    demand.amount() * (best - distance));
          }
        });
    Arrays.stream(found).filter(Objects::nonNull).forEach(offers::add);
    double total = Arrays.stream(travel).sum();
    return minCost ? total - graph.volume(toll) : total / graph.volume(traced);
  }

  private static double length(int[] path, double[] length) {
    double sum = 0;
    for (int e : path) {
      sum += length[e];
    }
    return sum;
  }

  private interface Visitor {
    void visit(int demand, Dijkstra searched);
  }

  private void sweep(double[] length, Visitor visitor) {
    int threads = Runtime.getRuntime().availableProcessors();
    Dijkstra[] searches =
        Stream.generate(() -> new Dijkstra(graph)).limit(threads).toArray(Dijkstra[]::new);
    double[] slotLength = graph.bySlot(length);
    pricingSeconds +=
        Stopwatch.once(
            () ->
                Workers.forEach(
                    threads,
                    instance.origins.length,
                    (worker, o) -> {
                      Origin origin = instance.origins[o];
                      searches[worker].search(origin.node, origin.targets, slotLength);
                      for (int k : origin.demands) {
                        visitor.visit(k, searches[worker]);
                      }
                    }));
  }

  /** Returns the run of the fastest form. */
  static PeerRun fastest(Problem problem, double gap, double capSeconds) {
    return PeerRun.race(
        PeerRun.capped(capSeconds),
        Lists.transform(
            Form.all(), form -> cap -> new ColumnGeneration(problem, gap).solve(form, cap)));
  }
}
