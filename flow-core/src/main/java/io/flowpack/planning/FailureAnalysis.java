package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Flowpack;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.sweep.ScenarioFigures;
import io.flowpack.internal.sweep.ScenarioSolver;
import io.flowpack.internal.sweep.SweepJob;
import io.flowpack.internal.sweep.WorstSearch;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import io.flowpack.model.UnroutableDemandException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the least congestion after each of many failures, starting from the intact solution.
 *
 * <pre>{@code
 * FailureAnalysis analysis = FailureAnalysis.of(network, demands, Options.defaults());
 * FailureSweep sweep = analysis.sweep(Scenarios.circuits(network));
 * ScenarioResult worst = sweep.ranked().get(0);
 * }</pre>
 *
 * <p>An analysis is immutable, and {@link #evaluate} depends on nothing but the intact solution,
 * the gap, the seed and the scenario. So scenarios can be mapped over threads or machines in any
 * order.
 */
public final class FailureAnalysis {
  /** A sharper intact solution leaves room for most failures to be certified by its lengths. */
  private static final double INTACT_SHARE_OF_GAP = 0.1;

  private static final String NO_BACKUPS =
      "an analysis reroutes traffic, so it does not go with backup paths";

  private final Solution intact;
  private final Options options;
  private final Study study;
  private final Rerouting rerouting;
  private final MergedDemands demands;
  private final ScenarioSet scenarios;
  private final ScenarioSolver solver;

  private FailureAnalysis(
      Study study,
      Rerouting rerouting,
      MergedDemands demands,
      ScenarioSet scenarios,
      Solution intact,
      Options options) {
    checkArgument(options.method() == Method.TUNED, "failures are solved by the tuned method only");
    checkArgument(
        rerouting == Rerouting.OPTIMAL || !scenarios.instance.problem.limitsPaths(),
        "ECMP cannot keep to limits on paths");
    this.study = study;
    this.rerouting = rerouting;
    this.demands = demands;
    this.scenarios = scenarios;
    this.intact = intact;
    this.options = options;
    solver =
        new ScenarioSolver(scenarios, intact, rerouting == Rerouting.ECMP, Runs.unlimited(options));
  }

  /**
   * Solves the intact network. The options' time limit applies to this, and to each sweep.
   *
   * @throws UnroutableDemandException if a demand has no path even then
   * @throws CancellationException if stopped before there is a routing
   */
  public static FailureAnalysis of(Network network, List<Demand> demands, Options options) {
    return of(
        Study.of(Problem.of(network, demands, Objective.CONGESTION)), Rerouting.OPTIMAL, options);
  }

  /**
   * The same for a study, whose scenarios {@link #newSweep} lists. For a series, the intact
   * solution is that of the mean demands, with no link down.
   */
  public static FailureAnalysis of(Study study, Rerouting rerouting, Options options) {
    checkArgument(study.protection().isEmpty(), NO_BACKUPS);
    return withAnyBackups(study, rerouting, options);
  }

  /**
   * The same for a study that may have backup paths. Backups are not used after a failure, so for
   * such a study ask only for {@link #loads} and {@link #routing} with nothing failed.
   */
  public static FailureAnalysis withAnyBackups(Study study, Rerouting rerouting, Options options) {
    MergedDemands demands = new MergedDemands(study.periods());
    ScenarioSet scenarios = study.scenarios(demands, Objective.CONGESTION);
    if (study.hasMaintenance() || study.network().hasAreas()) {
      rerouting.cutOff(scenarios).checkIntact();
    }
    Options sharper =
        options.withEpsilon(
            Math.max(options.epsilon() * INTACT_SHARE_OF_GAP, Math.min(options.epsilon(), 1e-5)));
    Solution intact = Flowpack.solve(scenarios.parts.whole, sharper.withPaths(PathChoice.ANY));
    if (!intact.status().hasRouting()) {
      throw new CancellationException("stopped before the intact network was routed");
    }
    return new FailureAnalysis(study, rerouting, demands, scenarios, intact, options);
  }

  /** Starts from a solution for congestion or concurrent flow, such as one read from a file. */
  public static FailureAnalysis from(Solution intact, Options options) {
    Objective objective = intact.problem().objective();
    checkArgument(
        intact.status().hasRouting() && objective.isRatio(),
        "failures start from a routing for congestion or concurrent flow, but this is %s",
        intact);
    checkArgument(intact.problem().protection().isEmpty(), NO_BACKUPS);
    Study study = Study.of(intact.problem());
    MergedDemands demands = new MergedDemands(study.periods());
    return new FailureAnalysis(
        study,
        Rerouting.OPTIMAL,
        demands,
        study.scenarios(demands, Objective.CONGESTION),
        intact,
        options);
  }

  /**
   * Returns the analysis behind a sweep. Under the sweep's gap and seed, it finds the same
   * routings.
   */
  public static FailureAnalysis from(FailureSweep sweep, Options options) {
    Study study = sweep.study();
    MergedDemands demands = new MergedDemands(study.periods());
    return new FailureAnalysis(
        study,
        sweep.rerouting(),
        demands,
        study.scenarios(demands, Objective.CONGESTION),
        sweep.intact(),
        options);
  }

  /** Returns the solution with nothing failed. */
  public Solution intact() {
    return intact;
  }

  /**
   * Evaluates one failure, in the first period, on the calling thread.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public Evaluation evaluate(Scenario scenario) {
    return evaluate(new Contingency(0, scenario));
  }

  /** The same in any period. */
  public Evaluation evaluate(Contingency scenario) {
    return evaluate(scenario, Run.alone(options.epsilon(), options.seed()));
  }

  Evaluation evaluate(Contingency scenario, Run within) {
    Conditions conditions = study.conditions(scenario);
    ScenarioSolver.Outcome outcome =
        solver
            .solve(conditions, within.part(options.epsilon(), 1, 1))
            .orElseThrow(() -> new CancellationException("stopped before the scenario was solved"));
    IntToDoubleFunction factor = scenarios.factors(conditions.down());
    return new Evaluation(
        scenarios.instance.problem,
        conditions,
        k ->
            factor.applyAsDouble(k)
                * scenarios.amount(scenario.period(), conditions.underFailure(), k),
        options.epsilon(),
        new ScenarioResult(
            scenario.failure(), outcome.lost, outcome.congestion, outcome.best.dual.bound),
        outcome.load,
        outcome.best);
  }

  /**
   * Returns the load on each link in as many of these scenarios as there is time for, the first
   * ones first. The loads are those of the demands as stated, whatever the study's targets.
   */
  public ImmutableMap<Contingency, ImmutableDoubleArray> loads(
      List<Contingency> wanted, Rerouting routing, Options within) {
    Run run = Runs.silent(within);
    Map<Contingency, ImmutableDoubleArray> found = new ConcurrentHashMap<>();
    Workers.forEach(
        run.threads,
        wanted.size(),
        (worker, index) -> {
          Contingency scenario = wanted.get(index);
          if (!run.shouldStop()) {
            Conditions conditions = study.conditions(scenario);
            Optional<double[]> loads =
                routing == Rerouting.ECMP
                    ? Optional.of(solver.forwarded(conditions))
                    : solver
                        .rerouted(
                            conditions, Double.NEGATIVE_INFINITY, run.part(options.epsilon(), 1, 1))
                        .map(best -> best.load);
            double target = study.target(conditions.underFailure());
            loads.ifPresent(
                load ->
                    found.put(
                        scenario,
                        ImmutableDoubleArray.copyOf(
                            Arrays.stream(load, 0, intact.loads().length())
                                .map(each -> each * target))));
          }
        });
    return wanted.stream()
        .filter(found::containsKey)
        .distinct()
        .collect(
            ImmutableMap.toImmutableMap(
                scenario -> scenario, scenario -> requireNonNull(found.get(scenario))));
  }

  /**
   * Finds this many of the study's worst failures under the best rerouting, much sooner than a
   * sweep.
   *
   * @throws CancellationException if stopped first
   */
  public WorstFailures worst(int count) {
    return worst(count, options);
  }

  /** The same, with the deadline, the listener and the threads of other options. */
  public WorstFailures worst(int count, Options within) {
    checkArgument(count > 0, "the number of worst scenarios must be positive, but is %s", count);
    checkArgument(
        rerouting == Rerouting.OPTIMAL,
        "only the best rerouting is searched for its worst scenarios; sweep ECMP whole");
    return new WorstFailures(
        study,
        count,
        new WorstSearch(
                solver,
                count,
                Runs.heard(
                    within.withEpsilon(options.epsilon()).withSeed(options.seed()),
                    Step.Phase.SWEEPING))
            .rows().stream()
                .sorted(Comparator.comparingInt(ScenarioFigures::index))
                .collect(
                    ImmutableMap.toImmutableMap(
                        ScenarioFigures::index,
                        row -> result(study.get(row.index()).failure(), row))));
  }

  private static ScenarioResult result(Scenario scenario, ScenarioFigures row) {
    return new ScenarioResult(scenario, row.lost(), row.congestion(), row.bound());
  }

  /**
   * Returns the best routing found for the demands that {@link Study#demands} lists.
   *
   * @throws CancellationException if the options' deadline passes first
   */
  public Routing routing(Contingency scenario, Options within) {
    return routing(scenario, Runs.silent(within));
  }

  Routing routing(Contingency scenario, Run within) {
    Period period = study.periods().get(scenario.period());
    boolean failed = !scenario.isIntact();
    int[] shared = demands.indicesOf(period);
    int[] own =
        IntStream.range(0, shared.length)
            .filter(k -> !failed || period.traits(k).needsProtection())
            .toArray();
    Routing found =
        scenarios.parts.joined(
            PairRouting.of(scenarios.instance, evaluate(scenario, within).routing()));
    Routing paths =
        k -> {
          double share =
              period.demands().get(own[k]).amount()
                  / study.target(failed)
                  / scenarios
                      .parts
                      .of(shared[own[k]])
                      .mapToDouble(part -> scenarios.amount(scenario.period(), failed, part))
                      .sum();
          List<PathFlow> merged = found.paths(shared[own[k]]);
          return share == 1
              ? merged
              : Lists.transform(merged, path -> path.withFlow(path.flow() * share));
        };
    return Routing.of(paths, k -> found.backups(shared[own[k]]));
  }

  /**
   * Evaluates these failures in parallel, in every period. If stopped early, the sweep is
   * incomplete.
   */
  public FailureSweep sweep(List<Scenario> scenarios) {
    FailureSweep sweep = newSweep(study.withFailures(scenarios));
    resume(sweep, finding -> {});
    return sweep;
  }

  /** Returns the intact network's result in each period that a sweep of a study has finished. */
  public ImmutableList<PeriodResult> periods(FailureSweep sweep) {
    checkArgument(
        rerouting == Rerouting.OPTIMAL,
        "the periods of a series are compared under the best routing");
    ImmutableList.Builder<PeriodResult> periods = ImmutableList.builder();
    for (int p = 0; p < study.periods().size(); p++) {
      int intactScenario = scenarios.index(p, 0);
      Optional<ScenarioResult> best =
          sweep.isSeries()
              ? Optional.ofNullable(sweep.byScenario().get(sweep.study().intactIn(p)))
              : Optional.of(evaluate(Study.INTACT).result());
      if (best.isPresent()) {
        periods.add(
            new PeriodResult(
                study.periods().get(p).name(),
                best.get().congestion(),
                best.get().bound(),
                scenarios.instance.graph.peakUtilization(
                    solver.forwarded(scenarios.conditions(intactScenario)))));
      }
    }
    return periods.build();
  }

  /** Starts a sweep of the study's scenarios, with no results. */
  public FailureSweep newSweep() {
    return newSweep(study);
  }

  private FailureSweep newSweep(Study swept) {
    if (swept.periods().size() > 1) {
      return new FailureSweep(intact, swept, rerouting, link -> 0);
    }
    double[] load =
        rerouting == Rerouting.ECMP ? solver.forwarded(scenarios.conditions(0)) : new double[0];
    return new FailureSweep(
        intact,
        swept,
        rerouting,
        rerouting == Rerouting.ECMP
            ? link -> study.network().capacities().get(link).utilization(load[link])
            : FailureSweep.utilizations(intact));
  }

  /**
   * Evaluates the scenarios that the sweep still lacks. Each finding is added to it and then handed
   * to {@code store}, one at a time, from any thread. Adding stored findings to a new sweep
   * restores it.
   */
  public void resume(FailureSweep sweep, Consumer<FailureSweep.Finding> store) {
    resume(sweep, options, store);
  }

  /** The same, with the deadline, the listener, the threads and the cluster of other options. */
  public void resume(FailureSweep sweep, Options within, Consumer<FailureSweep.Finding> store) {
    Run run = Runs.heard(within, Step.Phase.SWEEPING);
    run.count(sweep.byScenario().size(), sweep.scenarios().size());
    ScenarioSet swept =
        sweep.study().equals(study) ? scenarios : sweep.study().scenarios(Objective.CONGESTION);
    new SweepJob(solver, swept, sweep.missing(), options.epsilon(), run)
        .runOn(
            Runs.cluster(within),
            batch -> {
              for (int r = 0; r < batch.rows.size(); r++) {
                int row = r;
                int scenario = batch.rows.get(row).index();
                store.accept(
                    sweep.addAt(
                        scenario,
                        result(sweep.failureOf(scenario), batch.rows.get(row)),
                        link -> batch.utilizationIfWorst(row, link)));
                run.count(sweep.byScenario().size(), sweep.scenarios().size());
              }
            },
            run::shouldStop);
  }
}
