package io.flowpack.internal.ecmp;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RouterTest {
  @Test
  void afterEachChangeAndItsUndoingTheLoadsAreThoseOfAFreshStart() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          Network network = Tiny.connected(seed).network();
          ArcGraph graph = new ArcGraph(network);
          Router router = new Router(graph, Tiny.lengths(network, 1, seed));
          List<Demand> demands =
              IntStream.range(1, graph.nodeCount)
                  .mapToObj(node -> new Demand(node, 0, node))
                  .toList();
          Routes routes = new Routes(graph, 0);
          router.measure(routes);
          demands.forEach(demand -> routes.sent[demand.source()] = demand.amount());
          router.forward(routes);
          router.keep();
          double[] before = router.load.clone();
          int start = router.mark();

          for (double to : new double[] {5, 1, POSITIVE_INFINITY, 2}) {
            router.reweigh(new int[] {random.nextInt(graph.linkCount)}, to, new Routes[] {routes});
            assertThat(router.load)
                .containsExactly(Tiny.ecmp(network, router.weight, demands), CLOSE);
          }
          router.revertTo(start);

          assertThat(router.load).containsExactly(before);
          assertThat(router.weight).containsExactly(Tiny.lengths(network, 1, seed));
        });
  }
}
