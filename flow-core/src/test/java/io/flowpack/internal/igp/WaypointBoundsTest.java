package io.flowpack.internal.igp;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaypointBoundsTest {
  /** A flow could split the 8 and peak at 40%. */
  @Test
  void aDemandThatGoesWholeFillsOneOfItsTwoWays() {
    Network network =
        Network.of(
            3, List.of(Link.directed(0, 1, 10), Link.directed(0, 2, 10), Link.directed(2, 1, 10)));
    ScenarioSet scenarios =
        ScenarioSet.of(
            network,
            new MergedDemands(List.of(Period.of("", List.of(new Demand(0, 1, 8))))),
            List.of(),
            Objective.CONGESTION,
            1,
            1);
    PeakLoads today =
        new PeakLoads(scenarios, IgpWeights.of(network), Waypoints.none(1), 1, () -> false);

    assertThat(
            WaypointBounds.find(scenarios, 1, today, 0.4, Run.alone(0.01, 0)).orElseThrow().value())
        .isBetween(0.79, 0.8);
  }
}
