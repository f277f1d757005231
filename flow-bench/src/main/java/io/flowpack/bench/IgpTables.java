package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import io.flowpack.Options;
import io.flowpack.internal.ecmp.Forwarding;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** ECMP under failure, and the search for weights and waypoints. */
record IgpTables(Instances instances) {
  /** Demands are scaled so that the best routing peaks here. */
  private static final double OPTIMUM = 0.9;

  private record Mode(String name, IgpRules rules, int publishedColumn) {}

  void tuning() {
    Markdown table =
        new Markdown(
            "Mean excess over the optimum, with 10 s for each network",
            "options",
            "Flowpack",
            "published",
            "median weights changed",
            "median demands steered",
            "mean s");
    for (Mode mode :
        List.of(
            new Mode("weights", IgpRules.weights(), 2),
            new Mode("one waypoint", IgpRules.waypoints(1), 3),
            new Mode("both", IgpRules.weights().withWaypoints(1), 4))) {
      List<IgpTuning> found = new ArrayList<>();
      double seconds =
          instances
              .rows("expected/igp.csv")
              .mapToDouble(
                  row -> {
                    Study study =
                        Study.of(
                            instances.load("igp", row.get(0)).problem(Objective.CONGESTION, 1));
                    return Stopwatch.once(
                        () ->
                            found.add(
                                IgpTuning.of(
                                    study,
                                    mode.rules(),
                                    Options.defaults().withTimeLimit(Duration.ofSeconds(10)))));
                  })
              .average()
              .orElseThrow();
      checkState(
          found.stream().allMatch(tuning -> tuning.verify().holds()),
          "the verifier rejects a tuning");
      table.row(
          mode.name(),
          excess(found.stream().mapToDouble(tuning -> tuning.claim().congestion())),
          excess(
              instances
                  .rows("expected/igp.csv")
                  .mapToDouble(row -> Double.parseDouble(row.get(mode.publishedColumn())))),
          Quantiles.median()
              .compute(Lists.transform(found, tuning -> tuning.changedLinks().length())),
          Quantiles.median().compute(Lists.transform(found, tuning -> tuning.steered().size())),
          seconds);
    }
  }

  private static String excess(DoubleStream peaks) {
    return Markdown.percent(peaks.average().orElseThrow() / OPTIMUM - 1);
  }

  void underFailure() {
    Markdown table =
        new Markdown(
            "ECMP under each single failure, on one thread",
            "instance",
            "each in full s",
            "only what it touches s",
            "ratio");
    instances
        .named("lp", "rf1239")
        .forEach(
            each -> {
              Period period = Period.of("", each.demands());
              ScenarioSet scenarios =
                  ScenarioSet.of(
                      each.network(),
                      new MergedDemands(List.of(period)),
                      Lists.transform(
                          Scenarios.circuits(each.network()),
                          circuit -> Failure.of(circuit.failedLinks())),
                      Objective.CONGESTION,
                      1,
                      1);
              ArcGraph graph = scenarios.instance.graph;
              double[] weight = IgpWeights.of(each.network());
              double full =
                  Stopwatch.once(
                      () ->
                          IntStream.range(0, scenarios.size())
                              .mapToObj(s -> scenarios.conditions(s).down())
                              .forEach(
                                  failed ->
                                      requireNonNull(
                                          new Forwarding(
                                                  graph,
                                                  graph.perLink(
                                                      e ->
                                                          failed.get(e)
                                                              ? POSITIVE_INFINITY
                                                              : weight[e]),
                                                  period,
                                                  1)
                                              .load)));
              double touched =
                  Stopwatch.median(
                      () ->
                          new PeakLoads(
                                  scenarios,
                                  weight,
                                  Waypoints.none(each.demands().size()),
                                  1,
                                  () -> false)
                              .peak());
              table.row(each.name(), full, touched, table.ratio(full / touched));
            });
  }
}
