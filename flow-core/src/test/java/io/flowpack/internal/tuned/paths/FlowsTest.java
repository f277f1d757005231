package io.flowpack.internal.tuned.paths;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlowsTest {
  /** A plan routes one set of flows again and again, as it opens and closes links. */
  @Test
  void bundlesDoNotOutliveThePathsThatTheyName() {
    Network network = Network.of(2, List.of(Link.directed(0, 1, 1), Link.directed(0, 1, 1)));
    Flows flows =
        new Flows(
            new Instance(Problem.of(network, List.of(new Demand(0, 1, 1)), Objective.CONGESTION)),
            Run.alone(0.01, 1));
    flows.routeStranded(new double[] {1, 2, POSITIVE_INFINITY});
    flows.price(new int[] {0}, new double[] {2, 1, POSITIVE_INFINITY}, 0, () -> {});
    assertThat(flows.bundles[0].moves).isNotEmpty();
    flows.routeStranded(new double[] {POSITIVE_INFINITY, 1, POSITIVE_INFINITY});
    assertThat(flows.bundles[0].moves).isEmpty();
    assertThat(flows.load).containsExactly(0, 1, 0);
  }
}
