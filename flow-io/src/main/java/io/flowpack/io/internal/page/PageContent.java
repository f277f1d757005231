package io.flowpack.io.internal.page;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Deadline;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.Study;
import io.flowpack.planning.UpgradePlan;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** What a page shows of one result, with the solves that its map and its tables need. */
public final class PageContent {
  /** A page makes up to this many solves, which share the time. */
  private static final int MOST_SOLVES = 3;

  private static final double ROUGH_GAP = 0.2;

  final Network network;

  private final Function<Options, Solution> onMap;
  private final Function<Options, JsonOutput.Members> findings;

  private PageContent(Solution onMap, Function<Options, JsonOutput.Members> findings) {
    this(onMap.problem().network(), options -> onMap, findings);
  }

  private PageContent(
      Network network,
      Function<Options, Solution> onMap,
      Function<Options, JsonOutput.Members> findings) {
    this.network = network;
    this.onMap = onMap;
    this.findings = findings;
  }

  /** Makes the solves, and returns all the data of a page but the places of its nodes. */
  public JsonOutput.Members data(Options options) {
    // Small networks get a whole page even if a search has used all the time.
    Options started = options.withDeadline(options.deadline().withGrace());
    JsonOutput.Members found = findings.apply(started);
    NetworkData routing = new NetworkData(onMap.apply(started));
    return json -> {
      found.writeTo(json);
      routing.writeTo(json);
    };
  }

  public static PageContent of(Solution solution, Optional<UpgradePlan> modules) {
    return new PageContent(solution, options -> solutionData(solution, modules, options));
  }

  private static SolutionData solutionData(
      Solution solution, Optional<UpgradePlan> modules, Options options) {
    Problem problem = solution.problem();
    return new SolutionData(
        solution,
        modules,
        solution.status().hasRouting() ? Optional.of(Stretch.of(solution)) : Optional.empty(),
        EcmpPhrases.comparesWithEcmp(solution)
            ? Optional.of(Ecmp.of(problem.network(), problem.demands()))
            : Optional.empty(),
        problem.objective().sharesFairly()
            ? Optional.empty()
            : Optional.of(Limitation.of(solution, options)));
  }

  public static PageContent of(FailureSweep sweep, List<String> remarks) {
    return new PageContent(sweep.intact(), options -> new SweepData(sweep, remarks));
  }

  public static PageContent of(Plan plan) {
    Study upgraded = Study.of(plan.network(), plan.study().periods());
    Problem problem = withMostDemand(upgraded);
    boolean exists = plan.claim().status().hasRouting();
    return new PageContent(
        problem.network(),
        options ->
            (exists ? routed(problem, options).toBuilder() : Solution.builder(problem))
                .history(plan.history())
                .build(),
        options ->
            new PlanData(
                plan,
                exists && upgraded.periods().size() > 1 && upgraded.protection().isEmpty()
                    ? periods(upgraded, options)
                    : List.of()));
  }

  private static Problem withMostDemand(Study study) {
    return Collections.max(
            study.periods(),
            Comparator.comparingDouble(period -> SolutionPhrases.totalDemand(period.demands())))
        .on(study.network(), Objective.CONGESTION, FlowKind.FRACTIONAL);
  }

  public static PageContent of(Availability found) {
    return new PageContent(
        found.study().network(),
        options ->
            routed(withMostDemand(found.study()), options).toBuilder().history(List.of()).build(),
        options -> new AvailabilityData(found));
  }

  public static PageContent of(IgpTuning tuning) {
    Problem problem =
        Problem.of(
            tuning.study().network(),
            Lists.transform(tuning.demands(), IgpTuning.Steering::demand),
            Objective.CONGESTION);
    return new PageContent(
        Solution.builder(problem)
            .loads(
                ImmutableDoubleArray.copyOf(
                    tuning.links().stream().mapToDouble(IgpTuning.LinkSetting::load)))
            .history(tuning.history())
            .build(),
        options -> new IgpData(tuning));
  }

  /** Takes the results of some or all of a study's periods. */
  public static PageContent of(Study study, List<PeriodResult> periods, Set<String> incomplete) {
    String name =
        periods.stream()
            .max(Comparator.comparingDouble(PeriodResult::congestion))
            .map(PeriodResult::name)
            .orElse("");
    Period busiest =
        study.periods().stream()
            .filter(period -> !period.demands().isEmpty())
            .max(Comparator.comparing(period -> period.name().equals(name)))
            .orElseThrow();
    return new PageContent(
        study.network(),
        options ->
            routed(busiest.on(study.network(), Objective.CONGESTION, FlowKind.FRACTIONAL), options)
                .toBuilder()
                .history(List.of())
                .build(),
        options -> new SeriesData(periods, study.periods(), incomplete));
  }

  /** Returns none unless there is time for all. */
  private static List<PeriodResult> periods(Study study, Options options) {
    try {
      FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, forPage(options));
      FailureSweep sweep = analysis.sweep(List.of());
      return sweep.isComplete() ? analysis.periods(sweep) : List.of();
    } catch (CancellationException stopped) {
      return List.of();
    }
  }

  /** A map needs a routing, so once the time is up it gets a rough one. */
  private static Solution routed(Problem problem, Options options) {
    Solution inTime = Flowpack.solve(problem, forPage(options));
    return inTime.status().hasRouting()
        ? inTime
        : Flowpack.solve(
            problem,
            Options.defaults()
                .withThreads(options.threads())
                .withEpsilon(ROUGH_GAP)
                .withPaths(PathChoice.ANY));
  }

  private static Options forPage(Options options) {
    Deadline deadline = options.deadline();
    return Options.defaults()
        .withThreads(options.threads())
        .withSeed(options.seed())
        .withDeadline(
            deadline
                .timeLeft()
                .map(left -> deadline.within(left.dividedBy(MOST_SOLVES)))
                .orElse(deadline));
  }
}
