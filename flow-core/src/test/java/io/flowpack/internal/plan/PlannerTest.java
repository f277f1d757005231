package io.flowpack.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Threads;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  @Test
  void onAMeshCuttingPlanesGiveWayAndThePlanStillHolds() {
    SplittableRandom random = new SplittableRandom(1);
    int nodes = 70;
    List<Link> links = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      links.addAll(LinkModel.DUPLEX.apply(Link.directed(node, (node + 1) % nodes, 10)));
      links.addAll(
          LinkModel.DUPLEX.apply(
              Link.directed(node, (node + random.nextInt(2, nodes - 1)) % nodes, 10)));
      for (int k = 0; k < 8; k++) {
        demands.add(
            new Demand(node, (node + random.nextInt(1, nodes)) % nodes, random.nextInt(1, 4)));
      }
    }
    Network mesh = Network.of(nodes, links);
    Study study =
        Study.of(mesh, List.of(Period.of("", demands))).withFailures(Scenarios.circuits(mesh));
    ScenarioSet scenarios =
        ScenarioSet.of(
            mesh,
            new MergedDemands(study.periods()),
            Lists.transform(study.failures(), failure -> Failure.of(failure.failedLinks())),
            Objective.UPGRADE,
            1,
            1);
    Circuits circuits =
        new Circuits(
            IntStream.range(0, 2 * nodes)
                .mapToObj(c -> new int[] {2 * c, 2 * c + 1})
                .toArray(int[][]::new),
            DoubleStream.generate(() -> 1).limit(2L * nodes).toArray(),
            new double[2 * nodes],
            Collections.nCopies(2 * nodes, List.of()));
    Run run = Run.alone(0.01, 1);
    try (SeparationOracle separation =
        new SeparationOracle(
            scenarios,
            circuits,
            new Cuts(scenarios, new CutOff(scenarios), circuits, run),
            new Threads(1),
            run)) {
      assertThat(
              new FractionalSearch(
                      scenarios, circuits, new Master(circuits, 1, run), separation, run)
                  .runUnlessWide(0.01))
          .isFalse();
    }

    Plan plan = Plan.cheapest(study, Catalog.asListed(), Options.defaults());

    assertThat(plan.claim().status()).isEqualTo(Status.CERTIFIED);
    assertThat(plan.verify(Options.defaults()).faults()).isEmpty();
  }
}
