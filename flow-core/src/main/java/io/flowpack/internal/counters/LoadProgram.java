package io.flowpack.internal.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.master.Constraint;
import io.flowpack.internal.master.CoveringLp;
import io.flowpack.internal.run.Run;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The most that traffic within the counters can put on one link, which is a packing problem over
 * the pairs of nodes. The simplex method solves its dual, with a length for each counter, and adds
 * the constraint of a pair only once it is violated. The traffic is then scaled to fit and the
 * lengths are raised to be feasible, so no claim rests on the accuracy of the simplex method.
 */
final class LoadProgram {
  private static final int MOST_ROUNDS = 200;
  private static final int LEAST_NEW_PAIRS = 100;
  private static final double TOO_SHORT = 1e-8;

  /** Traffic within the counters that puts {@link #reached} on the link. */
  final List<Demand> traffic = new ArrayList<>();

  double reached;
  double bound = POSITIVE_INFINITY;

  private final CountedPairs counted;
  private final PairShares crossing;

  /** The counters that these pairs are in, which are the columns, and their amounts. */
  private final IntList counters = new IntList();

  private final double[] amounts;
  private final Constraint[] rows;
  private double[] lengths;

  /** Stops once the bound is low enough. */
  LoadProgram(CountedPairs counted, PairShares crossing, double enough, Run run) {
    this.counted = counted;
    this.crossing = crossing;
    rows = rows();
    amounts = Arrays.stream(counters.toArray()).mapToDouble(i -> counted.amounts[i]).toArray();
    lengths = new double[amounts.length];
    double unit = Math.max(Double.MIN_NORMAL, Arrays.stream(amounts).average().orElse(1));
    CoveringLp program =
        new CoveringLp(Arrays.stream(amounts).map(amount -> amount / unit).toArray());
    List<Constraint> tooShort = takeLengths(program.x());
    for (int round = 0;
        round < MOST_ROUNDS && !tooShort.isEmpty() && bound > enough && !run.shouldStop();
        round++) {
      for (Constraint row : Iterables.limit(tooShort, LEAST_NEW_PAIRS + amounts.length)) {
        program.add(new Constraint(row.columns, row.coefficients, row.least, row.tag));
      }
      program.solve(POSITIVE_INFINITY, run::shouldStop);
      tooShort = takeLengths(program.x());
    }
    takeTraffic(program.duals(), unit);
  }

  private Constraint[] rows() {
    SparseRows byPair = counted.byPair;
    int[] columnOf = new int[counted.amounts.length];
    Arrays.fill(columnOf, -1);
    Constraint[] all = new Constraint[crossing.size()];
    for (int i = 0; i < all.length; i++) {
      int from = byPair.first[crossing.pairs.get(i)];
      int to = byPair.first[crossing.pairs.get(i) + 1];
      int[] columns = Arrays.copyOfRange(byPair.column, from, to);
      for (int j = 0; j < columns.length; j++) {
        if (columnOf[columns[j]] < 0) {
          columnOf[columns[j]] = counters.size();
          counters.add(columns[j]);
        }
        columns[j] = columnOf[columns[j]];
      }
      all[i] =
          new Constraint(
              columns, Arrays.copyOfRange(byPair.value, from, to), crossing.shares.get(i), i);
    }
    return all;
  }

  /** Returns the pairs that are too short, the worst first, and lengthens them for a bound. */
  private List<Constraint> takeLengths(double[] found) {
    double[] mended = Arrays.stream(found).map(length -> Math.max(0, length)).toArray();
    double[] shortfall = Arrays.stream(rows).mapToDouble(row -> row.shortfall(mended)).toArray();
    List<Constraint> tooShort =
        Arrays.stream(rows)
            .filter(row -> shortfall[row.tag] > 0)
            .sorted(Comparator.comparingDouble(row -> -shortfall[row.tag] / row.columns.length))
            .toList();
    tooShort.forEach(row -> lengthen(row, mended));
    double total = IntStream.range(0, mended.length).mapToDouble(j -> mended[j] * amounts[j]).sum();
    if (total < bound) {
      bound = total;
      lengths = mended;
    }
    return tooShort.stream().filter(row -> shortfall[row.tag] > TOO_SHORT).toList();
  }

  private void lengthen(Constraint row, double[] length) {
    int cheapest = 0;
    for (int j = 1; j < row.columns.length; j++) {
      if (amounts[row.columns[j]] * row.coefficients[cheapest]
          < amounts[row.columns[cheapest]] * row.coefficients[j]) {
        cheapest = j;
      }
    }
    length[row.columns[cheapest]] +=
        Math.max(0, row.shortfall(length)) / row.coefficients[cheapest];
  }

  private void takeTraffic(Map<Constraint, Double> duals, double unit) {
    double[] seen = new double[amounts.length];
    duals.forEach(
        (row, dual) -> {
          for (int j = 0; j < row.columns.length; j++) {
            seen[row.columns[j]] += dual * unit * row.coefficients[j];
          }
        });
    duals.forEach(
        (row, dual) -> {
          double fitting =
              Arrays.stream(row.columns)
                  .mapToDouble(j -> amounts[j] / seen[j])
                  .reduce(1, Math::min);
          double amount = dual * unit * fitting;
          if (amount > 0) {
            traffic.add(counted.demand(crossing.pairs.get(row.tag), amount));
            reached += amount * row.least;
          }
        });
  }

  CounterLengths proof(ImmutableIntArray failedLinks, int link) {
    int[] used = IntStream.range(0, lengths.length).filter(j -> lengths[j] > 0).toArray();
    return new CounterLengths(
        failedLinks,
        link,
        ImmutableIntArray.copyOf(Arrays.stream(used).map(counters::get)),
        ImmutableDoubleArray.copyOf(Arrays.stream(used).mapToDouble(j -> lengths[j])));
  }
}
