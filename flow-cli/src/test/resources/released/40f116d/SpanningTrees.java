package io.flowpack.examples;

import com.google.common.primitives.Ints;
import io.flowpack.packing.Answer;
import io.flowpack.packing.Oracle;
import io.flowpack.packing.PackingResult;
import io.flowpack.packing.PackingSolver;
import io.flowpack.packing.RowValues;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.generate.CompleteGraphGenerator;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;

/** Packs spanning trees into a graph of unit capacities, with an oracle of one's own. */
public final class SpanningTrees {
  private SpanningTrees() {}

  /** Prints how many trees fit in the complete graph on six vertices. The optimum is 3. */
  public static void main(String[] args) {
    Graph<Integer, Integer> graph =
        new SimpleGraph<>(
            SupplierUtil.createIntegerSupplier(), SupplierUtil.createIntegerSupplier(), false);
    new CompleteGraphGenerator<Integer, Integer>(6).generateGraph(graph);

    Oracle<Set<Integer>> lightestTree =
        weights -> {
          Graph<Integer, Integer> weighted =
              new AsWeightedGraph<>(graph, weights::get, false, false);
          Set<Integer> tree =
              new KruskalMinimumSpanningTree<>(weighted).getSpanningTree().getEdges();
          return Answer.best(tree, RowValues.sparse(Ints.toArray(tree), edge -> 1));
        };
    PackingResult<Set<Integer>> result =
        PackingSolver.of(lightestTree, graph.edgeSet().size(), 1).pack(0.01);

    System.out.printf(
        "%.2f trees fit, and no more than %.2f%n", 1 / result.value(), 1 / result.bound());
  }
}
