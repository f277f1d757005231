package io.flowpack.internal.master;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import io.flowpack.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoveringLpTest {
  @Test
  void neverRulesOutWhatAnotherSolverFinds() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] cost = random.doubles(6, 1, 3).toArray();
      CoveringLp lp = new CoveringLp(cost);
      LinearProgram peer = new LinearProgram();
      for (int j = 0; j < cost.length; j++) {
        int most = random.nextInt(3);
        lp.bound(j, 0, most);
        peer.atMost(most).add(peer.variable(cost[j]), 1);
      }
      for (int i = 0; i < 8; i++) {
        Constraint row =
            new Constraint(
                new int[] {0, 1, 2, 3, 4, 5},
                random.doubles(6).toArray(),
                2 * random.nextDouble(),
                0);
        lp.add(row);
        LinearProgram.Row same = peer.equalTo(row.least).add(peer.variable(0), -1);
        Arrays.stream(row.columns).forEach(j -> same.add(j, row.coefficients[j]));
      }
      double optimum = peer.exactMinimum();
      assertThat(lp.solve(Double.isNaN(optimum) ? POSITIVE_INFINITY : optimum * 1.001, () -> false))
          .as("seed %s", seed)
          .isEqualTo(!Double.isNaN(optimum));
      if (!Double.isNaN(optimum)) {
        assertThat(lp.provedValue()).isBetween(optimum * (1 - 1e-6), optimum);
        assertThat(lp.solve(optimum * 0.999, () -> false)).isFalse();
      }
    }
  }

  /** As in a long search: thousands of rows come in, idle ones are evicted, and bounds move. */
  @Test
  void staysOptimalThroughRebuildsEvictionsAndMovingBounds() {
    SplittableRandom random = new SplittableRandom(1);
    double[] cost = random.doubles(40, 1, 3).toArray();
    CoveringLp lp = new CoveringLp(cost);
    List<Constraint> all = new ArrayList<>();
    int evicted = 0;
    for (int step = 0; step < 120; step++) {
      for (int i = 0; i < 60; i++) {
        int[] columns = random.ints(0, cost.length).distinct().limit(8).toArray();
        all.add(
            new Constraint(
                columns, random.doubles(8, 0.2, 1).toArray(), 3 * random.nextDouble(), 0));
        lp.add(Iterables.getLast(all));
      }
      for (int j = 0; j < cost.length; j++) {
        int least = random.nextInt(8) == 0 ? 1 : 0;
        lp.bound(j, least, random.nextInt(8) == 0 ? least + random.nextInt(2) : 20);
      }
      List<Constraint> broken;
      do {
        assertThat(lp.solve(POSITIVE_INFINITY, () -> false)).isTrue();
        broken = all.stream().filter(row -> row.shortfall(lp.x()) > 1e-7).toList();
        broken.forEach(row -> lp.add(new Constraint(row.columns, row.coefficients, row.least, 0)));
        evicted += broken.size();
      } while (!broken.isEmpty());
      for (int j = 0; j < cost.length; j++) {
        assertThat(lp.x()[j]).isBetween(lp.lower(j) - 1e-7, lp.upper(j) + 1e-7);
      }
      // The solution meets all rows, so it is optimal if it is so for some of them.
      double optimum = optimum(cost, lp, lp.duals().keySet());
      assertThat(lp.value()).as("step %s", step).isCloseTo(optimum, withinPercentage(1e-3));
      assertThat(lp.provedValue())
          .as("step %s", step)
          .isBetween(optimum * (1 - 1e-5), optimum * (1 + 1e-9));
    }
    assertThat(lp.rebuilds).isGreaterThan(2);
    assertThat(evicted).as("rows that were needed again after their eviction").isPositive();
  }

  private static double optimum(double[] cost, CoveringLp bounds, Collection<Constraint> rows) {
    LinearProgram peer = new LinearProgram();
    Arrays.stream(cost).forEach(peer::variable);
    for (int j = 0; j < cost.length; j++) {
      peer.atMost(bounds.upper(j)).add(j, 1);
      peer.equalTo(bounds.lower(j)).add(j, 1).add(peer.variable(0), -1);
    }
    for (Constraint row : rows) {
      LinearProgram.Row same = peer.equalTo(row.least).add(peer.variable(0), -1);
      IntStream.range(0, row.columns.length)
          .forEach(i -> same.add(row.columns[i], row.coefficients[i]));
    }
    return peer.minimum();
  }

  @Test
  void aSolveThatIsStoppedStillProvesItsValue() {
    CoveringLp lp = new CoveringLp(new double[] {1, 1, 1});
    IntStream.range(0, 3)
        .forEach(j -> lp.add(new Constraint(new int[] {j}, new double[] {1}, 2, 0)));
    AtomicInteger pivots = new AtomicInteger();
    assertThat(lp.solve(POSITIVE_INFINITY, () -> pivots.incrementAndGet() > 2)).isTrue();
    assertThat(lp.provedValue()).isCloseTo(4, within(1e-5));
  }
}
