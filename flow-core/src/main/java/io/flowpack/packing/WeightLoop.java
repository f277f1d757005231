package io.flowpack.packing;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The step that all of the paper's algorithms share: ask the oracle, take its point, reweigh. */
final class WeightLoop<P> implements PackingState {
  private final Oracle<P> oracle;
  private final OracleTerms terms;
  private final boolean covering;
  private final double slope;
  private final double[] totals;
  private final Map<P, Long> points = new LinkedHashMap<>();
  private Weights weights;

  private long iterations;
  private long provingIterations;
  private double dualSum;

  /** The paper's V. With an approximate oracle it still ends the loop, but is no bound. */
  private double bestWeightedValue;

  /** The row that last failed a test of all rows, and will likely fail the next. */
  private int witness;

  /** A step multiplies weights by 1 + rate·(f − L)/ω; a negative rate means covering. */
  WeightLoop(Oracle<P> oracle, OracleTerms terms, double rate) {
    this.oracle = oracle;
    this.terms = terms;
    covering = rate < 0;
    // Dividing each factor by that of f = 0 leaves the unlisted rows alone.
    slope = rate / (terms.width() - rate * terms.lowest());
    totals = new double[terms.rows()];
    weights = Weights.uniform(terms.rows());
    bestWeightedValue = covering ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
  }

  /** Asks the oracle, and records the bound while the weights are still the ones it saw. */
  Answer<P> ask() {
    Answer<P> answer = oracle.query(weights);
    terms.check(answer);
    if (answer.best) {
      double weightedValue = weights.dot(answer.values);
      dualSum += terms.bound(weightedValue, covering) * (double) answer.repeats;
      provingIterations += answer.repeats;
      if (covering ? weightedValue < bestWeightedValue : weightedValue > bestWeightedValue) {
        bestWeightedValue = weightedValue;
        weights.save();
      }
    }
    return answer;
  }

  void take(Answer<P> answer) {
    RowValues values = answer.values;
    double repeats = (double) answer.repeats;
    for (int i = 0; i < values.size(); i++) {
      totals[values.row(i)] += repeats * values.value(i);
    }
    weights.grow(values, repeats * slope);
    points.merge(answer.point, answer.repeats, Long::sum);
    iterations += answer.repeats;
  }

  /** Whether taking the answer would lift some row's total above the limit. */
  boolean wouldExceed(Answer<P> answer, double limit) {
    RowValues values = answer.values;
    for (int i = 0; i < values.size(); i++) {
      if (totals[values.row(i)] + (double) answer.repeats * values.value(i) > limit) {
        return true;
      }
    }
    return false;
  }

  /** Whether every row's total is at most the limit; for covering, at least. */
  boolean allTotalsMeet(double limit) {
    for (int tested = 0; tested < totals.length; tested++) {
      if (covering ? totals[witness] < limit : totals[witness] > limit) {
        return false;
      }
      witness = witness + 1 == totals.length ? 0 : witness + 1;
    }
    return true;
  }

  /** Whether the value is within factor·V + offset. */
  boolean meetsDual(double factor, double offset) {
    return iterations > 0
        && allTotalsMeet((factor * bestWeightedValue + offset) * (double) iterations);
  }

  /**
   * Whether the oracle can give nothing to the rows that are still at zero. The optimum of covering
   * is then zero, which V approaches for ever without reaching it.
   */
  boolean provesUncoverable() {
    double[] untouched = Arrays.stream(totals).map(total -> total == 0 ? 1 : 0).toArray();
    if (Arrays.stream(untouched).sum() == 0) {
      return false;
    }
    Weights probe = new Weights(untouched);
    Answer<P> answer = oracle.query(probe);
    terms.check(answer);
    if (!answer.best || probe.dot(answer.values) > 0) {
      return false;
    }
    weights = probe;
    bestWeightedValue = 0;
    return true;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public double value() {
    DoubleSummaryStatistics rows = Arrays.stream(totals).summaryStatistics();
    return (covering ? rows.getMin() : rows.getMax()) / (double) iterations;
  }

  @Override
  public double bound() {
    return terms.bound(bestWeightedValue, covering);
  }

  @Override
  public double averageDualValue() {
    return dualSum / (double) provingIterations;
  }

  ImmutableMap<P, Long> points() {
    return ImmutableMap.copyOf(points);
  }

  ImmutableDoubleArray rowTotals() {
    return ImmutableDoubleArray.copyOf(totals);
  }

  ImmutableDoubleArray dual() {
    return weights.saved();
  }
}
