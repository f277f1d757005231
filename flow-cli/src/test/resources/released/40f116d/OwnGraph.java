package io.flowpack.examples;

import io.flowpack.Flowpack;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Routes demands over a JGraphT graph of one's own. */
public final class OwnGraph {
  private OwnGraph() {}

  /** Prints how far the demands can grow, and the paths of the first. */
  public static void main(String[] args) {
    Graph<String, DefaultWeightedEdge> net = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(net, "Oslo", "Bergen", 100);
    Graphs.addEdgeWithVertices(net, "Oslo", "Trondheim", 40);
    Graphs.addEdgeWithVertices(net, "Trondheim", "Bergen", 40);

    var plan = Flowpack.on(net, net::getEdgeWeight).demand("Oslo", "Bergen", 70).solve();
    System.out.printf("can grow %.2f times, and no more than %.2f%n", plan.value(), plan.bound());
    plan.routes(0).forEach(r -> System.out.println(r.flow() + " on " + r.path().getVertexList()));
  }
}
