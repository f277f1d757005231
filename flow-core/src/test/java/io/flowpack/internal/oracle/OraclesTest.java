package io.flowpack.internal.oracle;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.RandomProblems;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Holds the faster oracles to the distances of a plain search. */
class OraclesTest {
  @Test
  void aHierarchyFindsShortestPaths() {
    assertAgreesWithDijkstra(graph -> new HierarchyOracle(hierarchy(graph)));
  }

  @Test
  void searchesThatMeetFindShortestPaths() {
    assertAgreesWithDijkstra(MeetingOracle::new);
  }

  @Test
  void aNetworkWithTooManyShortcutsGetsNoHierarchy() {
    List<Link> links = new ArrayList<>();
    for (int a = 0; a < 10; a++) {
      for (int b = 0; b < a; b++) {
        links.add(Link.directed(a, b, 1));
      }
    }
    ArcGraph clique = new ArcGraph(Network.of(10, links));
    assertThat(Elimination.within(clique, 1000, 120)).isPresent();
    assertThat(Elimination.within(clique, 1000, 119)).isEmpty();
  }

  private static Hierarchy hierarchy(ArcGraph graph) {
    return Elimination.within(graph, 1_000_000, 1_000_000).orElseThrow();
  }

  private static void assertAgreesWithDijkstra(Function<ArcGraph, PathOracle> maker) {
    for (int seed = 0; seed < 600; seed++) {
      Problem problem =
          seed % 2 == 0
              ? RandomProblems.irregular(seed, Objective.CONGESTION, 1)
              : RandomProblems.connected(seed, Objective.CONGESTION, 60, 1);
      ArcGraph graph = new ArcGraph(problem.network());
      SplittableRandom random = new SplittableRandom(seed);
      PathOracle oracle = maker.apply(graph);
      Dijkstra plain = new Dijkstra(graph);
      for (int change = 0; change < 2; change++) {
        double[] length =
            graph.perLink(e -> random.nextInt(8) == 0 ? POSITIVE_INFINITY : random.nextInt(4));
        FrozenLengths frozen = new FrozenLengths(graph, () -> hierarchy(graph), length);
        for (Origin origin : Origin.group(problem.demands(), graph.nodeCount)) {
          plain.search(origin.node, new int[0], graph.bySlot(length));
          double[] distances = new double[origin.size()];
          oracle.search(origin, frozen, distances);
          for (int i = 0; i < origin.size(); i++) {
            assertThat(distances[i])
                .as("seed %s", seed)
                .isEqualTo(plain.distance[origin.targets[i]]);
            if (distances[i] < POSITIVE_INFINITY) {
              assertThat(tracedLength(graph, oracle, origin, i, length))
                  .as("seed %s", seed)
                  .isEqualTo(distances[i]);
            }
          }
        }
      }
    }
  }

  private static double tracedLength(
      ArcGraph graph, PathOracle oracle, Origin origin, int i, double[] length) {
    IntList arcs = new IntList();
    oracle.traceBack(origin, i, node -> node == origin.node, arcs);
    int node = origin.targets[i];
    double total = 0;
    for (int arc : arcs.toArray()) {
      assertThat(graph.head[arc]).isEqualTo(node);
      node = graph.tail(arc);
      assertThat(node == origin.node || graph.transit[node]).isTrue();
      total += length[ArcGraph.link(arc)];
    }
    assertThat(node).isEqualTo(origin.node);
    return total;
  }
}
