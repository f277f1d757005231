package io.flowpack.internal.igp;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.ecmp.FullestLinks;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the search may change, and the weights from which changes are counted. */
public final class SearchSpace {
  /** In place of a highest weight: that of the protocol that today's weights suggest. */
  public static final int AS_TODAY = -1;

  public static final int OSPF_MAXIMUM = 65_535;

  /** One more would take a link out of use. */
  private static final int ISIS_WIDE_MAXIMUM = (1 << 24) - 2;

  /** 0 if the weights stay. */
  final int maxWeight;

  public final int waypoints;
  public final int maxSteered;

  public final FullestLinks.Depth depth;

  final int maxReweighed;

  /** The link that must have the same weight as each, which may be itself. */
  final int[] twin;

  /** The links that keep their weights. */
  final IntPredicate fixed;

  /** Today's weights, made to keep to the rules if weights may change. */
  public final double[] start;

  public SearchSpace(
      Network network,
      int highest,
      List<ImmutableIntArray> sameWeight,
      IntPredicate fixed,
      int waypoints,
      int maxChanges,
      FullestLinks.Depth depth) {
    this.waypoints = waypoints;
    this.depth = depth;
    this.fixed = fixed;
    maxSteered = maxChanges;
    twin = IntStream.range(0, network.capacities().size()).toArray();
    for (ImmutableIntArray circuit : sameWeight) {
      twin[circuit.get(0)] = circuit.get(circuit.length() - 1);
      twin[circuit.get(circuit.length() - 1)] = circuit.get(0);
    }
    WholeWeights today = new WholeWeights(network);
    maxWeight = highest == AS_TODAY ? protocolMaximum(today) : highest;
    if (maxWeight == 0) {
      start = IgpWeights.of(network, e -> true);
      maxReweighed = 0;
      return;
    }
    // Weights that routers could have are real settings, so each that the rules move is a change.
    boolean counted = today.areWhole() && maxChanges < Integer.MAX_VALUE;
    double[] whole = counted ? today.scaled(1, maxWeight) : today.fitted(maxWeight);
    start =
        IntStream.range(0, twin.length).mapToDouble(e -> symmetric(network, whole, e)).toArray();
    checkArgument(
        !today.areWhole()
            || IntStream.range(0, network.links().size())
                .filter(fixed)
                .allMatch(e -> start[e] == network.weight(e)),
        "drained links and shared segments keep their weights, so today's must be at most %s"
            + " (--max-weight)",
        maxWeight);
    int forced =
        counted
            ? (int)
                IntStream.range(0, network.links().size())
                    .filter(
                        e ->
                            start[e] != network.weight(e)
                                && WholeWeights.isWhole(network.weight(e)))
                    .count()
            : 0;
    checkArgument(
        forced <= maxChanges,
        "%s of today's weights must change to be at most %s (--max-weight)%s, which is"
            + " more than --max-changes %s allows",
        forced,
        maxWeight,
        sameWeight.isEmpty() ? "" : " and the same both ways (--symmetric)",
        maxChanges);
    maxReweighed = maxChanges - forced;
  }

  private static int protocolMaximum(WholeWeights today) {
    return today.areWhole() && today.highest() > OSPF_MAXIMUM
        ? (int) Math.max(ISIS_WIDE_MAXIMUM, today.highest())
        : OSPF_MAXIMUM;
  }

  /** A link of no capacity follows its twin, which then keeps its traffic. */
  private double symmetric(Network network, double[] weight, int link) {
    boolean up = network.capacities().get(link).capacity() > 0;
    boolean twinUp = network.capacities().get(twin[link]).capacity() > 0;
    return up == twinUp
        ? Math.max(weight[link], weight[twin[link]])
        : weight[up ? link : twin[link]];
  }

  /** Returns how many changes a setting has if it can take no more of some kind, and else 0. */
  int changesAtCap(Setting setting) {
    int reweighed =
        (int) IntStream.range(0, start.length).filter(e -> setting.weight[e] != start[e]).count();
    int steered = (int) Arrays.stream(setting.via).filter(via -> via.length > 0).count();
    boolean full =
        (maxWeight > 0 && reweighed >= maxReweighed) || (waypoints > 0 && steered >= maxSteered);
    return full ? reweighed + steered : 0;
  }

  public boolean keepsWeights() {
    return maxWeight == 0;
  }
}
