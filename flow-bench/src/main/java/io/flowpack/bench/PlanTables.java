package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans, series and the worst failures. */
record PlanTables(Instances instances, double capSeconds) {
  private static final Options DEFAULTS = Options.defaults();

  static Study singleFailures(Case each, double scale) {
    return Study.of(each.problem(Objective.UPGRADE, scale))
        .withFailures(Scenarios.circuits(each.network()));
  }

  private static Plan plan(Study study, double epsilon) {
    return Plan.cheapest(study, Catalog.asListed(), DEFAULTS.withEpsilon(epsilon));
  }

  private static void sweep(Study study) {
    FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, DEFAULTS);
    analysis.resume(analysis.newSweep(), finding -> {});
  }

  private static void check(Plan plan, double least, double most) {
    Plan.Claim claim = plan.claim();
    checkState(
        claim.status() == Status.CERTIFIED
            && claim.bound() <= most * (1 + 1e-6)
            && claim.value() >= least * (1 - 1e-5),
        "%s does not enclose the optimum",
        claim);
  }

  void plans() {
    Markdown table =
        new Markdown(
            "Plans for every single failure",
            "instance",
            "scenarios",
            "gap 0.01 s",
            "in sweeps",
            "gap 0.0001 s",
            "modules s",
            "over their optimum",
            "fastest on the whole LP",
            "its s",
            "ratio");
    List<Double> sweeps = new ArrayList<>();
    instances
        .rows("expected/plans.csv")
        .filter(row -> row.get(0).startsWith("bench/"))
        .forEach(
            row -> {
              Case each = instances.load(row.get(0).substring("bench/".length()));
              double scale = Double.parseDouble(row.get(1));
              Study study = singleFailures(each, scale);
              Plan[] found = new Plan[3];
              found[0] = plan(study, 1e-2);
              double own = Stopwatch.median(() -> plan(study, 1e-2));
              double sharp = Stopwatch.once(() -> found[1] = plan(study, 1e-4));
              double size = Double.parseDouble(row.get(4));
              double whole =
                  Stopwatch.once(
                      () ->
                          found[2] =
                              Plan.cheapest(
                                  study,
                                  Catalog.of(List.of(new CapacityModule(size, size))),
                                  DEFAULTS));
              Stream.of(found[0], found[1])
                  .forEach(
                      plan ->
                          check(
                              plan,
                              Double.parseDouble(row.get(2)),
                              Double.parseDouble(row.get(3))));
              checkState(
                  found[0].verify(DEFAULTS).holds() && found[2].verify(DEFAULTS).holds(),
                  "the verifier rejects a plan for %s",
                  each.name());
              checkState(
                  Solution.gap(
                          found[2].claim().value(), found[2].moduleProof().orElseThrow().bound())
                      <= DEFAULTS.epsilon(),
                  "the plan in modules for %s is not proved",
                  each.name());
              sweeps.add(own / Stopwatch.median(() -> sweep(study)));
              PlanLp lp = new PlanLp(study);
              PeerRun peer =
                  !lp.fitsInMemory()
                      ? new PeerRun(
                          "not built: "
                              + Markdown.figure(lp.variables() / 1e6)
                              + " million variables",
                          false,
                          Double.NaN,
                          Double.NaN)
                      : PlanPeer.fastest(instances.path(""), each.name(), scale, capSeconds);
              table.row(
                  each.name(),
                  study.size(),
                  own,
                  sweeps.get(sweeps.size() - 1),
                  sharp,
                  whole,
                  Markdown.percent(found[2].claim().value() / Double.parseDouble(row.get(5)) - 1),
                  peer.name(),
                  peer.seconds(),
                  !lp.fitsInMemory()
                      ? "-"
                      : (peer.finished() ? "" : "≥ ") + table.ratio(peer.seconds() / own));
            });
    table.finish();
    System.out.println(
        "A plan takes " + Markdown.figure(Markdown.geometricMean(sweeps)) + " sweeps.");
  }

  /** Each demand follows a daily wave with its source's own phase, and 10% noise. */
  private static List<Period> day(Case each, int count) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, count)
        .mapToObj(
            p ->
                Period.of(
                    "p" + p,
                    each.demands().stream()
                        .map(
                            d ->
                                d.withAmount(
                                    d.amount()
                                        * (1.3
                                            + 0.4
                                                * Math.sin(
                                                    2 * Math.PI * p / count + d.source() % 3))
                                        * random.nextDouble(0.9, 1.1)))
                        .toList()))
        .toList();
  }

  void series() {
    Markdown table =
        new Markdown(
            "Series of generated periods",
            "instance",
            "100 from cold s",
            "series s",
            "ratio",
            "plan of 3 s",
            "plan of 30 s");
    instances
        .named("lp", "geant2012", "rf1755", "gtsce")
        .forEach(
            each -> {
              Study study = Study.of(each.network(), day(each, 100));
              Options alone = DEFAULTS.withThreads(1).withPaths(PathChoice.ANY);
              double cold =
                  Stopwatch.median(
                      () ->
                          study.periods().parallelStream()
                              .forEach(
                                  period ->
                                      Flowpack.solve(
                                          period.on(
                                              each.network(),
                                              Objective.CONGESTION,
                                              FlowKind.FRACTIONAL),
                                          alone)));
              double series = Stopwatch.median(() -> sweep(study));
              IntToDoubleFunction planned =
                  count ->
                      Stopwatch.once(
                          () ->
                              check(
                                  plan(
                                      Study.of(each.network(), day(each, count))
                                          .withFailures(Scenarios.circuits(each.network())),
                                      1e-2),
                                  0,
                                  POSITIVE_INFINITY));
              table.row(
                  each.name(),
                  cold,
                  series,
                  table.ratio(cold / series),
                  planned.applyAsDouble(3),
                  planned.applyAsDouble(30));
            });
  }

  void worst() {
    Markdown table =
        new Markdown(
            "The ten worst of all pairs of failures",
            "instance",
            "pairs",
            "sweep s",
            "worst s",
            "ratio");
    instances
        .named("lp", "rf3257", "rf1755")
        .forEach(
            each -> {
              Study study =
                  Study.of(each.problem(Objective.CONGESTION, 1))
                      .withFailures(Scenarios.pairs(Scenarios.circuits(each.network())));
              double sweep = Stopwatch.once(() -> sweep(study));
              double worst =
                  Stopwatch.median(
                      () -> FailureAnalysis.of(study, Rerouting.OPTIMAL, DEFAULTS).worst(10));
              table.row(
                  each.name(), study.failures().size(), sweep, worst, table.ratio(sweep / worst));
            });
  }
}
