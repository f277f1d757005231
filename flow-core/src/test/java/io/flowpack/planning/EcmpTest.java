package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.RandomProblems;
import io.flowpack.internal.check.Replay;
import io.flowpack.model.Demand;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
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

  @Test
  void eachDemandIsTracedAsTheVerifierForwardsItAlone() {
    for (int seed = 0; seed < 60; seed++) {
      Problem problem =
          seed % 2 == 0
              ? RandomProblems.irregular(seed, Objective.CONGESTION, 1)
              : RandomProblems.connected(seed, Objective.CONGESTION, 14, 1);
      int links = problem.network().links().size();
      // Weights of 1 and 2 make many ties.
      Network network =
          problem
              .network()
              .withTraits(
                  IntStream.range(0, links)
                      .mapToObj(e -> LinkTraits.NONE.withWeight(e % 3 == 0 ? 2 : 1))
                      .toList());
      Ecmp ecmp = Ecmp.of(network, problem.demands());
      List<ImmutableDoubleArray> across =
          IntStream.range(0, links).mapToObj(ecmp::flowsAcross).toList();
      for (int k = 0; k < problem.demands().size(); k++) {
        Demand demand = problem.demands().get(k);
        Replay alone = new Replay(network, e -> true);
        alone.forward(List.of(demand));
        double[] byPath = new double[links];
        ecmp.paths(k, 10_000).forEach(path -> path.links().forEach(e -> byPath[e] += path.flow()));
        int index = k;
        assertThat(
                List.of(byPath, across.stream().mapToDouble(flows -> flows.get(index)).toArray()))
            .as("seed %s", seed)
            .allSatisfy(
                loads ->
                    assertThat(loads).containsExactly(alone.load, within(1e-12 * demand.amount())));
      }
    }
  }
}
