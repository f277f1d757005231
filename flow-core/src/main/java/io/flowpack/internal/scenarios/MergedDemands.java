package io.flowpack.internal.scenarios;

import static java.util.Objects.requireNonNull;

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
  final Period mean;

  final double[][] amountsByPeriod;

  private final Map<Kind, Integer> indexOfKind = new LinkedHashMap<>();

  private record Kind(int source, int target, DemandTraits traits) {
    static Kind of(Period period, int k) {
      return new Kind(
          period.demands().get(k).source(), period.demands().get(k).target(), period.traits(k));
    }
  }

  public MergedDemands(List<Period> periods) {
    if (periods.size() == 1) {
      mean = periods.get(0);
      amountsByPeriod =
          new double[][] {mean.demands().stream().mapToDouble(Demand::amount).toArray()};
      return;
    }
    int[][] indices = number(periods);
    amountsByPeriod = new double[periods.size()][indexOfKind.size()];
    double[] total = new double[indexOfKind.size()];
    for (int p = 0; p < indices.length; p++) {
      for (int k = 0; k < indices[p].length; k++) {
        double amount = periods.get(p).demands().get(k).amount();
        amountsByPeriod[p][indices[p][k]] += amount;
        total[indices[p][k]] += amount;
      }
    }
    List<Demand> demands = new ArrayList<>();
    indexOfKind.forEach(
        (kind, index) ->
            demands.add(new Demand(kind.source(), kind.target(), total[index] / periods.size())));
    mean =
        Period.of("", demands).withTraits(indexOfKind.keySet().stream().map(Kind::traits).toList());
  }

  private int[][] number(List<Period> periods) {
    int[][] indices = new int[periods.size()][];
    for (int p = 0; p < indices.length; p++) {
      indices[p] = new int[periods.get(p).demands().size()];
      for (int k = 0; k < indices[p].length; k++) {
        Kind kind = Kind.of(periods.get(p), k);
        // Periods mostly list the same demands in the same order, which saves looking each one up.
        boolean asBefore =
            p > 0 && k < indices[p - 1].length && kind.equals(Kind.of(periods.get(p - 1), k));
        indices[p][k] =
            asBefore
                ? indices[p - 1][k]
                : indexOfKind.computeIfAbsent(kind, added -> indexOfKind.size());
      }
    }
    return indices;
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
