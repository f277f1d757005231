package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.ImmutableList;
import io.flowpack.model.CapacityModule;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModuleMixTest {
  /** Returns the cost of the mix, and that of the best one by dynamic programming. */
  private static double[] costs(List<CapacityModule> modules, int amount) {
    List<CapacityModule> sorted =
        ImmutableList.sortedCopyOf(
            Comparator.comparingDouble(module -> module.price() / module.size()), modules);
    double[] size = sorted.stream().mapToDouble(CapacityModule::size).toArray();
    double[] price = sorted.stream().mapToDouble(CapacityModule::price).toArray();
    double[] counts = new ModuleMix(size, price).covering(amount, new double[size.length]);
    assertThat(IntStream.range(0, size.length).mapToDouble(j -> counts[j] * size[j]).sum())
        .isGreaterThanOrEqualTo(amount);
    double[] least = new double[amount + 1];
    for (int covered = 1; covered <= amount; covered++) {
      least[covered] = POSITIVE_INFINITY;
      for (int j = 0; j < size.length; j++) {
        least[covered] =
            Math.min(least[covered], price[j] + least[Math.max(0, covered - (int) size[j])]);
      }
    }
    return new double[] {
      IntStream.range(0, size.length).mapToDouble(j -> counts[j] * price[j]).sum(), least[amount]
    };
  }

  @Test
  void aFewSizesAreMixedAtTheLeastCost() {
    for (int seed = 0; seed < 500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double spread = new double[] {0, 0.01, 1}[seed % 3];
      List<CapacityModule> modules =
          random
              .ints(1 + random.nextInt(4), 1, 100)
              .mapToObj(size -> new CapacityModule(size, size * (1 + spread * random.nextDouble())))
              .toList();
      double[] costs = costs(modules, 1 + random.nextInt(2000));
      assertThat(costs[0]).as("seed %s", seed).isCloseTo(costs[1], withinPercentage(1e-7));
    }
  }

  @Test
  void manySizesAtNearlyOnePriceEndNearTheLeastCost() {
    List<CapacityModule> modules =
        IntStream.range(0, 40)
            .mapToObj(i -> new CapacityModule(500 + 3 * i, 500 + 2.98 * i))
            .toList();
    double[] costs = costs(modules, 400_001);
    assertThat(costs[0]).isCloseTo(costs[1], withinPercentage(0.05));
  }
}
