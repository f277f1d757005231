package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.LEAST_SHARE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.PageTable;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.SeriesPhrases;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * How each period fits the intact network.
 *
 * @param periods the results of some or all of the study's periods
 * @param incomplete the names of those that have missing samples
 */
public record SeriesAnswer(Study study, List<PeriodResult> periods, Set<String> incomplete)
    implements Answer.Mapped {
  @Override
  public String claim() {
    return SeriesPhrases.answer(periods, incomplete);
  }

  @Override
  public String proof() {
    return SeriesPhrases.remarks(periods, study.periods());
  }

  @Override
  public List<ResultTable<?>> tables() {
    List<String> names = Lists.transform(study.periods(), Period::name);
    return List.of(
        table(periods, incomplete)
            .inSummary("Busiest periods", FEW)
            .onPage(
                "Periods",
                "The peak utilization with nothing failed, busiest first.",
                period ->
                    Mark.ofCaption("")
                        .in(new Contingency(names.indexOf(period.name()), Study.INTACT)))
            .withFullestLink());
  }

  public static ResultTable<PeriodResult> table(
      List<PeriodResult> periods, Set<String> incomplete) {
    return new ResultTable<>("periods", OptionalDouble.empty(), periods)
        .data("name", TEXT, PeriodResult::name)
        .shown(
            "period",
            TEXT,
            period -> period.name() + (incomplete.contains(period.name()) ? " (incomplete)" : ""))
        .column("congestion", "best", SHARE, PeriodResult::congestion)
        .column("bound", "at least", LEAST_SHARE, PeriodResult::bound)
        .column("ecmp_congestion", "ECMP", SHARE, PeriodResult::ecmpCongestion)
        .highestFirst(PeriodResult::congestion);
  }

  @Override
  public Drawing draw(Options options) {
    List<PeriodResult> inTime = Times.inOrder(periods, PeriodResult::name);
    Drawing drawing =
        new Drawing("Traffic by period", "Best routing and ECMP", this, study.network())
            .charting(
                new Drawing.Chart(
                    "Peak utilization in each period",
                    Lists.transform(inTime, PeriodResult::name),
                    ImmutableMap.of(
                        EcmpPhrases.title(Rerouting.OPTIMAL),
                        Lists.transform(inTime, PeriodResult::congestion),
                        EcmpPhrases.title(Rerouting.ECMP),
                        Lists.transform(inTime, PeriodResult::ecmpCongestion))));
    if (periods.isEmpty()) {
      return drawing;
    }
    ScenarioViews solved = ScenarioViews.of(study, "", options);
    List<Contingency> shown = PageTable.scenarios(tables());
    List<View> ecmp =
        solved.of(shown.subList(0, Math.min(shown.size(), solved.room() / 2)), Rerouting.ECMP);
    List<View> best = solved.of(shown, Rerouting.OPTIMAL);
    return drawing
        .showing(best)
        .showing(ecmp)
        .tracing(solved.paths(best.get(0), Rerouting.OPTIMAL));
  }
}
