package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Protection;
import io.flowpack.planning.Availability;
import io.flowpack.planning.GraphStudy;
import io.flowpack.planning.Rerouting;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Finds an availability, and reserves a backup path, on a JGraphT graph. */
public final class HowManyNines {
  private HowManyNines() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Graph<String, DefaultWeightedEdge> net = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(net, "Oslo", "Bergen", 7);
    Graphs.addEdgeWithVertices(net, "Oslo", "Trondheim", 8);
    Graphs.addEdgeWithVertices(net, "Trondheim", "Bergen", 9);

    var problem = Flowpack.on(net, edge -> 100).demand("Oslo", "Bergen", 70);
    var study = GraphStudy.of(problem);
    Availability found =
        Availability.of(
            study.toStudy(),
            study.circuitsDown(edge -> 0.01),
            Rerouting.OPTIMAL,
            Options.defaults());
    System.out.printf("fits %.3f%% of the time%n", 100 * found.estimate());

    var reserved = problem.protect(Protection.full(FailureKind.CIRCUITS)).solve();
    System.out.println("working " + reserved.routes(0).get(0).path().getVertexList());
    System.out.println("backup " + reserved.backups(0).get(0).getVertexList());
  }
}
