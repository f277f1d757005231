package io.flowpack.internal.plan;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.master.Constraint;
import io.flowpack.internal.master.CoveringLp;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The master over counts of modules. Each inequality also gives its mixed-integer roundings. */
final class WholeMaster {
  /** Each inequality is rounded by this many of its weights, none this much under the largest. */
  private static final int MOST_DIVISORS = 3;

  private static final double MOST_DIVISOR_RATIO = 100;

  /** A right side this near a whole number may be one, and is not rounded up. */
  private static final double LEAST_FRACTION = 1e-6;

  final CoveringLp lp;

  /** The LP counts money in this. */
  final double money;

  private final ModuleColumns columns;

  WholeMaster(ModuleColumns columns) {
    this.columns = columns;
    money = Arrays.stream(columns.price).filter(price -> price > 0).min().orElse(1);
    lp = new CoveringLp(Arrays.stream(columns.price).map(price -> price / money).toArray());
  }

  /** Returns whether one of the new rows rules out these counts. */
  boolean add(Inequality inequality, double[] counts) {
    IntList indices = new IntList();
    DoubleList weights = new DoubleList();
    for (int i = 0; i < inequality.circuits.length; i++) {
      for (int j = columns.first[inequality.circuits[i]];
          j < columns.first[inequality.circuits[i] + 1];
          j++) {
        indices.add(j);
        weights.add(Math.min(inequality.shortfall, inequality.weights[i] * columns.size[j]));
      }
    }
    if (inequality.shortfall == 0 || indices.size() == 0) {
      return false;
    }
    double[] weight = weights.toArray();
    double largest = Doubles.max(weight);
    boolean cuts =
        add(
            indices.toArray(),
            Arrays.stream(weight).map(w -> w / largest).toArray(),
            inequality.shortfall / largest,
            counts);
    for (double divisor : divisors(weight, largest)) {
      double right = inequality.shortfall / divisor;
      double fraction = right - Math.floor(right);
      if (fraction > LEAST_FRACTION * Math.max(1, right)) {
        cuts |=
            add(
                indices.toArray(),
                Arrays.stream(weight)
                    .map(
                        w ->
                            Math.floor(w / divisor)
                                + Math.min(1, (w / divisor - Math.floor(w / divisor)) / fraction))
                    .toArray(),
                Math.ceil(right),
                counts);
      }
    }
    return cuts;
  }

  /** The largest weight, and those that several columns share. */
  private static double[] divisors(double[] weights, double largest) {
    Map<Double, Integer> uses = new TreeMap<>();
    Arrays.stream(weights)
        .filter(w -> w < largest && w > largest / MOST_DIVISOR_RATIO)
        .forEach(w -> uses.merge(w, 1, Integer::sum));
    return DoubleStream.concat(
            DoubleStream.of(largest),
            uses.entrySet().stream()
                .filter(use -> use.getValue() > 1 || uses.size() < MOST_DIVISORS)
                .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed())
                .mapToDouble(Map.Entry::getKey))
        .limit(MOST_DIVISORS)
        .toArray();
  }

  private boolean add(int[] indices, double[] coefficients, double least, double[] counts) {
    Constraint row = new Constraint(indices, coefficients, least, 0);
    lp.add(row);
    return row.shortfall(counts) > 1e-7 * (1 + least);
  }
}
