package io.flowpack.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowpack.Options;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.AvailabilityAnswer;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.answers.SeriesAnswer;
import io.flowpack.io.internal.answers.SolutionAnswer;
import io.flowpack.io.internal.answers.SweepAnswer;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.read.Input;
import io.flowpack.model.Solution;
import io.flowpack.planning.Availability;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Study;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A page with the answer, a map and tables, which works offline and loads nothing.
 *
 * <pre>{@code
 * Report.of(solution).write("Backbone 2027", Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  private final Answer.Mapped answer;
  private final Optional<Input> input;
  private final Optional<Caveats> caveats;
  private final Options options;

  private Report(Answer.Mapped answer) {
    this(answer, Optional.empty(), Optional.empty(), Options.defaults());
  }

  private Report(
      Answer.Mapped answer, Optional<Input> input, Optional<Caveats> caveats, Options options) {
    this.input = input;
    this.caveats = caveats;
    this.answer = answer;
    this.options = options;
  }

  /** Returns the report of a solution. */
  public static Report of(Solution solution) {
    return new Report(new SolutionAnswer(solution, Optional.empty(), 1, Options.defaults()));
  }

  /** Returns the report of a solution for the upgrade objective, with a plan in whole modules. */
  public static Report of(Solution solution, UpgradePlan modules) {
    return new Report(
        new SolutionAnswer(solution, Optional.of(() -> modules), 1, Options.defaults()));
  }

  /** Returns the report of a failure sweep. */
  public static Report of(FailureSweep sweep) {
    return new Report(new SweepAnswer(sweep, List.of()));
  }

  /** Returns the report of a plan. */
  public static Report of(Plan plan) {
    return new Report(new PlanAnswer(plan));
  }

  /** Returns the report of an availability. */
  public static Report of(Availability found) {
    return new Report(new AvailabilityAnswer(found));
  }

  /** Returns the report of new weights and waypoints, before and after. */
  public static Report of(IgpTuning tuning) {
    return new Report(new TuningAnswer(tuning));
  }

  /** Returns the report of a series, from the results of some or all of a study's periods. */
  public static Report of(Study study, List<PeriodResult> periods) {
    return new Report(new SeriesAnswer(study, periods, Set.of()));
  }

  /**
   * Returns this report with other options for the solves that it makes: those for its map, and
   * those that confirm what more capacity gains. The map of a sweep or a series repeats its peaks
   * exactly under the options that found them.
   */
  public Report within(Options options) {
    return new Report(answer, input, caveats, options);
  }

  /** Returns this report with what was left out, assumed or unknown among its assumptions. */
  public Report with(Caveats stated) {
    return new Report(answer, input, Optional.of(stated), options);
  }

  /**
   * Returns this report with the files, the periods, the growth and the edits of an input among its
   * assumptions.
   */
  public Report with(Input read) {
    return new Report(answer, Optional.of(read), caveats, options);
  }

  private Page page(String title) throws IOException {
    return Page.report(answer, new Premises(title, input, caveats, ""), Optional.empty(), options);
  }

  /** Replaces the file by a whole new page, or leaves it as it was. */
  public void write(String title, Path file) throws IOException {
    page(title).write(file);
  }

  /** Writes the page as UTF-8 to a stream, and leaves it open. */
  public void write(String title, OutputStream out) throws IOException {
    out.write(page(title).html().getBytes(UTF_8));
  }
}
