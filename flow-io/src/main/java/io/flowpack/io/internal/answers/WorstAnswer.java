package io.flowpack.io.internal.answers;

import com.google.common.collect.Maps;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.WorstFailures;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The worst few failures, of which alone the peaks are solved to the gap. */
public record WorstAnswer(WorstFailures worst, List<String> remarks) implements Answer {
  @Override
  public String claim() {
    long cutting =
        worst.results().values().stream().filter(result -> result.lostDemand() > 0).count();
    return "Of "
        + Figures.count(worst.results().size(), "scenario")
        + ", "
        + Figures.amount((double) cutting)
        + " cut traffic off.";
  }

  @Override
  public String proof() {
    return "Each that is not among the highest peaks has a routing that peaks no higher than the"
        + " last of them.";
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(
        table("highest_peaks", worst.highestPeaks(), ScenarioResult::congestion)
            .inSummary("Highest peaks", worst.count()),
        table("most_cut_off", worst.mostCutOff(), ScenarioResult::lostDemand)
            .inSummary("Most traffic cut off", worst.count()),
        scenarios());
  }

  /** Returns every scenario, with the highest peaks first. */
  public ResultTable<SweepAnswer.Row> scenarios() {
    return table("scenarios", worst.results().keySet(), ScenarioResult::congestion);
  }

  private ResultTable<SweepAnswer.Row> table(
      String name, Collection<Integer> scenarios, ToDoubleFunction<ScenarioResult> figure) {
    return SweepAnswer.scenarios(
        name,
        worst.study(),
        Maps.filterKeys(worst.results(), Set.copyOf(scenarios)::contains),
        Comparator.comparingDouble(figure).reversed(),
        Rerouting.OPTIMAL);
  }
}
