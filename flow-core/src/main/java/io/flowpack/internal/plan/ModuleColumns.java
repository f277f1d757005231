package io.flowpack.internal.plan;

import com.google.common.collect.ImmutableMap;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.CapacityModule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The modules on sale, as columns: one for each size on each circuit, less those that another
 * beats.
 */
public final class ModuleColumns {
  final int[] circuit;
  final double[] size;
  final double[] price;

  /** Circuit c owns the columns from first[c] up to first[c + 1], cheapest for a unit first. */
  final int[] first;

  public ModuleColumns(Circuits circuits) {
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
    return covering(amounts, new double[size.length]);
  }

  /** The same, and no dearer than the proposed counts on a circuit for which those are enough. */
  double[] covering(double[] amounts, double[] proposed) {
    double[] counts = new double[size.length];
    for (int c = 0; c < amounts.length; c++) {
      int from = first[c];
      int to = first[c + 1];
      if (amounts[c] > 0 && from < to) {
        ModuleMix mix =
            new ModuleMix(Arrays.copyOfRange(size, from, to), Arrays.copyOfRange(price, from, to));
        System.arraycopy(
            mix.covering(amounts[c], Arrays.copyOfRange(proposed, from, to)),
            0,
            counts,
            from,
            to - from);
      }
    }
    return counts;
  }

  /** Returns an amount of which every cost is a multiple; 0 if there is none worth knowing. */
  double priceStep() {
    return ModuleMix.commonStep(price);
  }
}
