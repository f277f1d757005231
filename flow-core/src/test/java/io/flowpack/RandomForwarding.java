package io.flowpack;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.flowpack.model.Area;
import io.flowpack.model.Bundle;
import io.flowpack.model.Circuit;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Tunnel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives any network areas and bundles, and any demands tunnels, each at random. */
public final class RandomForwarding {
  private RandomForwarding() {}

  /** Many of these leave a backbone in pieces, or some node far from it. */
  public static Network withAreas(Network network, long seed) {
    SplittableRandom random = new SplittableRandom(17 * seed + 1);
    boolean ospf = random.nextBoolean();
    int[] region = random.ints(network.nodes().size(), 0, 3).toArray();
    boolean[] border = new boolean[region.length];
    IntStream.range(0, region.length)
        .forEach(node -> border[node] = region[node] == 0 || random.nextInt(5) < 3);
    List<LinkTraits> traits = traitsOf(network);
    for (Circuit circuit : network.circuits()) {
      Link link = network.links().get(circuit.links().get(0));
      boolean inBackbone = border[link.source()] && border[link.target()];
      int own = region[border[link.source()] ? link.target() : link.source()];
      boolean inside =
          region[link.source()] == region[link.target()] && own > 0 && random.nextBoolean();
      Area area =
          ospf
              ? Area.ospf(inBackbone && !inside ? "0" : "" + own)
              : !inBackbone
                  ? Area.LEVEL_1
                  : !inside
                      ? Area.LEVEL_2
                      : random.nextBoolean()
                          ? Area.BOTH_LEVELS
                          : Area.bothLevels(random.nextInt(1, 9));
      for (int e : circuit.links().toArray()) {
        Link way = network.links().get(e);
        boolean livesThere =
            ospf && !way.shared() && way.source() % 5 == 0 && area.number() == region[way.source()];
        traits.set(
            e,
            traits
                .get(e)
                .withArea(livesThere ? area.withHomeOfSource(area) : area)
                .withWeight(random.nextInt(1, 4)));
      }
    }
    return network.withTraits(traits);
  }

  public static Network withBundles(Network network, long seed) {
    SplittableRandom random = new SplittableRandom(19 * seed + 2);
    List<LinkTraits> traits = traitsOf(network);
    for (Circuit circuit : network.circuits()) {
      int members = random.nextInt(1, 4);
      int minLinks = random.nextInt(4) == 0 ? random.nextInt(1, members + 1) : 1;
      for (int e : circuit.links().toArray()) {
        double capacity = network.links().get(e).capacity();
        if (members > 1 && capacity > 0 && Double.isFinite(capacity)) {
          traits.set(e, traits.get(e).withBundle(new Bundle(capacity / members, minLinks)));
        }
      }
    }
    return network.withTraits(traits);
  }

  private static List<LinkTraits> traitsOf(Network network) {
    return IntStream.range(0, network.links().size())
        .mapToObj(network::traits)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  public static Period withTunnels(Period period, Network network, long seed) {
    SplittableRandom random = new SplittableRandom(23 * seed + 3);
    return period.withTraits(
        IntStream.range(0, period.demands().size())
            .mapToObj(
                k ->
                    tunnel(period.demands().get(k), network, random)
                        .map(period.traits(k)::withTunnel)
                        .orElse(period.traits(k)))
            .toList());
  }

  private static Optional<Tunnel> tunnel(Demand demand, Network network, SplittableRandom random) {
    int nodes = network.nodes().size();
    int kind = random.nextInt(4);
    if (kind == 0) {
      return Optional.of(
              Tunnel.via(
                  random
                      .ints(random.nextInt(1, 3), 0, nodes)
                      .distinct()
                      .filter(node -> node != demand.source() && node != demand.target())
                      .toArray()))
          .filter(tunnel -> !tunnel.stops().isEmpty());
    }
    List<Integer> walk = Lists.newArrayList(demand.source());
    while (kind == 1
        && Math.max(demand.source(), demand.target()) < nodes
        && !walk.contains(demand.target())) {
      int at = Iterables.getLast(walk);
      int[] onward =
          network.links().stream()
              .filter(link -> link.source() == at || (link.shared() && link.target() == at))
              .mapToInt(link -> link.opposite(at))
              .filter(next -> !walk.contains(next))
              .toArray();
      walk.add(onward.length == 0 ? demand.target() : onward[random.nextInt(onward.length)]);
    }
    return walk.size() < 2
        ? Optional.empty()
        : Optional.of(Tunnel.along(Ints.toArray(walk.subList(1, walk.size() - 1))));
  }
}
