package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.LEAST_SHARE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.SeriesPhrases;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Study;
import java.util.Comparator;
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
    return List.of(table(periods, incomplete).inSummary("Busiest periods", FEW));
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
        .highestFirst(PeriodResult::congestion)
        .onPage(
            "Periods",
            "The peak utilization of the intact network, busiest first.",
            period ->
                Mark.ofCaption(
                    period.name()
                        + " peaks at "
                        + Figures.percent(period.congestion())
                        + " at best."));
  }

  static JsonObject chart(String title, List<PeriodResult> periods) {
    return JsonObject.of("seriesTitle", title)
        .and(
            "periods",
            Lists.transform(
                Times.inOrder(periods, PeriodResult::name),
                period ->
                    JsonObject.of("name", period.name())
                        .and("best", (float) period.congestion())
                        .and("ecmp", (float) period.ecmpCongestion())));
  }

  @Override
  public Drawing draw(Options options) {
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
    return new Drawing(
        this,
        Drawing.routed(
            busiest.on(study.network(), Objective.CONGESTION, FlowKind.FRACTIONAL),
            List.of(),
            options),
        chart("Peak utilization in each period", periods),
        "The map shows the busiest period.");
  }
}
