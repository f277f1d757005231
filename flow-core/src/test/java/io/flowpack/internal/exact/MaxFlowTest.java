package io.flowpack.internal.exact;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaxFlowTest {
  /** Whole capacities go to push-relabel, and others to blocking flows. */
  @Test
  void theFlowEqualsTheLeastOfAllCutsAndItsPathsAddUpToIt() {
    forSeeds(
        seed -> {
          Problem problem = Tiny.connected(seed);
          Network network = problem.network();
          ArcGraph graph = new ArcGraph(network);
          double[] capacity =
              graph.perLink(e -> Math.ceil(graph.capacity[e]) / (seed % 2 == 0 ? 1 : 7));
          Demand demand = problem.demands().get(0).withAmount(1000);

          MaxFlow flow =
              new MaxFlow(graph.withCapacity(capacity), capacity, demand, Run.alone(0.01, 0));

          assertThat(flow.value).isCloseTo(leastCut(network, capacity, demand), CLOSE);
          assertThat(flow.cut().bound).isCloseTo(flow.value, CLOSE);
          double[] load = new double[capacity.length];
          for (PathFlow path : flow.paths.get()) {
            assertThat(Tiny.paths(network, demand.source(), demand.target()))
                .contains(path.links().asList());
            path.links().forEach(e -> load[e] += path.flow());
          }
          assertThat(flow.paths.get().stream().mapToDouble(PathFlow::flow).sum())
              .isCloseTo(flow.value, CLOSE);
          assertThat(flow.load).containsExactly(load, CLOSE);
          assertThat(IntStream.range(0, load.length)).allMatch(e -> load[e] <= capacity[e] + 1e-9);
        });
  }

  private static double leastCut(Network network, double[] capacity, Demand demand) {
    return IntStream.range(0, 1 << network.nodes().size())
        .filter(side -> leaves(side, demand.source(), demand.target()))
        .mapToDouble(
            side ->
                IntStream.range(0, capacity.length)
                    .filter(e -> leaves(side, network.links().get(e)))
                    .mapToDouble(e -> capacity[e])
                    .sum())
        .min()
        .orElseThrow();
  }

  private static boolean leaves(int side, Link link) {
    return leaves(side, link.source(), link.target())
        || (link.shared() && leaves(side, link.target(), link.source()));
  }

  private static boolean leaves(int side, int from, int to) {
    return (side >> from & 1) > (side >> to & 1);
  }
}
