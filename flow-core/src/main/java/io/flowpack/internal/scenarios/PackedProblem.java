package io.flowpack.internal.scenarios;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Booleans;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Area;
import io.flowpack.model.Bundle;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Resource;
import io.flowpack.model.Tunnel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the solvers read of a problem, in arrays that can be sent to another machine. Names stay
 * behind.
 */
final class PackedProblem implements Serializable {
  private static final long serialVersionUID = 1;

  private record PackedLink(
      int source,
      int target,
      double capacity,
      double cost,
      double price,
      boolean shared,
      double latency,
      double weight,
      String circuit,
      String segment,
      @Nullable Area area,
      @Nullable Bundle bundle,
      ImmutableSet<String> riskGroups,
      ImmutableSet<String> classes)
      implements Serializable {
    LinkTraits traits() {
      LinkTraits own =
          LinkTraits.NONE
              .withLatency(latency)
              .withWeight(weight)
              .withCircuit(circuit)
              .withSegment(segment)
              .withRiskGroups(riskGroups)
              .withClasses(classes);
      own = area == null ? own : own.withArea(area);
      return bundle == null ? own : own.withBundle(bundle);
    }
  }

  private record PackedTraits(
      boolean needsProtection,
      @Nullable Protection backup,
      @Nullable Tunnel tunnel,
      String trafficClass,
      int maxHops,
      double maxLatency,
      ImmutableList<ImmutableIntArray> allowedPaths)
      implements Serializable {}

  private final Objective objective;
  private final boolean[] transit;
  private final PackedLink[] links;
  private final ImmutableList<Resource> resources;
  private final ImmutableSet<String> endpoints;
  private final int[] sources;
  private final int[] targets;
  private final double[] amounts;

  /** By demand, for those that have any. */
  private final ImmutableMap<Integer, PackedTraits> traits;

  PackedProblem(Problem problem) {
    Network network = problem.network();
    objective = problem.objective();
    transit = Booleans.toArray(Lists.transform(network.nodes(), Node::transit));
    links =
        IntStream.range(0, network.links().size())
            .mapToObj(
                e -> {
                  Link link = network.links().get(e);
                  return new PackedLink(
                      link.source(),
                      link.target(),
                      link.capacity(),
                      link.cost(),
                      link.upgradeCost(),
                      link.shared(),
                      network.latency(e),
                      network.weight(e),
                      network.traits(e).circuit(),
                      network.traits(e).segment(),
                      network.traits(e).area().orElse(null),
                      network.traits(e).bundle().orElse(null),
                      network.traits(e).riskGroups(),
                      network.traits(e).classes());
                })
            .toArray(PackedLink[]::new);
    resources = network.resources();
    endpoints = network.endpoints();
    sources = problem.demands().stream().mapToInt(Demand::source).toArray();
    targets = problem.demands().stream().mapToInt(Demand::target).toArray();
    amounts = problem.demands().stream().mapToDouble(Demand::amount).toArray();
    traits =
        IntStream.range(0, amounts.length)
            .filter(k -> !problem.traits(k).equals(DemandTraits.NONE))
            .boxed()
            .collect(ImmutableMap.toImmutableMap(k -> k, k -> pack(problem.traits(k))));
  }

  private static PackedTraits pack(DemandTraits own) {
    return new PackedTraits(
        own.needsProtection(),
        own.backup().orElse(null),
        own.tunnel().orElse(null),
        own.trafficClass(),
        own.maxHops(),
        own.maxLatency(),
        own.allowedPaths());
  }

  private DemandTraits traits(int demand) {
    PackedTraits own = traits.get(demand);
    if (own == null) {
      return DemandTraits.NONE;
    }
    DemandTraits known =
        DemandTraits.NONE
            .withProtection(own.needsProtection())
            .withTrafficClass(own.trafficClass())
            .withMaxHops(own.maxHops())
            .withAllowedPaths(own.allowedPaths());
    Protection backup = own.backup();
    known = backup == null ? known : known.withBackup(backup);
    Tunnel tunnel = own.tunnel();
    known = tunnel == null ? known : known.withTunnel(tunnel);
    return Double.isFinite(own.maxLatency()) ? known.withMaxLatency(own.maxLatency()) : known;
  }

  Problem unpack() {
    Network network =
        Network.of(
                IntStream.range(0, transit.length)
                    .mapToObj(node -> Node.of(idOf(node)).withTransit(transit[node]))
                    .toList(),
                Arrays.stream(links)
                    .map(
                        link ->
                            new Link(
                                link.source(),
                                link.target(),
                                link.capacity(),
                                link.cost(),
                                link.price(),
                                link.shared()))
                    .toList())
            .withTraits(Arrays.stream(links).map(PackedLink::traits).toList());
    return Problem.of(
            withResources(network),
            IntStream.range(0, amounts.length)
                .mapToObj(k -> new Demand(sources[k], targets[k], amounts[k]))
                .toList(),
            objective)
        .withTraits(IntStream.range(0, amounts.length).mapToObj(this::traits).toList());
  }

  /** No endpoint may have the id of a node. */
  private String idOf(int node) {
    return Stream.iterate(Integer.toString(node), id -> "#" + id)
        .filter(id -> !endpoints.contains(id))
        .findFirst()
        .orElseThrow();
  }

  /** Endpoints keep their indices even if they have no member left, and ports their capacities. */
  private Network withResources(Network plain) {
    Network network =
        (resources.stream().anyMatch(each -> each.kind().isPort()) ? plain : plain.withoutPorts())
            .withEndpoints(endpoints)
            .withResources(resources);
    return network.withCapacities(
        IntStream.range(0, network.capacities().size())
            .mapToObj(
                e ->
                    e < links.length
                        ? network.links().get(e)
                        : network
                            .capacities()
                            .get(e)
                            .withCapacity(resources.get(e - links.length).capacity())
                            .withUpgradeCost(resources.get(e - links.length).upgradeCost()))
            .toList());
  }
}
