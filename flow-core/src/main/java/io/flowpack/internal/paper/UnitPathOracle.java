package io.flowpack.internal.paper;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.packing.RowValues;
import io.flowpack.packing.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The lightest way to send one unit for any demand. There is a row for each link and then one for
 * each demand, whose amount acts as one more capacity on its paths.
 */
final class UnitPathOracle {
  private final Instance instance;
  private final PathFinder finder;
  private final double tolerance;
  private int nextOrigin;
  private double provedWeight;

  /** With a tolerance, a path that near the best bound ends the search early. */
  UnitPathOracle(Instance instance, PathFinder finder, double tolerance) {
    this.instance = instance;
    this.finder = finder;
    this.tolerance = tolerance;
  }

  int rows() {
    return instance.graph.linkCount + instance.problem.demands().size();
  }

  /** The paper's ω: one unit over the least capacity or demand. */
  double width() {
    return 1
        / IntStream.range(0, rows())
            .mapToDouble(this::limit)
            .filter(limit -> limit > 0)
            .min()
            .orElseThrow();
  }

  private double limit(int row) {
    int links = instance.graph.linkCount;
    return row < links
        ? instance.graph.capacity[row]
        : instance.problem.demands().get(row - links).amount();
  }

  double bottleneck(DemandPath path) {
    return Arrays.stream(rowsOf(path)).mapToDouble(this::limit).min().orElseThrow();
  }

  RowValues values(DemandPath path) {
    return RowValues.sparse(rowsOf(path), row -> 1 / limit(row));
  }

  private int[] rowsOf(DemandPath path) {
    return Ints.concat(
        path.links().toArray(), new int[] {instance.graph.linkCount + path.demand()});
  }

  /** Tries the origins in turn, from the one that served last. Some demand must have a path. */
  DemandPath lightest(Weights weights) {
    DemandPath lightest = null;
    double least = POSITIVE_INFINITY;
    for (int tried = 0; tried < instance.origins.length; tried++) {
      Origin origin = instance.origins[nextOrigin];
      PathFinder.Paths tree = finder.from(origin, weights);
      for (int i = 0; i < origin.size(); i++) {
        double weight =
            tree.distance().applyAsDouble(i)
                + weights.get(instance.graph.linkCount + origin.demands[i]) / origin.amounts[i];
        if (weight < least) {
          least = weight;
          lightest = tree.path().apply(i);
        }
      }
      if (least <= provedWeight * (1 + tolerance)) {
        break;
      }
      nextOrigin = (nextOrigin + 1) % instance.origins.length;
    }
    if (least > provedWeight * (1 + tolerance)) {
      provedWeight = least;
    }
    return requireNonNull(lightest);
  }
}
