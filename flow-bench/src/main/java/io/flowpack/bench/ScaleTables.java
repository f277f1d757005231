package io.flowpack.bench;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Flowpack against itself, and against one sweep of shortest paths. */
record ScaleTables(Instances instances) {
  private static final Options DEFAULTS = Options.defaults().withPaths(PathChoice.ANY);

  void times() {
    Markdown table =
        new Markdown(
            "Solve time in seconds",
            "instance",
            "objective",
            "links",
            "demands",
            "gap 0.01",
            "gap 0.0001");
    instances
        .named(
            "lp",
            "rf1755",
            "rf3257",
            "cogentco",
            "planar150",
            "jellyfish200",
            "kdl",
            "berlin-center")
        .forEach(each -> time(table, each, Objective.CONCURRENT));
    instances.named("cost", "grid12").forEach(each -> time(table, each, Objective.MIN_COST));
  }

  private static void time(Markdown table, Case each, Objective objective) {
    Problem problem = each.problem(objective, 1);
    table.row(
        each.name(),
        objective,
        each.network().links().size(),
        each.demands().size(),
        Stopwatch.solve(problem, DEFAULTS),
        Stopwatch.solve(problem, DEFAULTS.withEpsilon(1e-4)));
  }

  void large() {
    Markdown table =
        new Markdown(
            "large suite, concurrent, gap 0.01",
            "instance",
            "demands",
            "sweep s",
            "solve s",
            "in sweeps",
            "one thread s",
            "speed-up");
    List<Double> speedUps = new ArrayList<>();
    instances
        .suite("large")
        .forEach(
            each -> {
              Problem problem = each.problem(Objective.CONCURRENT, 1);
              double sweep = sweep(problem);
              double all = Stopwatch.solve(problem, DEFAULTS);
              double one = Stopwatch.median(() -> Flowpack.solve(problem, DEFAULTS.withThreads(1)));
              speedUps.add(one / all);
              table.row(
                  each.name(),
                  each.demands().size(),
                  sweep,
                  all,
                  table.ratio(all / sweep),
                  one,
                  Markdown.figure(one / all) + "×");
            });
    table.finish();
    System.out.println(
        "The speed-up has a geometric mean of "
            + Markdown.figure(Markdown.geometricMean(speedUps))
            + "×.");
  }

  /** One thread, Flowpack's own Dijkstra, from each source of a demand to the whole network. */
  private static double sweep(Problem problem) {
    Instance instance = new Instance(problem);
    ArcGraph graph = instance.graph;
    double[] length = graph.bySlot(graph.perLink(e -> 1 / graph.capacity[e]));
    Dijkstra dijkstra = new Dijkstra(graph);
    return Stopwatch.median(
        () ->
            Arrays.stream(instance.origins)
                .forEach(origin -> dijkstra.search(origin.node, new int[0], length)));
  }

  void growth() {
    Markdown table =
        new Markdown(
            "Growth on generated grids, concurrent, gap 0.01",
            "links",
            "demands",
            "solve s",
            "heap kept MB");
    for (int[] size :
        new int[][] {{32, 10_000}, {32, 100_000}, {32, 1_000_000}, {16, 10_000}, {64, 10_000}}) {
      Case grid = Generated.grid(size[0], size[1], 1);
      Problem problem = grid.problem(Objective.CONCURRENT, 1);
      double seconds = Stopwatch.solve(problem, DEFAULTS);
      double before = heapMegabytes();
      double[] most = {0};
      Flowpack.solve(
          problem,
          DEFAULTS.withListener(progress -> most[0] = Math.max(most[0], heapMegabytes() - before)));
      table.row(grid.network().links().size(), size[1], seconds, most[0]);
    }
  }

  private static double heapMegabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
  }

  void warmStart() {
    Markdown table =
        new Markdown(
            "Solving again after each demand changes by up to 5%, gap 0.01",
            "instance", "cold s", "warm s", "ratio");
    Stream.concat(
            instances.suite("lp"),
            instances.named("large", "rf1239", "grid15", "kdl", "jellyfish1000"))
        .forEach(
            each -> {
              Problem before = each.problem(Objective.CONCURRENT, 1);
              SplittableRandom random = new SplittableRandom(1);
              Problem after =
                  before.withDemands(
                      before.demands().stream()
                          .map(d -> d.withAmount(d.amount() * random.nextDouble(0.95, 1.05)))
                          .toList());
              Solution earlier = Flowpack.solve(before, DEFAULTS);
              Stopwatch.checked(Flowpack.solveFrom(earlier, after, DEFAULTS), true);
              double cold = Stopwatch.solve(after, DEFAULTS);
              double warm = Stopwatch.median(() -> Flowpack.solveFrom(earlier, after, DEFAULTS));
              table.row(each.name(), cold, warm, table.ratio(cold / warm));
            });
    table.finish();
  }

  /** The cold solves also run side by side, one on each processor, and are set up beforehand. */
  void failures() {
    Markdown table =
        new Markdown(
            "All single circuits, gap 0.01",
            "instance",
            "scenarios",
            "each from cold s",
            "sweep s",
            "ratio");
    instances
        .named("lp", "rf3257", "rf1755", "cogentco")
        .forEach(
            each -> {
              List<Scenario> circuits = Scenarios.circuits(each.network());
              FailureAnalysis analysis =
                  FailureAnalysis.of(each.network(), each.demands(), DEFAULTS);
              List<Problem> cold =
                  circuits.stream()
                      .flatMap(scenario -> analysis.evaluate(scenario).solution().stream())
                      .map(solution -> Stopwatch.checked(solution, true).problem())
                      .toList();
              double fromCold =
                  Stopwatch.median(
                      () ->
                          cold.parallelStream()
                              .forEach(
                                  problem -> Flowpack.solve(problem, DEFAULTS.withThreads(1))));
              double sweep =
                  Stopwatch.median(
                      () ->
                          FailureAnalysis.of(each.network(), each.demands(), DEFAULTS)
                              .sweep(circuits));
              table.row(
                  each.name(), circuits.size(), fromCold, sweep, table.ratio(fromCold / sweep));
            });
  }
}
