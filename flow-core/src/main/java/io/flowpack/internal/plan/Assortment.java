package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.CapacityModule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The modules on sale, as columns: one for each size on each circuit, less those that another
 * beats.
 */
public final class Assortment {
  /** In a cheapest cover, a size is seldom used this much less than it could be. */
  private static final int MOST_FEWER = 12;

  final int[] circuit;
  final double[] size;
  final double[] price;

  /** Circuit c owns the columns from first[c] up to first[c + 1], cheapest for a unit first. */
  final int[] first;

  public Assortment(Circuits circuits) {
    List<CapacityModule> columns = new ArrayList<>();
    IntList owners = new IntList();
    first = new int[circuits.count + 1];
    for (int c = 0; c < circuits.count; c++) {
      List<CapacityModule> kept = new ArrayList<>();
      for (CapacityModule module :
          circuits.modules.get(c).stream()
              .sorted(
                  Comparator.comparingDouble((CapacityModule m) -> m.price() / m.size())
                      .thenComparingDouble(CapacityModule::size))
              .toList()) {
        if (kept.stream()
            .noneMatch(
                other ->
                    Math.ceil(module.size() / other.size()) * other.price() <= module.price())) {
          kept.add(module);
          owners.add(c);
        }
      }
      columns.addAll(kept);
      first[c + 1] = columns.size();
    }
    circuit = owners.toArray();
    size = columns.stream().mapToDouble(CapacityModule::size).toArray();
    price = columns.stream().mapToDouble(CapacityModule::price).toArray();
  }

  public double[] added(double[] counts) {
    double[] added = new double[first.length - 1];
    for (int j = 0; j < counts.length; j++) {
      added[circuit[j]] += counts[j] * size[j];
    }
    return added;
  }

  double cost(double[] counts) {
    return IntStream.range(0, counts.length).mapToDouble(j -> counts[j] * price[j]).sum();
  }

  /** Returns how many of each module a circuit gets. */
  public ImmutableMap<CapacityModule, Long> on(int c, double[] counts) {
    return IntStream.range(first[c], first[c + 1])
        .filter(j -> counts[j] > 0)
        .boxed()
        .collect(
            ImmutableMap.toImmutableMap(
                j -> new CapacityModule(size[j], price[j]), j -> (long) counts[j]));
  }

  /** Returns cheap counts that add at least these amounts. */
  public double[] covering(double[] amounts) {
    double[] counts = new double[size.length];
    for (int c = 0; c < amounts.length; c++) {
      if (amounts[c] > 0 && first[c] < first[c + 1]) {
        System.arraycopy(
            cover(first[c], first[c + 1], amounts[c], POSITIVE_INFINITY).orElseThrow(),
            0,
            counts,
            first[c],
            first[c + 1] - first[c]);
      }
    }
    return counts;
  }

  /** Returns counts for the columns from {@code j} on, if some cost less than the budget. */
  private Optional<double[]> cover(int j, int end, double amount, double budget) {
    if (amount <= 0) {
      return Optional.of(new double[end - j]).filter(none -> budget > 0);
    }
    Optional<double[]> best = Optional.empty();
    if (j == end || amount * price[j] / size[j] >= budget) {
      return best;
    }
    double most = Math.ceil(amount / size[j] * (1 - 1e-12));
    double left = budget;
    for (int fewer = 0; fewer <= Math.min(most, MOST_FEWER); fewer++) {
      double count = most - fewer;
      Optional<double[]> rest =
          cover(j + 1, end, fewer == 0 ? 0 : amount - count * size[j], left - count * price[j]);
      if (rest.isPresent()) {
        double[] counts = Doubles.concat(new double[] {count}, rest.get());
        left =
            IntStream.range(j, end).mapToDouble(column -> counts[column - j] * price[column]).sum();
        best = Optional.of(counts);
      }
    }
    return best;
  }

  /** Returns an amount of which every cost is a multiple; 0 if there is none worth knowing. */
  double priceStep() {
    double step = 0;
    double dearest = Arrays.stream(price).max().orElse(0);
    for (double each : price) {
      double other = each;
      while (other > 1e-9 * dearest) {
        double rest = Math.abs(Math.IEEEremainder(step, other));
        step = other;
        other = rest;
      }
    }
    return step > 1e-6 * dearest ? step : 0;
  }
}
