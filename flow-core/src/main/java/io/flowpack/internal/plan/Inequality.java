package io.flowpack.internal.plan;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A limit on every plan that follows from any link lengths in one scenario: Σ length·added ≥ Σ
 * demand·distance − Σ length·capacity. The right side is called the shortfall.
 */
final class Inequality implements Serializable {
  private static final long serialVersionUID = 1;
  final int scenario;
  final int[] links;
  final double[] lengths;
  final double shortfall;

  /** The circuits that can help, and what a unit on each counts for. */
  final int[] circuits;

  final double[] weights;

  /** Takes a length for each link, and a lower limit on Σ demand·distance under them. */
  Inequality(int scenario, double[] length, double travel, ArcGraph graph, Circuits forSale) {
    this(
        scenario,
        IntStream.range(0, graph.linkCount).filter(e -> length[e] > 0).toArray(),
        e -> length[e],
        travel,
        graph,
        forSale);
  }

  Inequality(
      int scenario,
      int[] links,
      IntToDoubleFunction length,
      double travel,
      ArcGraph graph,
      Circuits forSale) {
    this.scenario = scenario;
    this.links = links;
    lengths = Arrays.stream(links).mapToDouble(length).toArray();
    Map<Integer, Double> byCircuit = new TreeMap<>();
    double volume = 0;
    for (int i = 0; i < links.length; i++) {
      volume += lengths[i] * graph.capacity[links[i]];
      if (forSale.isForSale(forSale.ofLink[links[i]])) {
        byCircuit.merge(forSale.ofLink[links[i]], lengths[i], Double::sum);
      }
    }
    shortfall = travel > volume * (1 + 1e-11) ? travel - volume : 0;
    circuits = Ints.toArray(byCircuit.keySet());
    weights = Doubles.toArray(byCircuit.values());
  }

  /** Returns by how much a plan falls short of it; negative if the plan has room. */
  double shortfall(double[] added) {
    double left = shortfall;
    for (int i = 0; i < circuits.length; i++) {
      left -= weights[i] * added[circuits[i]];
    }
    return left;
  }

  /** Returns Σ length·capacity on today's network. */
  double volume(ArcGraph graph) {
    double volume = 0;
    for (int i = 0; i < links.length; i++) {
      volume += lengths[i] * graph.capacity[links[i]];
    }
    return volume;
  }

  double[] byLink(ArcGraph graph) {
    double[] length = new double[graph.linkCount];
    IntStream.range(0, links.length).forEach(i -> length[links[i]] = lengths[i]);
    return length;
  }

  boolean cannotBeMet() {
    return shortfall > 0 && circuits.length == 0;
  }
}
