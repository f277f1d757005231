package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.CAPACITY_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.COST_ATTR;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Settings;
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
  public final Optional<String> setupCost;
  public final Optional<String> modules;
  public final Optional<String> moduleSize;
  public final Optional<String> modulePrice;
  public final Optional<String> circuit;
  public final Optional<String> segment;
  public final Optional<String> classes;
  public final Optional<String> classTerms;
  public final Optional<String> count;

  /** The number of members, where the capacity is that of them all. */
  public final Optional<String> countInTotal;

  public final Optional<String> memberSize;
  public final Optional<String> minLinks;

  /** Whether the heading of the capacity says that it is that of a whole bundle. */
  public final boolean capacityIsTotal;

  public LinkAttributes(Collection<String> names, Settings options, Place place, int line)
      throws InputException {
    Roles roles = Roles.of(options);
    capacity =
        options.has(CAPACITY_ATTR) && roles.given(Role.CAPACITY, names).isEmpty()
            ? Optional.of(named(options.get(CAPACITY_ATTR), names, place, line))
            : roles.only(Role.CAPACITY, names, place, line);
    List<String> others =
        names.stream()
            .filter(name -> !capacity.equals(Optional.of(name)) || roles.confirms(Role.COST, name))
            .toList();
    cost =
        options.has(COST_ATTR) && roles.given(Role.COST, names).isEmpty()
            ? Optional.of(named(options.get(COST_ATTR), names, place, line))
            : roles.only(Role.COST, others, place, line);
    upgradeCost = roles.only(Role.UPGRADE_COST, others, place, line);
    setupCost = roles.only(Role.SETUP_COST, others, place, line);
    weight =
        roles
            .first(Role.IGP_WEIGHT, others)
            .filter(
                found ->
                    (!options.has(COST_ATTR) || roles.confirms(Role.IGP_WEIGHT, found))
                        && !cost.equals(Optional.of(found)));
    latency = roles.first(Role.LATENCY, others);
    unit = roles.first(Role.UNIT, others);
    name = roles.first(Role.LINK_NAME, others);
    circuit = roles.first(Role.CIRCUIT, others);
    segment = roles.first(Role.SEGMENT, others);
    classes = roles.first(Role.CLASSES, others);
    classTerms = roles.first(Role.CLASS_TERMS, others);
    capacityIsTotal =
        capacity
            .filter(found -> found.matches("(?is).*(total|aggregate|bundle|\\blag\\b).*"))
            .isPresent();
    count =
        roles
            .first(Role.COUNT, others)
            .filter(found -> !capacityIsTotal || roles.confirms(Role.COUNT, found));
    countInTotal = roles.first(Role.COUNT, others).filter(found -> count.isEmpty());
    memberSize = roles.first(Role.MEMBER_SIZE, others);
    minLinks = roles.first(Role.MIN_LINKS, others);
    modules = roles.first(Role.MODULES, others);
    moduleSize = roles.first(Role.MODULE_SIZE, others).filter(found -> modules.isEmpty());
    modulePrice = roles.first(Role.MODULE_PRICE, others).filter(found -> moduleSize.isPresent());
  }

  /** Finds the name that the user means: exactly, or else ignoring case, punctuation and unit. */
  public static String named(String wanted, Collection<String> names, Place place, int line)
      throws InputException {
    List<String> alike = Roles.meant(wanted, names);
    if (alike.size() != 1) {
      throw place.error(
          line,
          "links have no single attribute "
              + Place.quote(wanted)
              + "; they have "
              + Roles.listed(names));
    }
    return alike.get(0);
  }

  public List<String> numeric() {
    return Stream.of(
            capacity,
            memberSize,
            cost,
            upgradeCost,
            setupCost,
            weight,
            latency,
            moduleSize,
            modulePrice)
        .flatMap(Optional::stream)
        .toList();
  }
}
