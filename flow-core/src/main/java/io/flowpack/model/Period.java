package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The demands of one hour, day or year, and the links that are down in it for planned work. A
 * series is a list of these on one network.
 */
public final class Period {
  private final String name;
  private final ImmutableList<Demand> demands;
  private final ImmutableList<DemandTraits> traits;
  private final ImmutableIntArray linksDown;

  private Period(
      String name, List<Demand> demands, List<DemandTraits> traits, ImmutableIntArray linksDown) {
    this.linksDown = linksDown;
    this.name = requireNonNull(name);
    this.demands = ImmutableList.copyOf(demands);
    this.traits = DemandTraits.compact(traits, demands.size());
  }

  /** Returns a period. It may have no demands. */
  public static Period of(String name, List<Demand> demands) {
    return new Period(name, demands, List.of(), ImmutableIntArray.of());
  }

  /** Returns the demands of a problem, with their traits, as a period with no name. */
  public static Period of(Problem problem) {
    return problem.period();
  }

  /** Returns this period with these traits, one for each demand. */
  public Period withTraits(List<DemandTraits> traits) {
    return new Period(name, demands, traits, linksDown);
  }

  /** Returns this period under another name. */
  public Period named(String name) {
    return new Period(name, demands, traits, linksDown);
  }

  /**
   * Returns this period with just these links down, as for maintenance. That is no failure: every
   * demand must still be carried, and the failures of a study come on top of it.
   */
  public Period withLinksDown(ImmutableIntArray links) {
    links.forEach(link -> checkArgument(link >= 0, "there is no link %s to take down", link));
    ImmutableIntArray down = ImmutableIntArray.copyOf(links.stream().distinct().sorted());
    return down.equals(linksDown) ? this : new Period(name, demands, traits, down);
  }

  /** Returns the links that are down in this period, ascending. */
  public ImmutableIntArray linksDown() {
    return linksDown;
  }

  /**
   * Returns the network as it is in this period: links that are down have no capacity, and none can
   * be bought.
   */
  public Network available(Network network) {
    if (linksDown.isEmpty()) {
      return network;
    }
    List<Link> links = new ArrayList<>(network.capacities());
    linksDown.forEach(
        e ->
            links.set(
                e,
                links
                    .get(checkElementIndex(e, links.size(), "link that is down"))
                    .withCapacity(0)
                    .withUpgradeCost(POSITIVE_INFINITY)));
    return network.withCapacities(links);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the demands. */
  public ImmutableList<Demand> demands() {
    return demands;
  }

  /** Returns whether more is known of any demand. */
  public boolean hasTraits() {
    return !traits.isEmpty();
  }

  /** Returns what more is known of a demand. */
  public DemandTraits traits(int demand) {
    return traits.isEmpty() ? DemandTraits.NONE : traits.get(demand);
  }

  /** Returns whether any demand has a {@link Tunnel}. */
  public boolean hasTunnels() {
    return traits.stream().anyMatch(own -> own.tunnel().isPresent());
  }

  /**
   * Returns the period with a backup path for each demand that {@linkplain
   * DemandTraits#needsProtection needs protection}.
   */
  public Period withBackups(Protection protection) {
    return changingTraits(own -> own.needsProtection() ? own.withBackup(protection) : own);
  }

  /** Returns what the first backup path protects against, if any demand has one. */
  public Optional<Protection> protection() {
    return DemandTraits.firstBackup(traits);
  }

  /** Returns the period with no backup path for any demand. */
  public Period withoutBackups() {
    return changingTraits(DemandTraits::withoutBackup);
  }

  private Period changingTraits(UnaryOperator<DemandTraits> change) {
    Map<DemandTraits, DemandTraits> changed = new HashMap<>();
    return withTraits(
        IntStream.range(0, demands.size())
            .mapToObj(k -> changed.computeIfAbsent(traits(k), change))
            .toList());
  }

  /** Returns the period with only those demands whose indices pass the test. */
  public Period keeping(IntPredicate test) {
    List<Integer> kept = IntStream.range(0, demands.size()).filter(test).boxed().toList();
    return new Period(
        name,
        Lists.transform(kept, demands::get),
        traits.isEmpty() ? traits : Lists.transform(kept, traits::get),
        linksDown);
  }

  /**
   * Returns these demands, which are on one network, as they are numbered on another. Nodes go by
   * their ids, and links as {@link Network#linkIndices} says. An allowed path goes with any of its
   * links, and a tunnel with any of its stops.
   *
   * @throws IllegalArgumentException if a demand would lose one of its ends, or all its allowed
   *     paths
   */
  public Period moved(Network from, Network to) {
    return to.isLaidOutAs(from)
        ? this
        : moved(from, new Correspondence(from, to).ends(), to.capacityIndices(from));
  }

  Period moved(Network from, int[] node, ImmutableIntArray link) {
    List<Demand> movedDemands = new ArrayList<>(demands.size());
    List<DemandTraits> movedTraits = new ArrayList<>(traits);
    for (int k = 0; k < demands.size(); k++) {
      Demand demand = demands.get(k);
      int source = node[demand.source()];
      int target = node[demand.target()];
      checkKept(source != Network.NONE && target != Network.NONE, from, demand, "one of its ends");
      movedDemands.add(
          source == demand.source() && target == demand.target()
              ? demand
              : new Demand(source, target, demand.amount()));
      if (!traits(k).allowedPaths().isEmpty()) {
        List<ImmutableIntArray> paths =
            traits(k).allowedPaths().stream()
                .map(path -> ImmutableIntArray.copyOf(path.stream().map(link::get)))
                .filter(path -> !path.contains(Network.NONE))
                .toList();
        // An empty list would allow every path.
        checkKept(!paths.isEmpty(), from, demand, "all its allowed paths");
        movedTraits.set(k, traits(k).withAllowedPaths(paths));
      }
      if (traits(k).tunnel().isPresent()) {
        movedTraits.set(k, withTunnelMoved(movedTraits.get(k), node));
      }
    }
    return new Period(
        name,
        movedDemands,
        movedTraits,
        ImmutableIntArray.copyOf(
            linksDown.stream().map(link::get).filter(e -> e != Network.NONE).sorted()));
  }

  private static DemandTraits withTunnelMoved(DemandTraits own, int[] node) {
    Tunnel tunnel = own.tunnel().orElseThrow();
    ImmutableIntArray stops =
        ImmutableIntArray.copyOf(tunnel.stops().stream().map(stop -> node[stop]));
    return stops.contains(Network.NONE)
        ? own.withoutTunnel()
        : own.withTunnel(new Tunnel(stops, tunnel.isFixedPath()));
  }

  private static void checkKept(boolean kept, Network network, Demand demand, String what) {
    if (!kept) {
      throw new IllegalArgumentException(
          "the demand from "
              + network.ends().get(demand.source()).label()
              + " to "
              + network.ends().get(demand.target()).label()
              + " would lose "
              + what
              + "; remove the demand too, or keep the links with a capacity of 0");
    }
  }

  ImmutableList<DemandTraits> allTraits() {
    return traits;
  }

  /** Returns the period with every demand divided, as by a target utilization. */
  public Period dividedBy(double divisor) {
    return divisor == 1
        ? this
        : new Period(
            name,
            Lists.transform(demands, d -> d.withAmount(d.amount() / divisor)),
            traits,
            linksDown);
  }

  /**
   * Returns a problem of these demands, on the links that are {@link #available}; see {@link
   * Problem#of(Network, List, Objective, FlowKind)}.
   */
  public Problem on(Network network, Objective objective, FlowKind flow) {
    return Problem.of(available(network), demands, objective, flow).withTraits(traits);
  }
}
