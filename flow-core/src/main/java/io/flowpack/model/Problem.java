package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A network, its demands, what to optimize, and how demands may be divided. */
public final class Problem {
  private final Network network;
  private final Period period;
  private final Objective objective;
  private final FlowKind flow;

  private final boolean limitsPaths;
  private final Optional<Protection> protection;
  private final int maxPaths;

  private Problem(
      Network network, Period period, Objective objective, FlowKind flow, int maxPaths) {
    this.network = network;
    this.period = period;
    this.objective = requireNonNull(objective);
    this.flow = requireNonNull(flow);
    this.maxPaths = maxPaths;
    List<DemandTraits> traits = period.allTraits();
    limitsPaths = traits.stream().anyMatch(DemandTraits::limitsPaths);
    protection = period.protection();
    if (network.forcesFlow()) {
      checkForcedFlow();
    } else {
      checkArgument(!demands().isEmpty(), "there are no demands");
    }
    checkCombination();
    protection.ifPresent(this::checkProtection);
    demands().forEach(this::check);
    checkArgument(
        !limitsPaths || !network.forcesFlow(),
        "limits on paths do not go with lower bounds or negative costs");
    for (int k = 0; k < traits.size(); k++) {
      for (ImmutableIntArray path : traits.get(k).allowedPaths()) {
        checkPath(demands().get(k), path);
      }
      if (traits.get(k).tunnel().isPresent()) {
        checkTunnel(demands().get(k), traits.get(k).tunnel().get());
      }
    }
  }

  /**
   * Returns a problem of fractional flow.
   *
   * @throws IllegalArgumentException if there are no demands, or one does not suit the objective
   */
  public static Problem of(Network network, List<Demand> demands, Objective objective) {
    return of(network, demands, objective, FlowKind.FRACTIONAL);
  }

  /**
   * Returns a problem. Integral flow goes with max-flow, congestion and min-cost; unsplittable flow
   * with those and upgrade.
   *
   * @throws IllegalArgumentException if the parts do not go together; the message says why
   */
  public static Problem of(
      Network network, List<Demand> demands, Objective objective, FlowKind flow) {
    return new Problem(network, Period.of("", demands), objective, flow, Integer.MAX_VALUE);
  }

  private void checkForcedFlow() {
    checkArgument(
        objective.paysLinkCosts()
            && flow == FlowKind.FRACTIONAL
            && demands().size() <= 1
            && network.links().stream().noneMatch(Link::shared)
            && network.nodes().stream().allMatch(Node::transit),
        "lower bounds and negative costs apply only to min-cost flow of one commodity, on one-way"
            + " links and nodes that allow transit");
    checkArgument(
        network.isPlain(),
        "lower bounds and negative costs do not go with endpoints, classes, the throughput or"
            + " handling cost of a node, or shared segments");
    for (int e = 0; e < network.links().size(); e++) {
      checkArgument(
          network.traits(e).minimumLoad() <= network.links().get(e).capacity(),
          "the minimum load of link %s is above its capacity",
          e);
    }
  }

  private void checkCombination() {
    if (flow == FlowKind.FRACTIONAL) {
      return;
    }
    checkArgument(
        !objective.scalesDemands(),
        "%s flow cannot be concurrent, which scales every demand by a fraction; use the objective"
            + " congestion",
        flow);
    checkArgument(
        !objective.sharesFairly(), "%s flow cannot be shared fairly, which needs fractions", flow);
    checkArgument(
        !objective.buysCapacity() || flow == FlowKind.UNSPLITTABLE,
        "integral flow is not offered with upgrade; use unsplittable or fractional flow");
  }

  private void checkProtection(Protection kind) {
    checkArgument(
        kind.against() != FailureKind.MEMBERS,
        "backup paths keep off whole circuits, not single members");
    checkArgument(
        period.allTraits().stream().allMatch(own -> own.backup().orElse(kind).equals(kind)),
        "all backup paths must give the same kind of protection");
    checkArgument(
        !objective.capsDemands() && !objective.sharesFairly(),
        "backup paths do not go with the objective %s; they go with concurrent, congestion,"
            + " min-cost and upgrade",
        objective);
    checkArgument(
        flow != FlowKind.INTEGRAL,
        "backup paths do not go with integral flow; use unsplittable or fractional flow");
    checkArgument(
        !limitsPaths,
        "backup paths do not go with limits on hops or latency, or with lists of allowed paths");
    checkArgument(
        !network.forcesFlow(), "backup paths do not go with lower bounds or negative costs");
    checkArgument(
        !usesEndpoints(),
        "backup paths do not go with endpoints, whose traffic moves to another member; failures and"
            + " plan cover that");
    checkArgument(
        !kind.partial() || !network.restrictsClasses,
        "partial protection does not go with links that only some classes may use");
    checkArgument(
        !kind.partial()
            || network.resources().stream()
                .allMatch(each -> each.capacity() > 0 || each.kind().isPort()),
        "partial protection does not go with a throughput or a class's limit of 0");
    checkArgument(
        maxPaths == Integer.MAX_VALUE,
        "backup paths do not go with a limit on the number of paths; unsplittable flow gives each"
            + " demand one pair");
  }

  private void checkPath(Demand demand, ImmutableIntArray path) {
    Set<Integer> visited = new HashSet<>(Set.of(demand.source()));
    int node = demand.source();
    boolean valid = true;
    for (int hop = 0; valid && hop < path.length(); hop++) {
      Link link =
          network.links().get(checkElementIndex(path.get(hop), network.links().size(), "link"));
      valid =
          (link.source() == node || (link.shared() && link.target() == node))
              && visited.add(link.opposite(node));
      node = link.opposite(node);
    }
    checkArgument(
        valid && node == demand.target(),
        "the links %s are not a simple path %s",
        path,
        describe(demand));
  }

  private void checkTunnel(Demand demand, Tunnel tunnel) {
    checkArgument(
        (tunnel.isFixedPath() ? tunnel.nodes(demand) : tunnel.stops())
            .stream().allMatch(network::hasNode),
        "the tunnel %s has a stop that is no node, or is a fixed path with an endpoint",
        describe(demand));
  }

  private void check(Demand demand) {
    checkArgument(
        Math.min(demand.source(), demand.target()) >= 0
            && Math.max(demand.source(), demand.target()) < network.ends().size(),
        "%s ends outside the network",
        demand);
    double amount = demand.amount();
    if (Double.isInfinite(amount) && (!objective.capsDemands() || flow == FlowKind.UNSPLITTABLE)) {
      throw new IllegalArgumentException(
          "the demand "
              + describe(demand)
              + " is unlimited, which only fractional or integral max-flow allows");
    }
    if (flow == FlowKind.INTEGRAL && amount != Math.rint(amount)) {
      throw new IllegalArgumentException(
          "integral flow needs whole demands, but the demand "
              + describe(demand)
              + " is "
              + amount);
    }
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the demands, in index order. Repeated pairs stay separate. */
  public ImmutableList<Demand> demands() {
    return period.demands();
  }

  /** Returns what is optimized. */
  public Objective objective() {
    return objective;
  }

  /** Returns how demands may be divided. */
  public FlowKind flow() {
    return flow;
  }

  /** Returns the same question about other demands. If they are as many, they keep the traits. */
  public Problem withDemands(List<Demand> demands) {
    return with(
        network,
        Period.of("", demands)
            .withTraits(demands.size() == demands().size() ? period.allTraits() : List.of()));
  }

  /**
   * Returns the same network and demands under another question, with no limit on the number of
   * paths.
   */
  public Problem asking(Objective objective, FlowKind flow) {
    return new Problem(network, period, objective, flow, Integer.MAX_VALUE);
  }

  /** Returns this problem with these traits, one for each demand. */
  public Problem withTraits(List<DemandTraits> traits) {
    return traits.isEmpty() && period.allTraits().isEmpty()
        ? this
        : with(network, period.withTraits(traits));
  }

  /**
   * Returns this problem with at most this many paths for each demand. The bound stays that for any
   * number.
   */
  public Problem withMaxPaths(int paths) {
    checkArgument(paths > 0, "the most paths must be positive, but is %s", paths);
    checkArgument(
        flow != FlowKind.INTEGRAL && !objective.sharesFairly() && !network.forcesFlow(),
        "the number of paths cannot be limited for integral flow, fair shares, lower bounds or"
            + " negative costs");
    return new Problem(network, period, objective, flow, paths);
  }

  /** See {@link #withMaxPaths}; {@link Integer#MAX_VALUE} unless set. */
  public int maxPaths() {
    return maxPaths;
  }

  /** Returns what more is known of a demand. */
  public DemandTraits traits(int demand) {
    return period.traits(demand);
  }

  /** Returns whether any demand starts or ends at an endpoint. */
  public boolean usesEndpoints() {
    int nodes = network.nodes().size();
    return network.ends().size() > nodes
        && demands().stream()
            .anyMatch(demand -> Math.max(demand.source(), demand.target()) >= nodes);
  }

  /** Returns whether the traits of any demand limit its hops or its latency, or list its paths. */
  public boolean limitsPaths() {
    return limitsPaths;
  }

  /**
   * Returns this problem with a backup path for each demand that {@linkplain
   * DemandTraits#needsProtection needs protection}.
   *
   * @throws IllegalArgumentException for max-flow, fair shares, integral flow or limits on paths
   */
  public Problem withBackups(Protection kind) {
    return with(network, period.withBackups(kind));
  }

  /** Returns what the backup paths protect against, if any demand has one. */
  public Optional<Protection> protection() {
    return protection;
  }

  /** Returns the demands with their traits. It has no name, and no link is down in it. */
  Period period() {
    return period;
  }

  /**
   * Returns the same question about another network, to which the demands are {@linkplain
   * Period#moved moved}.
   */
  public Problem withNetwork(Network network) {
    return with(network, period.moved(this.network, network));
  }

  Problem with(Network other, Period next) {
    return new Problem(
        next.available(other),
        next.named("").withLinksDown(ImmutableIntArray.of()),
        objective,
        flow,
        maxPaths);
  }

  /** Returns a demand's ends in words, such as "from Oslo to Bergen". */
  public String describe(Demand demand) {
    List<Node> nodes = network.ends();
    return "from "
        + nodes.get(demand.source()).label()
        + " to "
        + nodes.get(demand.target()).label();
  }
}
