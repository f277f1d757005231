package io.flowpack.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Threads;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannerTest {
  /** The first purchase is just enough, so without the second the links are exactly full. */
  @Test
  void roundingNeverMakesATieForceAPurchase() {
    Network network =
        Network.of(
            2, List.of(Link.directed(0, 1, 0.1).withUpgradeCost(1.01), Link.directed(0, 1, 0.2)));
    Circuits circuits =
        new Circuits(
            new int[][] {{0}, {1}},
            new double[] {1.01, 1},
            new double[2],
            List.of(List.of(), List.of()));
    for (int tenths = 5; tenths < 40; tenths++) {
      Period period = Period.of("", List.of(new Demand(0, 1, 0.9 * (tenths + 3) / 10)));
      ScenarioSet scenarios =
          ScenarioSet.of(
              network,
              new MergedDemands(List.of(period, period)),
              List.of(),
              Objective.UPGRADE,
              0.9,
              0.9);
      Planner planner =
          new Planner(
              scenarios, new CutOff(scenarios), circuits, new Threads(1), Run.alone(0.1, 1));
      planner.startFrom(new double[] {tenths / 10.0, 0.01});
      planner.solve();
      assertThat(planner.added.orElseThrow()).containsExactly(tenths / 10.0, 0.01);
      assertThat(planner.forcedBy(0)).isPresent();
      assertThat(planner.forcedBy(1)).as("%s tenths", tenths).isEmpty();
    }
  }
}
