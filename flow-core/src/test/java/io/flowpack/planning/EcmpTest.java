package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.RandomProblems;
import io.flowpack.internal.check.Replay;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EcmpTest {
  @Test
  void loadsAgreeWithTheVerifierFromEitherEnd() {
    for (int seed = 0; seed < 120; seed++) {
      Problem problem =
          seed % 3 == 0
              ? RandomProblems.irregular(seed, Objective.CONGESTION, 1)
              : RandomProblems.connected(seed, Objective.CONGESTION, 60, 1);
      List<Demand> fromOneSource =
          IntStream.range(1, problem.network().nodes().size())
              .mapToObj(v -> new Demand(0, v, v))
              .toList();
      for (List<Demand> demands : List.of(problem.demands(), fromOneSource)) {
        Replay replay = new Replay(problem.network(), e -> true);
        replay.forward(demands);
        double total = demands.stream().mapToDouble(Demand::amount).sum();
        assertThat(Ecmp.of(problem.network(), demands).loads().toArray())
            .as("seed %s", seed)
            .containsExactly(replay.load, within(1e-12 * total));
      }
    }
  }
}
