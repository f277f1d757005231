package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Objective;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/** Ships chilled goods from either of two plants, through a hub of limited throughput. */
public final class FromEitherPlant {
  private FromEitherPlant() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Graph<String, DefaultWeightedEdge> lanes =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(lanes, "North", "Hub", 1);
    Graphs.addEdgeWithVertices(lanes, "South", "Hub", 2);
    Graphs.addEdgeWithVertices(lanes, "Hub", "Shop", 1);
    DefaultWeightedEdge direct = Graphs.addEdgeWithVertices(lanes, "South", "Shop", 6);

    var shipped =
        Flowpack.on(lanes, lane -> 100)
            .member("Plant", "North", plant -> plant.withCapacity(30))
            .member("Plant", "South", plant -> plant)
            .throughput("Hub", 50, hub -> hub.withCost(1))
            .classLimit("chilled", direct, chilled -> chilled.withCost(9))
            .demand("Plant", "Shop", 60, DemandTraits.NONE.withTrafficClass("chilled"))
            .objective(Objective.MIN_COST)
            .solve();
    System.out.printf(
        "costs %.0f, with %.0f through the hub%n", shipped.value(), shipped.throughput("Hub"));
    shipped
        .routes(0)
        .forEach(r -> System.out.println(r.flow() + " on " + r.path().getVertexList()));
  }
}
