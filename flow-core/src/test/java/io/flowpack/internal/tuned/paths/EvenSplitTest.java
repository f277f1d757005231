package io.flowpack.internal.tuned.paths;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Certificates;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class EvenSplitTest {
  private static final int LEAVES = 4;
  private static final int SPINES = 8;

  private static Problem leavesAndSpines(IntToDoubleFunction capacityOfSpine) {
    List<Link> links = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (int leaf = 0; leaf < LEAVES; leaf++) {
      demands.add(new Demand(leaf, (leaf + 1) % LEAVES, 4));
      for (int spine = 0; spine < SPINES; spine++) {
        links.addAll(
            LinkModel.DUPLEX.apply(
                Link.directed(leaf, LEAVES + spine, capacityOfSpine.applyAsDouble(spine))));
      }
    }
    return Problem.of(Network.of(LEAVES + SPINES, links), demands, Objective.CONGESTION);
  }

  @Test
  void demandsSpreadOverAllTheirShortestPaths() {
    Instance instance = new Instance(leavesAndSpines(spine -> 1));
    Run run = Run.alone(0.01, 1);
    Flows flows = new Flows(instance, run);
    EvenSplit.startIfTied(flows, instance.graph.perLink(e -> 1), run);
    flows.settle();
    assertThat(Arrays.copyOf(flows.load, instance.graph.linkCount)).containsOnly(0.5);
  }

  @Test
  void anEvenSplitThatIsNotTheBestIsLeftAgain() {
    // Six spines tie, and the other two carry a third as much as each of those.
    Solution solution =
        Flowpack.solve(
            leavesAndSpines(spine -> spine < 6 ? 3 : 1), Options.defaults().withEpsilon(1e-5));
    Certificates.assertBrackets(solution, 4.0 / 20, "uneven spines");
  }
}
