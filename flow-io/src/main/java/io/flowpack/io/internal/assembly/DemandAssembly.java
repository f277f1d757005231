package io.flowpack.io.internal.assembly;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Turns listed demands, or all pairs, into the model's. */
final class DemandAssembly {
  /**
   * A typical demand this many times smaller or larger than a typical link suggests a lost unit.
   */
  private static final double IMPLAUSIBLE_RATIO = 1e4;

  private DemandAssembly() {}

  /** Returns the demands in the capacities' unit, less the empty ones and those that go nowhere. */
  static List<Demand> resolve(
      DemandList listed, Network network, OptionalDouble capacityUnit, double scale)
      throws InputException {
    boolean bothHaveUnits = listed.unit.isPresent() && capacityUnit.isPresent();
    double toCapacityUnit =
        bothHaveUnits ? listed.unit.getAsDouble() / capacityUnit.getAsDouble() : 1;
    NodeLookup lookup = new NodeLookup(network);
    List<Demand> demands = new ArrayList<>(listed.size());
    for (int i = 0; i < listed.size(); i++) {
      DemandList.Entry entry = listed.get(i);
      int source = lookup.find(listed.place, entry.line(), entry.source());
      int target = lookup.find(listed.place, entry.line(), entry.target());
      double amount = entry.amount() * toCapacityUnit * scale;
      if (amount > 0 && source != target) {
        demands.add(new Demand(source, target, amount));
      }
    }
    if (listed.unit.isPresent() != capacityUnit.isPresent()) {
      warnIfImplausible(listed, network, demands, scale);
    }
    return demands;
  }

  private static void warnIfImplausible(
      DemandList listed, Network network, List<Demand> demands, double scale) {
    double demand =
        demands.stream()
                .mapToDouble(Demand::amount)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN)
            / scale;
    double capacity =
        network.links().stream()
            .mapToDouble(Link::capacity)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    if (demand * IMPLAUSIBLE_RATIO < capacity || demand > capacity * IMPLAUSIBLE_RATIO) {
      listed.place.warn(
          0,
          (listed.unit.isPresent()
                  ? "demands have units but capacities have none"
                  : "capacities have units but demands have none")
              + ", and the largest demand is "
              + Figures.amount(demand)
              + " against links of about "
              + Figures.amount(capacity)
              + "; add units on both sides, or use --demand-scale");
    }
  }

  static List<Demand> allPairs(Place place, int nodes, double amount) throws InputException {
    if ((long) nodes * (nodes - 1) > Limits.MOST_DEMANDS) {
      throw place.error(
          0,
          "all pairs of "
              + nodes
              + " nodes are more than the limit of "
              + Limits.MOST_DEMANDS
              + " demands");
    }
    Limits.checkHeap(place, 0, (double) nodes * (nodes - 1) * Limits.BYTES_PER_ENTRY);
    List<Demand> demands = new ArrayList<>();
    for (int source = 0; source < nodes; source++) {
      for (int target = 0; target < nodes; target++) {
        if (source != target) {
          demands.add(new Demand(source, target, amount));
        }
      }
    }
    return demands;
  }
}
