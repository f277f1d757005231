package io.flowpack.internal.exact;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.LinearProgram;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkSimplexTest {
  private static final int NODES = 5;
  private static final int ARCS = 14;

  @Test
  void itFindsTheCostOfTheLinearProgramOrAStarvedNode() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          int[] tail = random.ints(ARCS, 0, NODES).toArray();
          int[] head =
              Arrays.stream(tail).map(from -> (from + random.nextInt(1, NODES)) % NODES).toArray();
          double[] capacity = random.ints(ARCS, 1, 6).asDoubleStream().toArray();
          double[] cost = random.ints(ARCS, -3, 9).asDoubleStream().toArray();
          double[] supply = {3, 1, 0, -2, -2};
          LinearProgram program = new LinearProgram();
          List<LinearProgram.Row> balances =
              Arrays.stream(supply).mapToObj(amount -> program.equalTo(Math.abs(amount))).toList();
          for (int arc = 0; arc < ARCS; arc++) {
            int flow = program.variable(cost[arc]);
            program.atMost(capacity[arc]).add(flow, 1);
            balances.get(tail[arc]).add(flow, supply[tail[arc]] < 0 ? -1 : 1);
            balances.get(head[arc]).add(flow, supply[head[arc]] < 0 ? 1 : -1);
          }
          double least = program.exactMinimum();

          NetworkSimplex simplex = new NetworkSimplex(tail, head, capacity, cost, supply);

          assertThat(simplex.solve(1e-9, Long.MAX_VALUE, () -> false)).isTrue();
          assertThat(IntStream.range(0, NODES).anyMatch(simplex::isStarved))
              .isEqualTo(Double.isNaN(least));
          if (!Double.isNaN(least)) {
            assertThat(
                    IntStream.range(0, ARCS)
                        .mapToDouble(arc -> cost[arc] * simplex.flow[arc])
                        .sum())
                .isCloseTo(least, CLOSE);
          }
        });
  }
}
