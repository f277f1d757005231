package io.flowpack.internal.plan;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.RandomProblems;
import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutsTest {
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
          Circuits circuits =
              new Circuits(
                  IntStream.range(0, graph.linkCount)
                      .mapToObj(e -> new int[] {e})
                      .toArray(int[][]::new),
                  graph.price,
                  new double[graph.linkCount],
                  Collections.nCopies(graph.linkCount, List.of()));

          List<Inequality> cuts =
              new Cuts(scenarios, new CutOff(scenarios), circuits, Run.alone(0.01, 0))
                  .aroundEachNode();

          assertThat(cuts).anyMatch(cut -> cut.shortfall > 0);
          Inequality cut = cuts.get(seed % cuts.size());
          double[] length = scenarios.conditions(cut.scenario).weights(cut.byLink(graph));
          double travel =
              IntStream.range(0, problem.demands().size())
                  .mapToDouble(
                      k -> problem.demands().get(k).amount() * Tiny.distance(problem, k, length))
                  .filter(Double::isFinite)
                  .sum();
          assertThat(cut.shortfall)
              .isLessThanOrEqualTo(travel - graph.volume(cut.byLink(graph)) + 1e-9);
        });
  }
}
