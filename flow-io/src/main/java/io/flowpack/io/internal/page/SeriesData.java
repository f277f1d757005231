package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.decode.Times;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.SeriesPhrases;
import io.flowpack.model.Period;
import io.flowpack.planning.PeriodResult;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The part of a page's data that is about a series. */
public record SeriesData(List<PeriodResult> periods, List<Period> asked, Set<String> incomplete)
    implements JsonOutput.Members {
  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStringField("answer", SeriesPhrases.answer(periods, incomplete));
    json.writeStringField(
        "remarks", SeriesPhrases.remarks(periods, asked) + " The map shows the busiest period.");
    PageTable.writeAll(json, table(periods));
    writeChart(json, "Peak utilization in each period", periods);
  }

  static PageTable table(List<PeriodResult> periods) {
    PageTable table =
        new PageTable(
            "Periods",
            "The peak utilization of the intact network, busiest first.",
            "Period",
            "%Best",
            "%At least",
            "%Under ECMP");
    periods.stream()
        .sorted(Comparator.comparingDouble(period -> -period.congestion()))
        .forEach(
            period ->
                table.add(
                    period.name()
                        + " peaks at "
                        + Figures.percent(period.congestion())
                        + " at best.",
                    ImmutableIntArray.of(),
                    ImmutableIntArray.of(),
                    period.name(),
                    period.congestion(),
                    period.bound(),
                    period.ecmpCongestion()));
    return table;
  }

  static void writeChart(JsonGenerator json, String title, List<PeriodResult> periods)
      throws IOException {
    json.writeStringField("seriesTitle", title);
    json.writeArrayFieldStart("periods");
    for (PeriodResult period : Times.inOrder(periods, PeriodResult::name)) {
      json.writeStartObject();
      json.writeStringField("name", period.name());
      json.writeNumberField("best", (float) period.congestion());
      json.writeNumberField("ecmp", (float) period.ecmpCongestion());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
