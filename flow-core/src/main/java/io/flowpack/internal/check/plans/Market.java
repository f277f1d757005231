package io.flowpack.internal.check.plans;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.flowpack.internal.check.StatedCircuits;
import io.flowpack.model.Bundle;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Purchase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The verifier's own account of the circuits, and of what is on sale for each. */
final class Market {
  /**
   * A circuit's links, its lowest price for a unit, and the modules that it must be bought in, if
   * any. Its setup cost is paid if anything is added.
   */
  record Circuit(
      List<Integer> links, double price, List<CapacityModule> modules, double setupCost) {}

  final List<Circuit> circuits;

  /** Whether any capacity comes in whole modules. */
  final boolean inModules;

  private final StatedPlan plan;
  private final Network network;
  private final boolean sellsModules;

  Market(StatedPlan plan) {
    this.plan = plan;
    network = plan.study().network();
    sellsModules =
        !plan.modules().isEmpty()
            || IntStream.range(0, network.capacities().size())
                .anyMatch(e -> !network.traits(e).modules().isEmpty());
    circuits = StatedCircuits.asSold(network).stream().map(this::circuit).toList();
    inModules = circuits.stream().anyMatch(circuit -> !circuit.modules().isEmpty());
  }

  private Circuit circuit(List<Integer> links) {
    double cost =
        Collections.max(Lists.transform(links, e -> network.capacities().get(e).upgradeCost()));
    boolean isNew = links.stream().noneMatch(e -> network.capacities().get(e).capacity() > 0);
    double setupCost =
        isNew && plan.withSetupCosts()
            ? Collections.max(Lists.transform(links, e -> network.traits(e).setupCost()))
            : 0;
    Circuit plain =
        !sellsModules || Double.isInfinite(cost)
            ? new Circuit(links, cost, List.of(), setupCost)
            : inModules(links, cost, setupCost);
    double member =
        Collections.max(
            Lists.transform(
                links, e -> network.traits(e).bundle().map(Bundle::memberCapacity).orElse(0.0)));
    if (member == 0 || !plan.whole() || Double.isInfinite(plain.price())) {
      return plain;
    }
    double price =
        plain.modules().stream()
            .filter(module -> module.size() == member)
            .map(CapacityModule::price)
            .min(Double::compare)
            .orElse(member * plain.price());
    return new Circuit(
        links, price / member, List.of(new CapacityModule(member, price)), setupCost);
  }

  private Circuit inModules(List<Integer> links, double cost, double setupCost) {
    List<CapacityModule> onSale =
        plan.modules().isEmpty()
            ? listed(links)
            : plan.modules().stream()
                .map(module -> new CapacityModule(module.size(), cost * module.price()))
                .toList();
    double price =
        onSale.stream()
            .mapToDouble(module -> module.price() / module.size())
            .min()
            .orElse(POSITIVE_INFINITY);
    return new Circuit(links, price, plan.whole() ? onSale : List.of(), setupCost);
  }

  /** Each link offers a size at its lowest price for it, and the circuit pays the highest offer. */
  private List<CapacityModule> listed(List<Integer> links) {
    Map<Double, Double> highest = new HashMap<>();
    for (int e : links) {
      Map<Double, Double> lowest = new HashMap<>();
      network
          .traits(e)
          .modules()
          .forEach(module -> lowest.merge(module.size(), module.price(), Math::min));
      lowest.forEach((size, price) -> highest.merge(size, price, Math::max));
    }
    return highest.entrySet().stream()
        .map(offer -> new CapacityModule(offer.getKey(), offer.getValue()))
        .toList();
  }

  /** Returns the circuit of each purchase. They must have been found to be just the circuits. */
  List<Circuit> inOrderOf(List<Purchase> purchases) {
    Map<Set<Integer>, Circuit> byLinks =
        Maps.uniqueIndex(circuits, circuit -> Set.copyOf(circuit.links()));
    return purchases.stream()
        .map(purchase -> requireNonNull(byLinks.get(Set.copyOf(purchase.links().asList()))))
        .toList();
  }

  /** Returns today's network, with each link's upgrade cost at its circuit's price. */
  Network priced() {
    List<Link> links = new ArrayList<>(network.capacities());
    for (Circuit circuit : circuits) {
      circuit.links().forEach(e -> links.set(e, links.get(e).withUpgradeCost(circuit.price())));
    }
    return network.withCapacities(links);
  }
}
