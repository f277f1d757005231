package io.flowpack.internal.check;

import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** Each demand's shortest distance, by JGraphT's Dijkstra. */
final class Distances {
  private Distances() {}

  static double[] of(Problem problem, IntToDoubleFunction linkLength) {
    Network network = problem.network();
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    for (int node = 0; node < network.nodes().size(); node++) {
      graph.addVertex(node);
      graph.addVertex(exit(network, node));
    }
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      double length = linkLength.applyAsDouble(e);
      Graphs.addEdge(graph, exit(network, link.source()), link.target(), length);
      if (link.shared()) {
        Graphs.addEdge(graph, exit(network, link.target()), link.source(), length);
      }
    }
    List<Demand> demands = problem.demands();
    double[] distances = new double[demands.size()];
    IntStream.range(0, demands.size())
        .boxed()
        .collect(Collectors.groupingBy(k -> demands.get(k).source()))
        .entrySet()
        .parallelStream()
        .forEach(
            group -> {
              SingleSourcePaths<Integer, DefaultWeightedEdge> paths =
                  new DijkstraShortestPath<>(graph).getPaths(exit(network, group.getKey()));
              group
                  .getValue()
                  .forEach(k -> distances[k] = paths.getWeight(demands.get(k).target()));
            });
    return distances;
  }

  /** Links leave a node that allows no transit from a twin of it, which no link enters. */
  private static int exit(Network network, int node) {
    return network.nodes().get(node).transit() ? node : ~node;
  }
}
