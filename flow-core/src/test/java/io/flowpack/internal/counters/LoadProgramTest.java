package io.flowpack.internal.counters;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.LinearProgram;
import io.flowpack.internal.Tiny;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Network;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadProgramTest {
  @Test
  void itsTrafficAndItsBoundMeetAtTheOptimumOfTheLinearProgram() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          Network network = Tiny.connected(seed).network();
          int nodes = network.nodes().size();
          List<Counter> totals =
              IntStream.range(0, nodes)
                  .boxed()
                  .flatMap(
                      node ->
                          Stream.of(
                              Counter.sent(random.nextInt(1, 9), node),
                              Counter.received(random.nextInt(1, 9), node)))
                  .toList();
          LinearProgram program = new LinearProgram();
          List<LinearProgram.Row> limits =
              totals.stream().map(total -> program.atMost(total.amount())).toList();
          PairShares crossing = new PairShares();
          for (int source = 0; source < nodes; source++) {
            for (int target = 0; target < nodes; target++) {
              double share = source == target ? 0 : random.nextInt(5) / 4.0;
              crossing.addIfPositive(target * nodes + source, share);
              int amount = program.variable(-share);
              limits.get(2 * source).add(amount, 1);
              limits.get(2 * target + 1).add(amount, 1);
            }
          }

          LoadProgram found =
              new LoadProgram(
                  new CountedPairs(Counters.of(network, totals), network),
                  crossing,
                  0,
                  Run.alone(0.01, 0));

          assertThat(new double[] {found.reached, found.bound})
              .containsExactly(new double[] {-program.minimum(), -program.minimum()}, within(1e-4));
        });
  }
}
