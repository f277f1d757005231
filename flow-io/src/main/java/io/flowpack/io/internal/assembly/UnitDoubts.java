package io.flowpack.io.internal.assembly;

import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.model.Demand;
import java.util.List;
import java.util.Optional;

/** Warns where the links and the demands, or the limits on them, may not be in one unit. */
final class UnitDoubts {
  private final Draft draft;
  private final LinkAssembly links;
  private final InputOptions options;
  private final Optional<String> capacityHeading;

  UnitDoubts(Draft draft, LinkAssembly links, InputOptions options) {
    this.draft = draft;
    this.links = links;
    this.options = options;
    capacityHeading =
        links.attributes.capacity.filter(
            name ->
                AmountColumn.hasUnknownUnit(name)
                    && options.capacityUnit().isEmpty()
                    && !Roles.of(options).confirms(Role.CAPACITY, name));
  }

  /** Takes the demands of each file. */
  void raise(List<DemandList> files, List<Demand> all, boolean limitsLatency) {
    Optional<DemandList> doubtful =
        files.stream().filter(file -> file.doubtfulHeading.isPresent()).findFirst();
    // A unit that both sides share needs no converting.
    boolean shared =
        doubtful
            .flatMap(file -> file.doubtfulHeading)
            .map(UnitDoubts::remark)
            .equals(capacityHeading.map(UnitDoubts::remark));
    if (!shared && !all.isEmpty()) {
      capacityHeading.ifPresent(heading -> warnOfUnknown(draft.place, heading, Role.CAPACITY));
      doubtful.ifPresent(
          file -> warnOfUnknown(file.place, file.doubtfulHeading.orElseThrow(), Role.DEMAND));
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
                            bare.place.warn(
                                0,
                                "these demands name no unit, though those of "
                                    + stated.place.name()
                                    + " are in "
                                    + Rates.name(stated.unit.getAsDouble())
                                    + "; they were taken to be in the unit of the links, and"
                                    + " --demand-unit settles it")));
    if (limitsLatency && !options.distanceLatency()) {
      doubtLatency(files.stream().anyMatch(file -> file.hasBareLatency));
    }
  }

  private static String remark(String heading) {
    return Names.key(Rates.remark(heading));
  }

  private static void warnOfUnknown(Place place, String heading, Role role) {
    place.warn(
        0,
        Place.quote(Rates.remark(heading))
            + " in "
            + Place.quote(heading)
            + " is no known unit, so nothing was converted; --"
            + role
            + "-unit names one, and "
            + Roles.choosing(role, heading)
            + " confirms it");
  }

  private void doubtLatency(boolean bareInFiles) {
    Optional<String> latency = links.attributes.latency;
    if (latency.isEmpty()) {
      draft.place.warn(
          0,
          "paths have a limit on latency, but no column holds the links' latency, so it is "
              + links
                  .attributes
                  .cost
                  .map(cost -> "their cost, " + Place.quote(cost))
                  .orElse("1 for each link")
              + "; --column latency=HEADING or --distance-latency settles it");
    } else if (links.latencyUnit != 1
        && (bareInFiles || (options.maxLatency().isPresent() && !options.maxLatencyIsTime()))) {
      draft.place.warn(
          0,
          "a limit on latency has no unit, and was taken to be in that of "
              + Place.quote(latency.get())
              + "; a limit such as 10ms settles it");
    }
  }
}
