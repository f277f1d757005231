package io.flowpack.internal.scenarios;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * All that a solver needs to know of one scenario. It must not work out one of these from another:
 * a link may be down with no failure.
 *
 * @param period whose demands are sent
 * @param down the links that carry nothing, which must not be changed
 * @param lostCapacity by link, that of the members that have failed in a bundle that is still up
 * @param underFailure whether only the protected demands count, under the target for failures
 */
public record Conditions(
    int period, BitSet down, ImmutableMap<Integer, Double> lostCapacity, boolean underFailure) {
  public Conditions(int period, BitSet down, boolean underFailure) {
    this(period, down, ImmutableMap.of(), underFailure);
  }

  /** Returns the same with all demands sent, under the target for the intact network. */
  public Conditions withAllTraffic() {
    return new Conditions(period, down, lostCapacity, false);
  }

  /** Returns these weights, made infinite for the links that are down. */
  public double[] weights(double[] weight) {
    double[] left = weight.clone();
    down.stream().forEach(link -> left[link] = POSITIVE_INFINITY);
    return left;
  }

  public double lostOn(int link) {
    return lostCapacity.isEmpty() ? 0 : requireNonNull(lostCapacity.getOrDefault(link, 0.0));
  }

  /** Takes a link, its index and its load. */
  public double utilization(Link whole, int link, double load) {
    return load == 0 ? 0 : load / (whole.capacity() - lostOn(link));
  }

  /**
   * Returns the network with no capacity on the links that are down, and without that which is
   * lost.
   */
  public Network on(Network network) {
    List<Link> links = new ArrayList<>(network.capacities());
    lostCapacity.forEach(
        (e, lost) -> links.set(e, links.get(e).withCapacity(links.get(e).capacity() - lost)));
    down.stream()
        .forEach(
            e -> links.set(e, links.get(e).withCapacity(0).withUpgradeCost(POSITIVE_INFINITY)));
    return network.withCapacities(links);
  }

  /** Returns the graph without the capacity that is lost. */
  public ArcGraph reduced(ArcGraph graph) {
    return lostCapacity.isEmpty()
        ? graph
        : graph.withCapacity(graph.perLink(e -> graph.capacity[e] - lostOn(e)));
  }

  /** Returns the loads that would fill the whole capacities as much as these fill what is left. */
  public double[] scaledToWhole(ArcGraph graph, double[] load) {
    return changing(
        load, link -> load[link] * graph.capacity[link] / (graph.capacity[link] - lostOn(link)));
  }

  /**
   * Returns the capacities that these loads need: to a plan, a lost member is so much more load.
   */
  public double[] withLostCapacity(double[] load) {
    return changing(load, link -> load[link] + lostOn(link));
  }

  private double[] changing(double[] load, IntToDoubleFunction ofBundle) {
    if (lostCapacity.isEmpty()) {
      return load;
    }
    double[] changed = load.clone();
    lostCapacity.keySet().forEach(link -> changed[link] = ofBundle.applyAsDouble(link));
    return changed;
  }

  /** Returns Σ length·capacity over what is lost. */
  public double lostVolume(double[] length) {
    return lostCapacity.keySet().stream().mapToDouble(link -> length[link] * lostOn(link)).sum();
  }
}
