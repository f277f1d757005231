package io.flowpack.internal.integral;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.flowpack.Certificates;
import io.flowpack.RandomProblems;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuickRoundingTest {
  @ParameterizedTest
  @CsvSource({
    "CONGESTION, UNSPLITTABLE",
    "CONGESTION, INTEGRAL",
    "MAX_FLOW, UNSPLITTABLE",
    "MAX_FLOW, INTEGRAL"
  })
  void givesValidWholePaths(Objective objective, FlowKind flow) {
    double carried = 0;
    for (int seed = 0; seed < 40; seed++) {
      Problem drawn = RandomProblems.connected(seed, Objective.CONGESTION, 15, 1);
      Instance instance =
          new Instance(
              Problem.of(
                  drawn.network(),
                  Lists.transform(
                      drawn.demands(), demand -> demand.withAmount(Math.ceil(demand.amount()))),
                  objective,
                  flow));
      Solution relaxed =
          new TunedSolver(instance.fractional(objective), Run.alone(0.05, 1)).solve();
      QuickRounding quick = new QuickRounding(instance, (TrieRouting) relaxed.routing());
      double value =
          objective == Objective.MAX_FLOW
              ? quick.carried
              : instance.graph.peakUtilization(quick.load);
      Certificates.assertHolds(
          instance
              .solution(
                  quick.routing,
                  quick.load,
                  value,
                  new Dual(relaxed.bound(), relaxed.lengths().toArray()),
                  0.01)
              .build(),
          seed);
      carried += quick.carried;
    }
    assertThat(carried).isPositive();
  }
}
