package io.flowpack.examples;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.GraphStudy;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Study;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Plans an upgrade and tunes IGP weights on a JGraphT graph. */
public final class SurviveFailures {
  private SurviveFailures() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Graph<String, DefaultWeightedEdge> net = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(net, "Oslo", "Bergen", 100);
    Graphs.addEdgeWithVertices(net, "Oslo", "Trondheim", 40);
    Graphs.addEdgeWithVertices(net, "Trondheim", "Bergen", 40);

    var day = Flowpack.on(net, net::getEdgeWeight).demand("Oslo", "Bergen", 70);
    var night = Flowpack.on(net, net::getEdgeWeight).demand("Oslo", "Trondheim", 60);
    var study = GraphStudy.of(day).period("night", night).failEachCircuit();
    Plan plan = Plan.cheapest(study.toStudy(), Catalog.asListed(), Options.defaults());
    study.added(plan).forEach((edge, added) -> System.out.printf("add %.0f to %s%n", added, edge));

    IgpTuning tuning =
        IgpTuning.of(Study.of(night.toProblem()), IgpRules.weights(), Options.defaults());
    System.out.printf(
        "ECMP from %.2f to %.2f%n", tuning.claim().before(), tuning.claim().congestion());
  }
}
