package io.flowpack.io.internal.assembly;

import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Raises a doubt where one side has a unit and the other has none, and it may matter. */
public final class Plausibility {
  /** An amount this many times smaller or larger than a typical link suggests a lost unit. */
  private static final double IMPLAUSIBLE_RATIO = 1e4;

  /** Traffic in the next smaller unit is this many times a link, unless it fills under a tenth. */
  private static final double MOST_OVERLOAD = 100;

  private Plausibility() {}

  /** For an amount given as an option. */
  public static void check(
      Place place, String option, Quantity given, OptionalDouble unit, DoubleStream capacities) {
    doubtAbout(option, given, unit, capacities).ifPresent(doubt -> place.doubt(0, doubt));
  }

  static Optional<String> doubtAbout(
      String what, Quantity given, OptionalDouble unit, DoubleStream capacities) {
    double typical = typical(capacities);
    if (given.hasUnit() == unit.isPresent() || !isImplausible(given.in(unit), typical)) {
      return Optional.empty();
    }
    return Optional.of(
        what
            + " comes to "
            + Figures.amount(given.in(unit))
            + ", against links of about "
            + Figures.amount(typical)
            + (given.hasUnit()
                ? "; name the unit of the links with --capacity-unit"
                : "; give it a unit, as in 10G"));
  }

  /** Bare demands are in the unit of the links, unless their size rules that out. */
  static void checkDemands(DemandList listed, Network network) {
    if (listed.unit.isEmpty() && listed.bytesHeading.isPresent()) {
      listed.place.doubt(
          0,
          Place.quote(listed.bytesHeading.get())
              + " names bytes, but no known unit of rate; if it is bytes a second, add"
              + " --demand-unit byte/s");
    } else if (listed.unit.isEmpty()) {
      checkBareDemands(listed, network);
    } else if (hasBareCapacities(network)) {
      listed.place.doubt(0, bareCapacities(listed.unit.getAsDouble()));
    }
  }

  /** Capacities that are unlimited or not known need no unit. */
  static boolean hasBareCapacities(Network network) {
    return network.rateUnit().isEmpty()
        && network.links().stream().anyMatch(link -> Double.isFinite(link.capacity()));
  }

  static String bareCapacities(double unitOfTraffic) {
    return "this traffic is in "
        + Rates.name(unitOfTraffic)
        + ", but the capacities name no unit; name it, as in --capacity-unit "
        + Rates.name(unitOfTraffic);
  }

  private static void checkBareDemands(DemandList listed, Network network) {
    double largest =
        IntStream.range(0, listed.size())
            .mapToDouble(listed::amount)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    double typical = typical(network.links().stream().mapToDouble(Link::capacity));
    if (isImplausible(largest, typical) || largest > MOST_OVERLOAD * typical) {
      listed.place.doubt(
          0,
          "the capacities are in "
              + Rates.name(network.rateUnit().orElseThrow())
              + ", but this traffic names no unit, and its largest amount is "
              + Figures.amount(largest)
              + " against links of about "
              + Figures.amount(typical)
              + "; name its unit with --demand-unit");
    }
  }

  private static double typical(DoubleStream capacities) {
    return capacities.filter(c -> c > 0 && Double.isFinite(c)).average().orElse(Double.NaN);
  }

  private static boolean isImplausible(double amount, double typical) {
    return amount > 0
        && Double.isFinite(amount)
        && (amount * IMPLAUSIBLE_RATIO < typical || amount > typical * IMPLAUSIBLE_RATIO);
  }
}
