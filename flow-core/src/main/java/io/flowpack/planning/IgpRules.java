package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.internal.ecmp.FullestLinks;
import io.flowpack.internal.igp.SearchSpace;
import io.flowpack.model.Circuit;
import io.flowpack.model.Network;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * What {@link IgpTuning} may change. Immutable.
 *
 * <pre>{@code
 * IgpRules rules = IgpRules.weights().withWaypoints(1).withMaxChanges(10);
 * }</pre>
 */
public final class IgpRules {
  private static final int FULLEST_WITH_MOVES = 10;

  private final int maxWeight;
  private final boolean symmetric;
  private final int waypoints;
  private final int maxChanges;
  private final int drainedWeight;
  private final OptionalInt maxMoves;
  private final OptionalInt fullest;

  private IgpRules(int maxWeight) {
    this(
        maxWeight,
        false,
        0,
        Integer.MAX_VALUE,
        Integer.MAX_VALUE,
        OptionalInt.empty(),
        OptionalInt.empty());
  }

  private IgpRules(
      int maxWeight,
      boolean symmetric,
      int waypoints,
      int maxChanges,
      int drainedWeight,
      OptionalInt maxMoves,
      OptionalInt fullest) {
    this.drainedWeight = drainedWeight;
    this.maxWeight = maxWeight;
    this.symmetric = symmetric;
    this.waypoints = waypoints;
    this.maxChanges = maxChanges;
    this.maxMoves = maxMoves;
    this.fullest = fullest;
  }

  /**
   * Allows whole weights from 1 to 65,535; or, where today's are whole and go beyond that, to the
   * limit of IS-IS wide metrics.
   */
  public static IgpRules weights() {
    return new IgpRules(SearchSpace.AS_TODAY);
  }

  /** Allows whole weights from 1 to this maximum. */
  public static IgpRules weights(int maximum) {
    checkArgument(maximum >= 1, "the highest weight must be at least 1, but is %s", maximum);
    return new IgpRules(maximum);
  }

  /** Allows each demand this many waypoints, and keeps the weights. */
  public static IgpRules waypoints(int count) {
    return new IgpRules(0).withWaypoints(count);
  }

  /** Returns these rules with this many waypoints allowed for each demand. */
  public IgpRules withWaypoints(int count) {
    checkArgument(count >= 1, "the number of waypoints must be at least 1, but is %s", count);
    return new IgpRules(maxWeight, symmetric, count, maxChanges, drainedWeight, maxMoves, fullest);
  }

  /** Returns these rules with the same weight in both directions of each circuit. */
  public IgpRules withSymmetry() {
    checkArgument(maxWeight != 0, "weights can be made symmetric only if they may change");
    return new IgpRules(maxWeight, true, waypoints, maxChanges, drainedWeight, maxMoves, fullest);
  }

  /** Returns these rules with at most this many weights changed, and as many demands steered. */
  public IgpRules withMaxChanges(int count) {
    checkArgument(count >= 0, "the number of changes cannot be negative, but is %s", count);
    return new IgpRules(maxWeight, symmetric, waypoints, count, drainedWeight, maxMoves, fullest);
  }

  /**
   * Returns these rules with waypoints that may differ between periods. From one period to the
   * next, at most this many segments are added or removed; see {@link WaypointSchedule}.
   */
  public IgpRules withMaxMoves(int count) {
    checkArgument(count >= 0, "the number of moves cannot be negative, but is %s", count);
    checkArgument(waypoints > 0, "only waypoints move between periods, and none are allowed");
    return new IgpRules(
        maxWeight, symmetric, waypoints, maxChanges, drainedWeight, OptionalInt.of(count), fullest);
  }

  /**
   * Returns these rules with just this many of the fullest links lowered in turn, each without
   * raising those before it. Unless set it is 1, or 10 {@link #withMaxMoves}, and links that
   * nothing can relieve are passed over and do not count.
   */
  public IgpRules withFullest(int count) {
    checkArgument(count >= 1, "the number of fullest links must be at least 1, but is %s", count);
    return new IgpRules(
        maxWeight,
        symmetric,
        waypoints,
        maxChanges,
        drainedWeight,
        maxMoves,
        OptionalInt.of(count));
  }

  /** Returns the limit on moves, if waypoints may differ between periods. */
  public OptionalInt maxMoves() {
    return maxMoves;
  }

  /**
   * Returns these rules for a protocol with this highest metric. No weight goes beyond it. One that
   * has it today, or more, stays, as that is how routers and links are drained.
   */
  public IgpRules forProtocol(int highestMetric) {
    checkArgument(
        highestMetric >= 1, "the highest metric must be at least 1, but is %s", highestMetric);
    int most =
        maxWeight == SearchSpace.AS_TODAY && highestMetric < SearchSpace.OSPF_MAXIMUM
            ? highestMetric
            : Math.min(maxWeight, highestMetric);
    return new IgpRules(most, symmetric, waypoints, maxChanges, highestMetric, maxMoves, fullest);
  }

  SearchSpace on(Network network) {
    checkArgument(
        waypoints == 0 || network.isPlainButForPorts(),
        "waypoints do not go with endpoints, the throughput or handling cost of a node, or links on"
            + " which classes have their own terms; weights can be tuned with all of those");
    // A router has one weight for all its links on a shared segment, and may have two for a link in
    // both levels.
    IntPredicate fixed =
        e ->
            network.resource(e).isPresent()
                || !network.traits(e).segment().isEmpty()
                || network
                    .traits(e)
                    .area()
                    .filter(area -> area.levelOneWeight().isPresent())
                    .isPresent()
                || (drainedWeight < Integer.MAX_VALUE && network.weight(e) >= drainedWeight);
    return new SearchSpace(
        network,
        maxWeight,
        symmetric
            ? network.circuits().stream()
                .map(Circuit::links)
                .filter(links -> links.stream().noneMatch(fixed))
                .toList()
            : List.of(),
        fixed,
        waypoints,
        maxChanges,
        new FullestLinks.Depth(
            Math.min(
                network.capacities().size(),
                fullest.orElse(maxMoves.isPresent() ? FULLEST_WITH_MOVES : 1)),
            /* passesOver= */ fullest.isEmpty()));
  }
}
