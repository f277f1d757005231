package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import io.flowpack.internal.plan.Circuits;
import io.flowpack.model.Bundle;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Circuit;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How capacity is sold. A circuit is bought once for all its links, at the highest upgrade cost
 * among them; one whose cost is infinite cannot be bought. A resource with an upgrade cost is sold
 * like a circuit, and a {@link Bundle} in whole members. Immutable.
 */
public final class Catalog {
  private final ImmutableList<CapacityModule> modules;
  private final boolean whole;
  private final boolean withSetupCosts;

  private Catalog(List<CapacityModule> modules, boolean whole, boolean withSetupCosts) {
    this.withSetupCosts = withSetupCosts;
    this.modules = ImmutableList.copyOf(modules);
    this.whole = whole;
  }

  /**
   * Sells whole modules if the network's links list any, and then only those; else any amount at
   * its upgrade cost. Where the links of a circuit price a size differently, the highest price
   * counts.
   */
  public static Catalog asListed() {
    return new Catalog(List.of(), true, true);
  }

  /** Sells these modules on every circuit, each at its price times the circuit's upgrade cost. */
  public static Catalog of(List<CapacityModule> modules) {
    checkArgument(!modules.isEmpty(), "there are no modules");
    return new Catalog(modules, true, true);
  }

  /** Returns a catalog that sells any amount, at this one's lowest price for a unit. */
  public Catalog inFractions() {
    return new Catalog(modules, false, withSetupCosts);
  }

  /** Returns a catalog that builds new circuits without their links' setup costs. */
  public Catalog withoutSetupCosts() {
    return new Catalog(modules, whole, false);
  }

  /** Returns whether a new circuit pays the highest setup cost of its links. */
  public boolean chargesSetupCosts() {
    return withSetupCosts;
  }

  /** Returns the modules that were given; none if the network's own count. */
  public ImmutableList<CapacityModule> modules() {
    return modules;
  }

  /** Returns whether modules, if there are any, are bought whole. */
  public boolean isWhole() {
    return whole;
  }

  /**
   * Returns the circuits of {@link Network#circuits}, each segment with its ports. Then come each
   * loop, each member with what it sends and receives, and each other resource.
   */
  Circuits circuits(Network network) {
    ListMultimap<Object, Integer> together =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (Circuit circuit : network.circuits()) {
      String segment = network.traits(circuit.links().get(0)).segment();
      together.putAll(
          segment.isEmpty() ? circuit.links().get(0) : segment, circuit.links().asList());
    }
    for (int e = 0; e < network.capacities().size(); e++) {
      Link link = network.capacities().get(e);
      Optional<Resource> resource = network.resource(e);
      if (resource.isPresent() || link.source() == link.target()) {
        together.put(resource.flatMap(Catalog::boughtWith).orElse(e), e);
      }
    }
    return inMembers(
        network,
        circuits(
            network, together.asMap().values().stream().map(Ints::toArray).toArray(int[][]::new)));
  }

  /**
   * A bundle grows by members. One costs what a module of its size does, or else its capacity at
   * the lowest price for a unit.
   */
  private Circuits inMembers(Network network, Circuits sold) {
    double[] price = sold.price.clone();
    List<List<CapacityModule>> onSale = new ArrayList<>(sold.modules);
    for (int c = 0; c < sold.count; c++) {
      double size =
          Arrays.stream(sold.links[c])
              .mapToDouble(e -> network.traits(e).bundle().map(Bundle::memberCapacity).orElse(0.0))
              .max()
              .orElseThrow();
      if (whole && size > 0 && Double.isFinite(price[c])) {
        double each =
            onSale.get(c).stream()
                .filter(module -> module.size() == size)
                .mapToDouble(CapacityModule::price)
                .min()
                .orElse(size * price[c]);
        price[c] = each / size;
        onSale.set(c, List.of(new CapacityModule(size, each)));
      }
    }
    return new Circuits(sold.links, price, sold.setup, onSale);
  }

  private static Optional<Object> boughtWith(Resource resource) {
    return resource.kind().isPort()
        ? Optional.of(resource.name())
        : resource.kind().isMember()
            ? Optional.of(List.of(resource.name(), resource.place()))
            : Optional.empty();
  }

  Circuits circuits(Network network, int[][] links) {
    boolean listed =
        modules.isEmpty()
            && IntStream.range(0, network.links().size())
                .anyMatch(e -> !network.traits(e).modules().isEmpty());
    double[] price = new double[links.length];
    List<List<CapacityModule>> onSale = new ArrayList<>();
    for (int c = 0; c < links.length; c++) {
      double cost =
          Arrays.stream(links[c])
              .mapToDouble(e -> network.capacities().get(e).upgradeCost())
              .max()
              .orElseThrow();
      List<CapacityModule> own =
          Double.isInfinite(cost)
              ? List.of()
              : listed
                  ? listedFor(network, links[c])
                  : modules.stream()
                      .map(module -> new CapacityModule(module.size(), module.price() * cost))
                      .toList();
      price[c] =
          listed || !modules.isEmpty()
              ? own.stream()
                  .mapToDouble(module -> module.price() / module.size())
                  .min()
                  .orElse(POSITIVE_INFINITY)
              : cost;
      onSale.add(whole ? own : List.of());
    }
    return new Circuits(
        links,
        price,
        Arrays.stream(links).mapToDouble(own -> setupCost(network, own)).toArray(),
        onSale);
  }

  /** A circuit that has any capacity is built already. */
  double setupCost(Network network, int[] circuit) {
    return withSetupCosts
            && Arrays.stream(circuit).allMatch(e -> network.capacities().get(e).capacity() == 0)
        ? Arrays.stream(circuit).mapToDouble(e -> network.traits(e).setupCost()).max().orElseThrow()
        : 0;
  }

  /** Each size that a link of the circuit lists, at the highest price that one asks for it. */
  private static List<CapacityModule> listedFor(Network network, int[] circuit) {
    Map<Double, Double> priceBySize = new TreeMap<>();
    for (int e : circuit) {
      network.traits(e).modules().stream()
          .collect(Collectors.toMap(CapacityModule::size, CapacityModule::price, Math::min))
          .forEach((size, price) -> priceBySize.merge(size, price, Math::max));
    }
    return priceBySize.entrySet().stream()
        .map(module -> new CapacityModule(module.getKey(), module.getValue()))
        .toList();
  }

  /**
   * Returns the network with each link's upgrade cost set to its circuit's lowest price for a unit,
   * which is infinite if none is for sale.
   */
  public Network priced(Network network) {
    return priced(network, circuits(network));
  }

  static Network priced(Network network, Circuits circuits) {
    List<Link> links = new ArrayList<>(network.capacities());
    for (int c = 0; c < circuits.count; c++) {
      for (int e : circuits.links[c]) {
        links.set(e, links.get(e).withUpgradeCost(circuits.price[c]));
      }
    }
    return network.withCapacities(links);
  }
}
