package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.RandomProblems;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanningTest {
  /** Two triangles joined by links of capacity 2 and 3. */
  private static final Network DUMBBELL =
      Network.of(
          6,
          List.of(
              Link.shared(0, 1, 50),
              Link.shared(1, 2, 50),
              Link.shared(0, 2, 50),
              Link.shared(3, 4, 50),
              Link.shared(4, 5, 50),
              Link.shared(3, 5, 50),
              Link.shared(1, 3, 2).withUpgradeCost(4),
              Link.shared(2, 4, 3)));

  private static final List<Demand> DEMANDS =
      List.of(new Demand(0, 5, 6), new Demand(4, 1, 4), new Demand(0, 1, 5));

  @Test
  void bottlenecksArePricedAndFormTheCut() {
    Bottlenecks bottlenecks =
        Bottlenecks.of(
            Flowpack.solve(
                Problem.of(DUMBBELL, DEMANDS, Objective.CONCURRENT),
                Options.defaults().withEpsilon(1e-5)));
    assertThat(bottlenecks.ranked()).extracting(Bottleneck::link).containsExactlyInAnyOrder(6, 7);
    // The factor is capacity / 10, so each unit of capacity adds a tenth.
    assertThat(bottlenecks.ranked())
        .allSatisfy(b -> assertThat(b.price()).isCloseTo(0.1, within(1e-3)));
    assertThat(bottlenecks.crossingFlows(List.of(6)).get(6).keySet()).isNotEmpty().isSubsetOf(0, 1);
    assertThat(bottlenecks.cut())
        .contains(new Cut(ImmutableIntArray.of(0, 1, 2), ImmutableIntArray.of(6, 7), 5, 10));
  }

  @Test
  void ecmpSplitsAtEachHopAndNotByPath() {
    // Three paths of cost 3 from 0 to 5; the two by way of node 1 share its half.
    Network network =
        Network.of(
            7,
            List.of(
                Link.directed(0, 1, 4),
                Link.directed(1, 2, 4),
                Link.directed(1, 3, 4),
                Link.directed(2, 5, 4),
                Link.directed(3, 5, 4),
                Link.directed(0, 4, 2),
                Link.directed(4, 5, 4).withCost(2),
                Link.directed(0, 5, 4).withCost(3.5)));
    Ecmp ecmp = Ecmp.of(network, List.of(new Demand(0, 5, 8), new Demand(0, 6, 1)));
    assertThat(ecmp.loads().toArray()).containsExactly(4, 2, 2, 2, 2, 4, 4, 0);
    assertThat(ecmp.congestion()).isEqualTo(2);
    assertThat(ecmp.lostDemand()).isEqualTo(1);
  }

  @Test
  void ecmpDoesNotLoopOnLinksThatCostNothing() {
    Network network =
        Network.of(
            3,
            List.of(Link.shared(0, 1, 1).withCost(0), Link.shared(1, 2, 1), Link.shared(0, 2, 1)));
    assertThat(Ecmp.of(network, List.of(new Demand(0, 2, 1))).loads().toArray())
        .containsExactly(0, 0, 1);
  }

  @Test
  void buysTheCheaperLink() {
    UpgradePlan plan =
        UpgradePlan.of(
            Flowpack.solve(
                UpgradePlan.problem(DUMBBELL, DEMANDS, 0.8), Options.defaults().withEpsilon(1e-6)));
    assertThat(plan.added().get(7)).isCloseTo(7.5, within(1e-3));
    assertThat(plan.cost()).isCloseTo(7.5, within(1e-3));
    assertThat(plan.inModules(5, Options.defaults()).added().toArray())
        .containsExactly(0, 0, 0, 0, 0, 0, 0, 10);
  }

  @Test
  void anUpgradedNetworkMeetsTheTargetWhenSolvedAgain() {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.UPGRADE, 15, 1);
      UpgradePlan exact =
          UpgradePlan.of(
              Flowpack.solve(UpgradePlan.problem(problem.network(), problem.demands(), 0.7)));
      UpgradePlan modular = exact.inModules(2, Options.defaults());
      assertThat(modular.added().asList()).allMatch(added -> added % 2 == 0);
      for (UpgradePlan plan : List.of(exact, modular)) {
        Solution again =
            Flowpack.solve(
                Problem.of(plan.network(), problem.demands(), Objective.CONGESTION),
                Options.defaults().withEpsilon(1e-4));
        assertThat(again.value()).as("seed %s", seed).isLessThanOrEqualTo(0.7 * (1 + 1.01e-4));
        assertThat(plan.cost()).isGreaterThanOrEqualTo(plan.bound() - 1e-6);
      }
    }
  }
}
