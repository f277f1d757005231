package io.flowpack.cli.internal.summaries;

import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.SeriesPhrases;
import io.flowpack.model.Period;
import io.flowpack.planning.PeriodResult;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** A series as a planner reads it at a glance. */
public final class SeriesSummary {
  private SeriesSummary() {}

  public static void print(
      Terminal terminal, List<PeriodResult> periods, List<Period> asked, Set<String> incomplete) {
    terminal.print("");
    terminal.print(SeriesPhrases.answer(periods, incomplete));
    terminal.print(SeriesPhrases.remarks(periods, asked));
    TextTable table = new TextTable("period", ">best", ">ECMP");
    periods.stream()
        .sorted(Comparator.comparingDouble(period -> -period.congestion()))
        .limit(TextTable.MOST_ROWS)
        .forEach(
            period ->
                table.add(
                    period.name() + (incomplete.contains(period.name()) ? " (incomplete)" : ""),
                    Figures.percent(period.congestion()),
                    Figures.percent(period.ecmpCongestion())));
    table.printUnder(terminal, "Busiest periods", periods.size());
  }
}
