package io.flowpack.internal.scenarios;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One list of demands for all periods. With several periods, the demands that have the same ends
 * and traits become one, in order of first appearance.
 */
public final class MergedDemands {
  /** The list, with each demand's mean amount. */
  public final Period mean;

  final double[][] amountsByPeriod;
  final ImmutableList<Window> windows;

  private final Map<Kind, Integer> indexOfKind = new LinkedHashMap<>();

  private record Kind(int source, int target, DemandTraits traits) {
    static Kind of(Period period, int k) {
      return new Kind(
          period.demands().get(k).source(), period.demands().get(k).target(), period.traits(k));
    }
  }

  public MergedDemands(List<Period> periods) {
    windows = Window.of(periods);
    if (periods.size() == 1) {
      mean = periods.get(0);
      amountsByPeriod =
          new double[][] {mean.demands().stream().mapToDouble(Demand::amount).toArray()};
      return;
    }
    amountsByPeriod = new double[periods.size()][];
    int[] indices = {};
    for (int p = 0; p < periods.size(); p++) {
      Period period = periods.get(p);
      if (p == 0 || !listsTheSame(period, periods.get(p - 1))) {
        indices = number(period);
      }
      amountsByPeriod[p] = new double[indexOfKind.size()];
      for (int k = 0; k < indices.length; k++) {
        amountsByPeriod[p][indices[k]] += period.demands().get(k).amount();
      }
    }
    double[] total = new double[indexOfKind.size()];
    for (int p = 0; p < amountsByPeriod.length; p++) {
      amountsByPeriod[p] = Doubles.ensureCapacity(amountsByPeriod[p], total.length, 0);
      for (int k = 0; k < total.length; k++) {
        total[k] += amountsByPeriod[p][k];
      }
    }
    List<Demand> demands = new ArrayList<>();
    indexOfKind.forEach(
        (kind, index) ->
            demands.add(new Demand(kind.source(), kind.target(), total[index] / periods.size())));
    mean =
        Period.of("", demands).withTraits(indexOfKind.keySet().stream().map(Kind::traits).toList());
  }

  /** Periods mostly list the same demands in the same order, which saves looking each one up. */
  private static boolean listsTheSame(Period period, Period before) {
    List<Demand> demands = period.demands();
    List<Demand> earlier = before.demands();
    boolean same = demands.size() == earlier.size();
    for (int k = 0; same && k < demands.size(); k++) {
      same =
          demands.get(k).source() == earlier.get(k).source()
              && demands.get(k).target() == earlier.get(k).target()
              && period.traits(k).equals(before.traits(k));
    }
    return same;
  }

  private int[] number(Period period) {
    return IntStream.range(0, period.demands().size())
        .map(k -> indexOfKind.computeIfAbsent(Kind.of(period, k), added -> indexOfKind.size()))
        .toArray();
  }

  /** Returns the index in the list of each demand of one of the periods. */
  public int[] indicesOf(Period period) {
    return IntStream.range(0, period.demands().size())
        .map(
            k ->
                amountsByPeriod.length == 1
                    ? k
                    : requireNonNull(indexOfKind.get(Kind.of(period, k))))
        .toArray();
  }
}
