package io.flowpack.internal.master;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.LinearProgram;
import java.util.Arrays;
import java.util.SplittableRandom;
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
}
