package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.CapacityModule;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What can be bought: each circuit's links, and its price for a unit of capacity on all of them.
 */
public final class Circuits implements Serializable {
  private static final long serialVersionUID = 1;
  public final int count;
  public final int[][] links;

  /** Infinite where nothing can be bought. */
  public final double[] price;

  /** What is paid once if anything is added; 0 for a circuit that has capacity today. */
  public final double[] setup;

  /**
   * The modules on sale for each; none where any amount can be bought. Only the master needs them.
   */
  public final transient List<List<CapacityModule>> modules;

  final int[] ofLink;

  public Circuits(
      int[][] links, double[] price, double[] setup, List<List<CapacityModule>> modules) {
    this.setup = setup;
    this.links = links;
    this.price = price;
    this.modules = modules;
    count = links.length;
    ofLink = new int[Arrays.stream(links).mapToInt(own -> own.length).sum()];
    for (int c = 0; c < count; c++) {
      for (int link : links[c]) {
        ofLink[link] = c;
      }
    }
  }

  public boolean inModules() {
    return modules.stream().anyMatch(onSale -> !onSale.isEmpty());
  }

  boolean inModules(int circuit) {
    return !modules.get(circuit).isEmpty();
  }

  public boolean haveSetupCosts() {
    return IntStream.range(0, count).anyMatch(c -> setup[c] > 0 && isForSale(c));
  }

  /** Whether the cheapest fractions are not yet a plan at their own cost. */
  public boolean needSearch() {
    return inModules() || haveSetupCosts();
  }

  double setupCost(double[] added) {
    return IntStream.range(0, count).mapToDouble(c -> added[c] > 0 ? setup[c] : 0).sum();
  }

  double costWithSetups(double[] added) {
    return cost(added) + setupCost(added);
  }

  static long purchases(double[] added) {
    return Arrays.stream(added).filter(amount -> amount > 0).count();
  }

  boolean isForSale(int circuit) {
    return price[circuit] < POSITIVE_INFINITY;
  }

  double cost(double[] added) {
    double cost = 0;
    for (int c = 0; c < count; c++) {
      cost += added[c] > 0 ? price[c] * added[c] : 0;
    }
    return cost;
  }

  double[] each(IntToDoubleFunction amount) {
    return IntStream.range(0, count).mapToDouble(amount).toArray();
  }

  double[] capacity(ArcGraph graph, double[] added) {
    return graph.perLink(e -> graph.capacity[e] + added[ofLink[e]]);
  }

  /**
   * Returns the least to add so that these loads fit. A load within the slack of today's capacity
   * needs nothing.
   */
  public double[] needed(ArcGraph graph, double[] load, double slack) {
    double[] added = new double[count];
    for (int e = 0; e < graph.linkCount; e++) {
      if (load[e] > graph.capacity[e] * slack && isForSale(ofLink[e])) {
        added[ofLink[e]] = Math.max(added[ofLink[e]], load[e] - graph.capacity[e]);
      }
    }
    return added;
  }
}
