package io.flowpack.io.internal.assembly;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;

import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Combination;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Period;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses among the periods that were read, or makes one of them all. */
final class Series {
  private Series() {}

  static List<Period> chosen(List<Period> periods, Place place, Settings options)
      throws InputException {
    checkArgument(
        !options.has(PERIOD) || !options.has(COMBINE),
        "give either --period or --combine, not both");
    if (options.has(PERIOD)) {
      String name = options.get(PERIOD);
      return List.of(
          periods.stream()
              .filter(period -> period.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      place.error(
                          0,
                          "there is no period "
                              + Place.quote(name)
                              + "; "
                              + (periods.get(0).name().isEmpty()
                                  ? "the demands are not a series"
                                  : "there are " + names(periods)))));
    }
    return options
        .find(COMBINE)
        .map(how -> List.of(how == Combination.SUM ? sum(periods) : peak(periods)))
        .orElse(periods);
  }

  static String names(List<Period> periods) {
    return Labels.some(Lists.transform(periods, period -> Place.quote(period.name())), 4);
  }

  static Period sum(List<Period> periods) {
    if (periods.size() == 1) {
      return periods.get(0);
    }
    return Period.of("", periods.stream().flatMap(period -> period.demands().stream()).toList())
        .withTraits(
            periods.stream()
                .flatMap(
                    period -> IntStream.range(0, period.demands().size()).mapToObj(period::traits))
                .toList());
  }

  private record Kind(int source, int target, DemandTraits traits) {}

  private static Period peak(List<Period> periods) {
    Map<Kind, Double> peaks = new LinkedHashMap<>();
    for (Period period : periods) {
      Map<Kind, Double> totals = new LinkedHashMap<>();
      for (int k = 0; k < period.demands().size(); k++) {
        Demand demand = period.demands().get(k);
        totals.merge(
            new Kind(demand.source(), demand.target(), period.traits(k)),
            demand.amount(),
            Double::sum);
      }
      totals.forEach((kind, total) -> peaks.merge(kind, total, Math::max));
    }
    return Period.of(
            "",
            peaks.entrySet().stream()
                .map(
                    peak ->
                        new Demand(peak.getKey().source(), peak.getKey().target(), peak.getValue()))
                .toList())
        .withTraits(peaks.keySet().stream().map(Kind::traits).toList());
  }
}
