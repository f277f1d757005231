package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Demand;
import io.flowpack.model.Editor;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Gives any problem endpoints, node limits, classes and a shared segment, each at random. */
public final class RandomResources {
  private static final List<String> CLASSES = List.of("", "cold", "dry");

  private final SplittableRandom random;
  private final Problem plain;
  private final double typical;
  private final List<Resource> resources = new ArrayList<>();

  private RandomResources(long seed, Problem plain) {
    random = new SplittableRandom(seed * 31 + 7);
    this.plain = plain;
    typical =
        plain.network().links().stream()
            .mapToDouble(Link::capacity)
            .filter(c -> c > 0 && c < POSITIVE_INFINITY)
            .findFirst()
            .orElse(3);
  }

  public static Problem on(Problem plain, long seed) {
    return new RandomResources(seed, plain).draw(true);
  }

  public static Problem withoutEndpoints(Problem plain, long seed) {
    return new RandomResources(seed, plain).draw(false);
  }

  private Problem draw(boolean withEndpoints) {
    Network network = withSegment(plain.network());
    int nodes = network.nodes().size();
    if (random.nextBoolean()) {
      for (int node : some(nodes, 1 + nodes / 2)) {
        resources.add(priced(Resource.throughput(node, capacity(3)).withCost(random.nextInt(3))));
      }
    }
    boolean classes = random.nextBoolean();
    if (classes) {
      network = withClasses(network);
    }
    int endpoints = withEndpoints ? random.nextInt(4) : 0;
    for (int i = 0; i < endpoints; i++) {
      addEndpoint("E" + i, nodes);
    }
    network = network.withResources(resources);
    List<Demand> demands = new ArrayList<>();
    for (Demand demand : plain.demands()) {
      int source =
          endpoints > 0 && random.nextInt(3) == 0
              ? nodes + random.nextInt(endpoints)
              : demand.source();
      int target =
          endpoints > 0 && random.nextInt(3) == 0
              ? nodes + random.nextInt(endpoints)
              : demand.target();
      demands.add(source == target ? demand : new Demand(source, target, demand.amount()));
    }
    return Problem.of(network, demands, plain.objective(), plain.flow())
        .withTraits(
            IntStream.range(0, demands.size())
                .mapToObj(
                    k ->
                        plain
                            .traits(k)
                            .withTrafficClass(classes ? CLASSES.get(random.nextInt(3)) : ""))
                .toList());
  }

  private Network withSegment(Network network) {
    if (random.nextInt(3) > 0) {
      return network;
    }
    Editor editor = Editor.of(network, List.of());
    int[] routers = some(network.nodes().size(), 3);
    for (int from : routers) {
      Link port = Link.directed(from, from, typical * random.nextInt(1, 4));
      Arrays.stream(routers)
          .filter(to -> to != from)
          .forEach(
              to ->
                  editor.addLink(
                      new Link(from, to, port.capacity(), 1, 2, false),
                      LinkTraits.NONE.withSegment("lan")));
    }
    return editor.network();
  }

  private Network withClasses(Network network) {
    int links = network.links().size();
    List<LinkTraits> traits =
        IntStream.range(0, links)
            .mapToObj(network::traits)
            .map(
                own ->
                    random.nextInt(8) == 0
                        ? own.withClasses(
                            random.nextBoolean() ? Set.of("cold") : Set.of("cold", "dry"))
                        : own)
            .toList();
    for (int link : some(links, 1 + links / 3)) {
      Resource limit =
          priced(
              Resource.classLimit(random.nextBoolean() ? "cold" : "dry", link)
                  .withCapacity(capacity(1)));
      resources.add(random.nextBoolean() ? limit.withCost(random.nextInt(6)) : limit);
    }
    return network.withTraits(traits);
  }

  private void addEndpoint(String name, int nodes) {
    boolean shares = random.nextInt(3) == 0;
    for (int node : some(nodes, 1 + random.nextInt(3))) {
      Resource terms = priced(Resource.sending(name, node).withCapacity(capacity(2)));
      double share = random.nextInt(1, 4);
      for (Resource member :
          List.of(
              terms,
              Resource.receiving(name, node)
                  .withCapacity(terms.capacity())
                  .withUpgradeCost(terms.upgradeCost()))) {
        resources.add(shares ? member.withShare(share) : member);
      }
    }
  }

  private double capacity(int size) {
    int kind = random.nextInt(40);
    return kind == 0 ? 0 : kind < 10 ? POSITIVE_INFINITY : typical * size * random.nextInt(1, 5);
  }

  private Resource priced(Resource resource) {
    return random.nextInt(5) > 0 ? resource.withUpgradeCost(random.nextInt(1, 4)) : resource;
  }

  private int[] some(int among, int count) {
    return random.ints(0, among).distinct().limit(Math.min(among, count)).toArray();
  }
}
