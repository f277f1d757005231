package io.flowpack.internal.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Finds rows of whole numbers whose sum has an odd right side and hardly an odd coefficient, so
 * that half of it rounds up. That is Gaussian elimination modulo 2, after Koster, Zymolka and
 * Kutschka.
 */
final class ZeroHalfCuts {
  private static final double MOST_SLACK = 0.5;
  private static final int MOST_ROWS = 600;

  /** A sum of many rows is so dense that it cuts little. */
  private static final int MOST_PARTS = 30;

  private final List<Row> rows;
  private final double[] x;
  private final double[] slack;

  /** For each sum: its odd columns with the right side last, and the rows in it. */
  private final BitSet[] odd;

  private final BitSet[] parts;
  private final Set<BitSet> found = new LinkedHashSet<>();

  private ZeroHalfCuts(List<Row> rows, double[] x) {
    this.rows = rows;
    this.x = x;
    slack = rows.stream().mapToDouble(row -> slack(row, x)).toArray();
    odd = rows.stream().map(this::oddEntries).toArray(BitSet[]::new);
    parts = new BitSet[rows.size()];
    for (int r = 0; r < parts.length; r++) {
      parts[r] = new BitSet();
      parts[r].set(r);
    }
  }

  /** Returns roundings that this point breaks. */
  static List<Row> at(
      double[] x, Collection<Row> known, SearchColumns columns, SplittableRandom random) {
    List<Row> tight =
        new ArrayList<>(
            known.stream().filter(row -> row.integral && slack(row, x) < MOST_SLACK).toList());
    Collections.shuffle(tight, new Random(random.nextLong()));
    Map<Row, Double> rank =
        Maps.toMap(
            tight, row -> Math.rint(1e3 * slack(row, x)) + row.columns.length / (1.0 + x.length));
    tight.sort(Comparator.comparingDouble(row -> requireNonNull(rank.get(row))));
    ZeroHalfCuts search = new ZeroHalfCuts(tight.subList(0, Math.min(MOST_ROWS, tight.size())), x);
    search.eliminate();
    return search.found.stream()
        .flatMap(sum -> Row.rounding(search.halves(sum), columns).stream())
        .toList();
  }

  private static double slack(Row row, double[] x) {
    return Math.max(0, -row.shortfall(x) * row.scale);
  }

  private BitSet oddEntries(Row row) {
    BitSet entries = new BitSet();
    for (int i = 0; i < row.columns.length; i++) {
      entries.set(
          row.columns[i],
          x[row.columns[i]] > 1e-9 && Math.round(row.coefficients[i] * row.scale) % 2 == 1);
    }
    entries.set(x.length, Math.round(row.least * row.scale) % 2 == 1);
    return entries;
  }

  /** Each row in turn, the tightest first, takes its heaviest odd column out of all the others. */
  private void eliminate() {
    for (int pivot = 0; pivot < odd.length; pivot++) {
      int column = heaviest(odd[pivot]);
      for (int r = 0; column >= 0 && r < odd.length; r++) {
        if (r != pivot && odd[r].get(column)) {
          odd[r].xor(odd[pivot]);
          parts[r].xor(parts[pivot]);
          if (isViolated(r)) {
            found.add((BitSet) parts[r].clone());
          }
        }
      }
    }
  }

  private int heaviest(BitSet columns) {
    int heaviest = -1;
    for (int j = columns.previousSetBit(x.length - 1); j >= 0; j = columns.previousSetBit(j - 1)) {
      heaviest = heaviest < 0 || x[j] > x[heaviest] ? j : heaviest;
    }
    return heaviest;
  }

  /** Rounding gains 1, and loses the slack of the rows and the values of the odd columns. */
  private boolean isViolated(int sum) {
    double loss = odd[sum].get(x.length) && parts[sum].cardinality() <= MOST_PARTS ? 0 : 1;
    for (int j = odd[sum].previousSetBit(x.length - 1);
        j >= 0 && loss < 1;
        j = odd[sum].previousSetBit(j - 1)) {
      loss += x[j];
    }
    for (int r = parts[sum].nextSetBit(0); r >= 0 && loss < 1; r = parts[sum].nextSetBit(r + 1)) {
      loss += slack[r];
    }
    return loss < 0.95;
  }

  private Map<Row, Double> halves(BitSet sum) {
    Map<Row, Double> halves = new LinkedHashMap<>();
    sum.stream().forEach(r -> halves.put(rows.get(r), 0.5));
    return halves;
  }
}
