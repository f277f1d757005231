package io.flowpack.internal.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Deadline;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Step;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PairRulesTest {
  @Test
  void theSearchForWhatMustBeSharedStopsWithItsRunAndCanStartAgain() {
    Network line =
        Network.of(3, List.of(Link.shared(0, 1, 5), Link.shared(0, 1, 5), Link.shared(1, 2, 5)));
    Problem problem =
        Problem.of(
                line,
                List.of(new Demand(0, 1, 1), new Demand(0, 2, 1), new Demand(1, 0, 1)),
                Objective.CONGESTION)
            .withBackups(new Protection(FailureKind.CIRCUITS, true));
    Instance instance = new Instance(problem);
    AtomicInteger asked = new AtomicInteger();
    Deadline afterOneDemand = Deadline.none().cancelledWhen(() -> asked.incrementAndGet() > 1);

    assertThat(
            instance.prepare(
                new Run(0.01, 0, 1, afterOneDemand, Step.Phase.SOLVING, step -> {}, notice -> {})))
        .isFalse();
    assertThat(instance.prepare(Run.alone(0.01, 0))).isTrue();
    assertThat(instance.oracles.pairs.orElseThrow().withoutDisjointPair().asList())
        .containsExactly(1);
  }
}
