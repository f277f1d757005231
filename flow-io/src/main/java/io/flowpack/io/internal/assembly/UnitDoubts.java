package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.CAPACITY_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;

import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.Demand;
import java.util.List;
import java.util.Optional;

/**
 * Raises a doubt where the links and the demands, or the limits on them, may not be in one unit.
 */
final class UnitDoubts {
  private final Draft draft;
  private final LinkAssembly links;
  private final Settings options;
  private final Optional<String> capacityHeading;

  UnitDoubts(Draft draft, LinkAssembly links, Settings options) {
    this.draft = draft;
    this.links = links;
    this.options = options;
    capacityHeading =
        links.attributes.capacity.filter(
            name ->
                AmountColumn.hasUnknownUnit(name)
                    && !options.has(CAPACITY_UNIT)
                    && !Roles.of(options).confirms(Role.CAPACITY, name));
  }

  /** Takes the demands of each file. */
  void raise(List<DemandList> files, List<Demand> all, boolean limitsLatency) {
    Optional<DemandList> doubtful =
        files.stream().filter(file -> file.doubtfulHeading.isPresent()).findFirst();
    Optional<String> demandHeading = doubtful.flatMap(file -> file.doubtfulHeading);
    // A unit that both sides share needs no converting.
    if (!demandHeading.map(UnitDoubts::remark).equals(capacityHeading.map(UnitDoubts::remark))
        && !all.isEmpty()) {
      capacityHeading
          .filter(heading -> demandHeading.isPresent() || Rates.namesAMultiple(heading))
          .ifPresent(heading -> doubtUnknown(draft.place, heading, Role.CAPACITY));
      demandHeading
          .filter(
              heading ->
                  capacityHeading.isPresent()
                      || links.capacities.unit.isPresent()
                      || Rates.namesAMultiple(heading))
          .ifPresent(heading -> doubtUnknown(doubtful.orElseThrow().place, heading, Role.DEMAND));
    }
    files.stream()
        .filter(file -> file.unit.isPresent())
        .findFirst()
        .ifPresent(
            stated ->
                files.stream()
                    .filter(file -> file.unit.isEmpty() && file.size() > 0)
                    .findFirst()
                    .ifPresent(
                        bare ->
                            bare.place.doubt(
                                0,
                                "these demands name no unit, though those of "
                                    + stated.place.name()
                                    + " are in "
                                    + Rates.name(stated.unit.getAsDouble())
                                    + "; name it in their heading, or with --demand-unit")));
    if (limitsLatency && !options.has(DISTANCE_LATENCY)) {
      doubtLatency(files.stream().anyMatch(file -> file.hasBareLatency));
    }
  }

  private static String remark(String heading) {
    return Names.key(Rates.remark(heading));
  }

  private static void doubtUnknown(Place place, String heading, Role role) {
    place.doubt(
        0,
        Place.quote(Rates.remark(heading))
            + " in "
            + Place.quote(heading)
            + " is no known unit; --"
            + role
            + "-unit names one, and "
            + Roles.choosing(role, heading)
            + " takes the numbers as they stand");
  }

  /** A bare limit is in the unit of whatever stands for the latency, but a time needs times. */
  private void doubtLatency(boolean bareInFiles) {
    Optional<String> latency = links.attributes.latency;
    boolean limitIsTime = options.find(MAX_LATENCY).filter(Quantity::hasUnit).isPresent();
    boolean bare = bareInFiles || (options.has(MAX_LATENCY) && !limitIsTime);
    if (latency.isEmpty()) {
      String cause =
          "paths have a limit on latency, but no column holds the links' latency, whose default is "
              + links
                  .attributes
                  .cost
                  .map(cost -> "their cost, " + Place.quote(cost))
                  .orElse("1 for each link")
              + "; --column latency=HEADING or --distance-latency gives it";
      if (bare && !limitIsTime) {
        draft.place.warn(0, cause);
      } else {
        draft.place.doubt(0, cause, Assumption.DEFAULTS);
      }
    } else if (links.latencyUnit != 1 && bare) {
      draft.place.warn(
          0,
          "a limit on latency has no unit, and was taken to be in that of "
              + Place.quote(latency.get())
              + "; a limit such as 10ms settles it");
    }
  }
}
