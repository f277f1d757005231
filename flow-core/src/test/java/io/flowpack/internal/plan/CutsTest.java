package io.flowpack.internal.plan;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.RandomProblems;
import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutsTest {
  private static List<Inequality> aroundEachNode(ScenarioSet scenarios) {
    ArcGraph graph = scenarios.instance.graph;
    Circuits circuits =
        new Circuits(
            IntStream.range(0, graph.linkCount).mapToObj(e -> new int[] {e}).toArray(int[][]::new),
            graph.price,
            new double[graph.linkCount],
            Collections.nCopies(graph.linkCount, List.of()));
    return new Cuts(scenarios, new CutOff(scenarios), circuits, Run.alone(0.01, 0))
        .aroundEachNode();
  }

  @Test
  void whenOneOfTwoLinksFailsTheOtherLacksTheRestOfTheDemand() {
    Network network = Network.of(2, List.of(Link.shared(0, 1, 10), Link.shared(0, 1, 4)));
    Problem problem = Problem.of(network, List.of(new Demand(0, 1, 15)), Objective.UPGRADE);

    assertThat(aroundEachNode(Tiny.eachLinkFailing(problem, Objective.UPGRADE)))
        .extracting(cut -> Math.round(cut.shortfall))
        .contains(15L - 4, 15L - 10);
  }

  /** Cuts are the inequalities of lengths 0 and 1, so the sum over all paths checks each. */
  @Test
  void noCutAsksForMoreThanItsDemandsMustTravel() {
    forSeeds(
        seed -> {
          ScenarioSet scenarios =
              Tiny.eachLinkFailing(
                  RandomProblems.scaled(Tiny.connected(seed), 100), Objective.UPGRADE);
          Problem problem = scenarios.instance.problem;
          ArcGraph graph = scenarios.instance.graph;

          List<Inequality> cuts = aroundEachNode(scenarios);

          Inequality cut = cuts.get(seed % cuts.size());
          double[] length = scenarios.conditions(cut.scenario).weights(cut.byLink(graph));
          double travel =
              IntStream.range(0, problem.demands().size())
                  .mapToDouble(
                      k -> problem.demands().get(k).amount() * Tiny.distance(problem, k, length))
                  .filter(Double::isFinite)
                  .sum();
          assertThat(cut.shortfall)
              .isLessThanOrEqualTo(Math.max(0, travel - graph.volume(cut.byLink(graph))) + 1e-9);
        });
  }
}
