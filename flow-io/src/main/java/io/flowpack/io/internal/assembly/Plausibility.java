package io.flowpack.io.internal.assembly;

import io.flowpack.io.Quantity;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.wording.Figures;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Warns where one side has a unit and the other has none, and their sizes suggest that it matters.
 */
public final class Plausibility {
  /** An amount this many times smaller or larger than a typical link suggests a lost unit. */
  private static final double IMPLAUSIBLE_RATIO = 1e4;

  private Plausibility() {}

  /** For an amount given as an option. */
  public static void check(
      Place place, String option, Quantity given, OptionalDouble unit, DoubleStream capacities) {
    doubtAbout(option, given, unit, capacities).ifPresent(doubt -> place.warn(0, doubt));
  }

  static Optional<String> doubtAbout(
      String what, Quantity given, OptionalDouble unit, DoubleStream capacities) {
    double typical = typical(capacities);
    if (given.isRate() == unit.isPresent() || !isImplausible(given.in(unit), typical)) {
      return Optional.empty();
    }
    return Optional.of(
        what
            + " was read as "
            + Figures.amount(given.in(unit))
            + ", against links of about "
            + Figures.amount(typical)
            + (given.isRate()
                ? "; name the unit of the links with --capacity-unit"
                : "; give it a unit, as in 10G"));
  }

  static void checkDemands(DemandList listed, DoubleStream capacities) {
    double demand =
        IntStream.range(0, listed.size())
            .mapToDouble(listed::amount)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    double typical = typical(capacities);
    if (isImplausible(demand, typical)) {
      listed.place.warn(
          0,
          (listed.unit.isPresent()
                  ? "demands have units but capacities have none"
                  : "capacities have units but demands have none")
              + ", and the largest demand is "
              + Figures.amount(demand)
              + " against links of about "
              + Figures.amount(typical)
              + "; name the missing unit with "
              + (listed.unit.isPresent() ? "--capacity-unit" : "--demand-unit"));
    } else if (listed.unit.isPresent()) {
      listed.place.warn(
          0,
          "demands are in "
              + Rates.name(listed.unit.getAsDouble())
              + ", and capacities, which name no unit, were taken to be the same; --capacity-unit"
              + " Mbps or the like settles it");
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
