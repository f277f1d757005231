package io.flowpack.internal.availability;

import static io.flowpack.internal.Tiny.CLOSE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.Tiny;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class LikelyStatesTest {
  /** Two parallel links, down 10% and 20% of the time. Both together cut the demand off. */
  private static LikelyStates upTo(double target) {
    Problem problem =
        Problem.of(
            Network.of(2, List.of(Link.shared(0, 1, 1), Link.shared(0, 1, 1))),
            List.of(new Demand(0, 1, 1)),
            Objective.UPGRADE);
    Components components =
        new Components(
            List.of(ImmutableIntArray.of(0), ImmutableIntArray.of(1)),
            new double[] {0.1, 0.2},
            c -> false);
    ScenarioSet scenarios = Tiny.eachLinkFailing(problem, Objective.UPGRADE);
    return new LikelyStates(
        scenarios, new CutOff(scenarios), components, target, Run.alone(0.01, 0));
  }

  @Test
  void itStopsOnceTheStatesMakeUpTheTarget() {
    assertThat(upTo(0.7).atLeast()).isCloseTo(0.72, CLOSE);
    assertThat(upTo(0.8).atLeast()).isCloseTo(0.72 + 0.18, CLOSE);
    assertThat(upTo(0.95).chosen).hasSize(3);
  }

  @Test
  void aCutLimitsWhatAnyPlanReaches() {
    assertThat(upTo(0.99).atMost()).isCloseTo(0.98, CLOSE);
  }
}
