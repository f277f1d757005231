package io.flowpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.page.IgpData;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.page.PlanData;
import io.flowpack.io.internal.page.SeriesData;
import io.flowpack.io.internal.page.SolutionData;
import io.flowpack.io.internal.page.SweepData;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Deadline;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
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
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * A page with the answer, a map and tables, which works offline and loads nothing.
 *
 * <pre>{@code
 * Report.of(solution).write("Backbone 2027", Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  /** A page makes up to this many solves, which share the time. */
  private static final int MOST_SOLVES = 3;

  private static final double ROUGH_GAP = 0.2;

  private final Function<Options, Solution> solution;
  private final Function<Options, JsonOutput.Members> content;
  private final Options options;

  private Report(Solution solution, Function<Options, JsonOutput.Members> content) {
    this(options -> solution, content, Options.defaults());
  }

  private Report(
      Function<Options, Solution> solution,
      Function<Options, JsonOutput.Members> content,
      Options options) {
    this.options = options;
    this.solution = solution;
    this.content = content;
  }

  /** Returns the report of a solution. */
  public static Report of(Solution solution) {
    return new Report(solution, options -> data(solution, Optional.empty(), options));
  }

  /** Returns the report of a solution for the upgrade objective, with a plan in whole modules. */
  public static Report of(Solution solution, UpgradePlan modules) {
    return new Report(solution, options -> data(solution, Optional.of(modules), options));
  }

  private static SolutionData data(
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

  /** Returns the report of a failure sweep. */
  public static Report of(FailureSweep sweep) {
    return of(sweep, List.of());
  }

  /** The same, with more sentences under its answer. */
  public static Report of(FailureSweep sweep, List<String> remarks) {
    return new Report(sweep.intact(), options -> new SweepData(sweep, remarks));
  }

  /** Returns the report of a plan. */
  public static Report of(Plan plan) {
    Study upgraded = Study.of(plan.network(), plan.study().periods());
    Period busiest =
        Collections.max(
            upgraded.periods(),
            Comparator.comparingDouble(period -> SolutionPhrases.totalDemand(period.demands())));
    Problem problem = busiest.on(upgraded.network(), Objective.CONGESTION, FlowKind.FRACTIONAL);
    boolean exists = plan.claim().status().hasRouting();
    return new Report(
        options ->
            (exists ? routed(problem, options).toBuilder() : Solution.builder(problem))
                .history(plan.history())
                .build(),
        options ->
            new PlanData(
                plan,
                exists && upgraded.periods().size() > 1 ? periods(upgraded, options) : List.of()),
        Options.defaults());
  }

  /** Returns the report of new weights and waypoints, before and after. */
  public static Report of(IgpTuning tuning) {
    Problem problem =
        Problem.of(
            tuning.study().network(),
            Lists.transform(tuning.demands(), IgpTuning.Steering::demand),
            Objective.CONGESTION);
    return new Report(
        Solution.builder(problem)
            .loads(
                ImmutableDoubleArray.copyOf(
                    tuning.links().stream().mapToDouble(IgpTuning.LinkSetting::load)))
            .history(tuning.history())
            .build(),
        options -> new IgpData(tuning));
  }

  /** Returns the report of a series, from the results of some or all of a study's periods. */
  public static Report of(Study study, List<PeriodResult> periods) {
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
    return new Report(
        options ->
            routed(busiest.on(study.network(), Objective.CONGESTION, FlowKind.FRACTIONAL), options)
                .toBuilder()
                .history(List.of())
                .build(),
        options -> new SeriesData(periods, study.periods().size()),
        Options.defaults());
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

  /**
   * Returns this report with other options for the solves that it makes: those for its map, and
   * those that confirm what more capacity gains.
   */
  public Report within(Options options) {
    return new Report(solution, content, options);
  }

  /** Replaces the file by a whole new page, or leaves it as it was. */
  public void write(String title, Path file) throws IOException {
    String page = page(title);
    OutputFile.writeText(file, out -> out.write(page));
  }

  /** Writes the page as UTF-8 to a stream, and leaves it open. */
  public void write(String title, OutputStream out) throws IOException {
    out.write(page(title).getBytes(UTF_8));
  }

  private String page(String title) throws IOException {
    // Small networks get a whole page even if a search has used all the time.
    Options started = options.withDeadline(options.deadline().withGrace());
    return Page.of(title, content.apply(started), solution.apply(started));
  }
}
