package io.flowpack.io.internal.wording;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.values.Times;
import io.flowpack.model.Period;
import io.flowpack.model.Solution;
import io.flowpack.planning.PeriodResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A series of periods in a planner's words. */
public final class SeriesPhrases {
  private SeriesPhrases() {}

  /** Takes the names of the periods that have missing samples. */
  public static String answer(List<PeriodResult> periods, Set<String> incomplete) {
    if (periods.isEmpty()) {
      return "No period was finished.";
    }
    PeriodResult busiest =
        Collections.max(periods, Comparator.comparingDouble(PeriodResult::congestion));
    return fit(periods, PeriodResult::congestion)
        + (incomplete.isEmpty() ? "" : ", as far as the incomplete samples show")
        + "; the best routing peaks at "
        + Figures.percent(busiest.congestion())
        + in(busiest)
        + ".";
  }

  public static String remarks(List<PeriodResult> periods, List<Period> asked) {
    if (periods.isEmpty()) {
      return "Nothing is proved.";
    }
    PeriodResult busiest =
        Collections.max(periods, Comparator.comparingDouble(PeriodResult::ecmpCongestion));
    double gap =
        periods.stream()
            .mapToDouble(period -> Solution.gap(period.congestion(), period.bound()))
            .max()
            .orElseThrow();
    return "Under ECMP: "
        + Ascii.toLowerCase(fit(periods, PeriodResult::ecmpCongestion).substring(0, 1))
        + fit(periods, PeriodResult::ecmpCongestion).substring(1)
        + "; it peaks at "
        + Figures.percent(busiest.ecmpCongestion())
        + in(busiest)
        + ". Each best peak is proved "
        + (Figures.isExact(gap) ? "exact" : "within " + Figures.gap(gap))
        + "."
        + notReached(periods, asked);
  }

  private static String notReached(List<PeriodResult> periods, List<Period> asked) {
    Set<String> reached = Set.copyOf(Lists.transform(periods, PeriodResult::name));
    List<String> missing =
        asked.stream().map(Period::name).filter(name -> !reached.contains(name)).toList();
    return missing.isEmpty()
        ? ""
        : " Stopped early, after "
            + periods.size()
            + " of "
            + asked.size()
            + " periods; nothing is known of "
            + Labels.some(missing, FailurePhrases.MOST_PERIODS)
            + ".";
  }

  private static String fit(List<PeriodResult> periods, ToDoubleFunction<PeriodResult> peak) {
    List<PeriodResult> over =
        Times.inOrder(periods, PeriodResult::name).stream()
            .filter(period -> !Figures.fits(peak.applyAsDouble(period)))
            .toList();
    if (periods.size() == 1) {
      return over.isEmpty() ? "The demands fit" : "The demands do not fit";
    }
    return over.isEmpty()
        ? "All " + Figures.count(periods.size(), "period") + " fit"
        : Figures.amount(over.size())
            + " of "
            + Figures.count(periods.size(), "period")
            + (over.size() == 1 ? " does not fit: " : " do not fit, first ")
            + over.get(0).name();
  }

  private static String in(PeriodResult period) {
    return period.name().isEmpty() ? "" : ", in " + period.name();
  }
}
