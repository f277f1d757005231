package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;

/** A network, its demands, what to optimize, and how demands may be divided. */
public final class Problem {
  private final Network network;
  private final ImmutableList<Demand> demands;
  private final Objective objective;
  private final FlowKind flow;
  private final ImmutableList<DemandTraits> traits;
  private final boolean limitsPaths;

  private Problem(
      Network network,
      List<Demand> demands,
      Objective objective,
      FlowKind flow,
      List<DemandTraits> traits) {
    this.traits = DemandTraits.compact(traits, demands.size());
    limitsPaths = this.traits.stream().anyMatch(DemandTraits::limitsPaths);
    this.network = network;
    this.demands = ImmutableList.copyOf(demands);
    this.objective = objective;
    this.flow = flow;
    if (network.forcesFlow()) {
      checkForcedFlow();
    } else {
      checkArgument(!demands.isEmpty(), "there are no demands");
    }
    checkCombination();
    for (Demand demand : this.demands) {
      check(demand);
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
   * Returns a problem. Integral flow goes with max-flow and congestion; unsplittable flow with
   * those and upgrade.
   *
   * @throws IllegalArgumentException if the parts do not go together; the message says why
   */
  public static Problem of(
      Network network, List<Demand> demands, Objective objective, FlowKind flow) {
    return new Problem(
        network, demands, requireNonNull(objective), requireNonNull(flow), List.of());
  }

  private void checkForcedFlow() {
    checkArgument(
        objective == Objective.MIN_COST
            && flow == FlowKind.FRACTIONAL
            && demands.size() <= 1
            && network.links().stream().noneMatch(Link::shared)
            && network.nodes().stream().allMatch(Node::transit),
        "lower bounds and negative costs apply only to min-cost flow of one commodity, on one-way"
            + " links and nodes that allow transit");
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
        objective != Objective.CONCURRENT,
        "%s flow cannot be concurrent, which scales every demand by a fraction; use the objective"
            + " congestion",
        flow);
    checkArgument(
        objective != Objective.MIN_COST,
        "%s flow is not offered with min-cost, because even fitting it within capacity is NP-hard;"
            + " use the objective congestion",
        flow);
    checkArgument(
        objective != Objective.UPGRADE || flow == FlowKind.UNSPLITTABLE,
        "integral flow is not offered with upgrade; use unsplittable or fractional flow");
  }

  private void check(Demand demand) {
    checkArgument(
        network.hasNode(demand.source()) && network.hasNode(demand.target()),
        "%s ends outside the network",
        demand);
    double amount = demand.amount();
    if (Double.isInfinite(amount)
        && (objective != Objective.MAX_FLOW || flow == FlowKind.UNSPLITTABLE)) {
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
    return demands;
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
    return new Problem(
        network, demands, objective, flow, demands.size() == traits.size() ? traits : List.of());
  }

  /** Returns the same network and demands under another question. */
  public Problem asking(Objective objective, FlowKind flow) {
    return new Problem(network, demands, objective, flow, traits);
  }

  /** Returns this problem with these traits, one for each demand. */
  public Problem withTraits(List<DemandTraits> traits) {
    return traits.isEmpty() && this.traits.isEmpty()
        ? this
        : new Problem(network, demands, objective, flow, traits);
  }

  /** Returns what more is known of a demand. */
  public DemandTraits traits(int demand) {
    return traits.isEmpty() ? DemandTraits.NONE : traits.get(demand);
  }

  /** Returns whether the traits of any demand rule out a path. */
  public boolean limitsPaths() {
    return limitsPaths;
  }

  ImmutableList<DemandTraits> allTraits() {
    return traits;
  }

  /** Returns the same question about another network with the same nodes. */
  public Problem withNetwork(Network network) {
    return new Problem(network, demands, objective, flow, traits);
  }

  /** Returns a demand's ends in words, such as "from Oslo to Bergen". */
  public String describe(Demand demand) {
    List<Node> nodes = network.nodes();
    return "from "
        + nodes.get(demand.source()).label()
        + " to "
        + nodes.get(demand.target()).label();
  }
}
