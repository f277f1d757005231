package io.flowpack.io.internal.draft;

import static java.util.stream.Collectors.joining;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides which attribute or column holds what. */
public final class LinkAttributes {
  public final Optional<String> capacity;
  public final Optional<String> cost;
  public final Optional<String> upgradeCost;
  public final Optional<String> weight;
  public final Optional<String> latency;
  public final Optional<String> unit;
  public final Optional<String> name;
  public final Optional<String> modules;

  public LinkAttributes(Collection<String> names, InputOptions options, Place place, int line)
      throws InputException {
    capacity =
        options.capacityAttribute().isPresent()
            ? Optional.of(named(options.capacityAttribute().get(), names, place, line))
            : Role.CAPACITY.only(names, place, line, "choose with --capacity-attr");
    List<String> others =
        names.stream().filter(name -> !capacity.equals(Optional.of(name))).toList();
    cost =
        options.costAttribute().isPresent()
            ? Optional.of(named(options.costAttribute().get(), names, place, line))
            : Role.COST.only(others, place, line, "choose with --cost-attr");
    upgradeCost = Role.UPGRADE_COST.only(others, place, line, "rename one of them");
    weight =
        Role.IGP_WEIGHT
            .first(others)
            .filter(found -> options.costAttribute().isEmpty() && !cost.equals(Optional.of(found)));
    latency = Role.LATENCY.first(others);
    unit = Role.UNIT.first(others);
    name = Role.LINK_NAME.first(others);
    modules = Role.MODULES.first(others);
  }

  /** Finds the name that the user means: exactly, or else ignoring case, punctuation and unit. */
  public static String named(String wanted, Collection<String> names, Place place, int line)
      throws InputException {
    List<String> alike =
        names.contains(wanted)
            ? List.of(wanted)
            : names.stream()
                .filter(
                    name ->
                        Names.key(name).equals(Names.key(wanted))
                            || Names.key(Rates.withoutUnit(name)).equals(Names.key(wanted)))
                .toList();
    if (alike.size() != 1) {
      throw place.error(
          line,
          "links have no single attribute " + Place.quote(wanted) + "; they have " + listed(names));
    }
    return alike.get(0);
  }

  public static String listed(Collection<String> names) {
    return names.isEmpty()
        ? "none"
        : names.stream().limit(20).map(Place::quote).collect(joining(", "));
  }

  public List<String> numeric() {
    return Stream.of(capacity, cost, upgradeCost, weight, latency)
        .flatMap(Optional::stream)
        .toList();
  }
}
