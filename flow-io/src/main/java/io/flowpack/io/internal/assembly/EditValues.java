package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.Area;
import io.flowpack.model.Bundle;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The amounts in edits, in the units of the input, and what an added circuit is given. */
final class EditValues {
  private final Reading reading;
  private final Network network;
  private final List<Remark> remarks;
  private final Set<Column> doubted = EnumSet.noneOf(Column.class);

  EditValues(Reading reading, List<Remark> remarks) {
    this.reading = reading;
    this.remarks = remarks;
    network = reading.network;
  }

  double capacity(Edit edit) throws InputException {
    return inUnit(edit, quantity(edit, "capacity"), network.rateUnit());
  }

  /** Returns how many members a capacity such as 4x100G names. */
  int members(Edit edit) {
    return reading.options.has(EARLIER_RULES) ? 1 : Numerals.members(edit.get(Column.VALUE));
  }

  double demand(Edit edit) throws InputException {
    Quantity given = quantity(edit, "demand");
    // Where only the demands have a unit, nothing was converted.
    OptionalDouble unit =
        network.rateUnit().isPresent()
            ? network.rateUnit()
            : reading.demandUnits.stream().mapToDouble(each -> each).findFirst();
    if (!given.hasUnit() && unit.isPresent() && given.value() > 0) {
      Optional<Double> stated = reading.options.find(DEMAND_UNIT);
      if (stated.isPresent()) {
        return given.value() * (stated.get() / unit.getAsDouble());
      }
      for (double listed : reading.demandUnits) {
        if (listed != unit.getAsDouble()) {
          throw edit.error(
              "the demands are in "
                  + Rates.name(listed)
                  + " and the links in "
                  + Rates.name(unit.getAsDouble())
                  + ", so this demand needs a unit, as in 10G, or --demand-unit");
        }
      }
    }
    return inUnit(edit, given, unit);
  }

  private static Quantity quantity(Edit edit, String what) throws InputException {
    String text = edit.get(Column.VALUE);
    double bare = edit.numbers().bare(text, edit.line(), what);
    return Double.isNaN(bare)
        ? Quantity.rate(edit.numbers().rate(text, edit.line(), what))
        : Quantity.bare(bare);
  }

  private double inUnit(Edit edit, Quantity given, OptionalDouble unit) {
    if (given.hasUnit() != unit.isPresent() && !doubted.contains(Column.VALUE)) {
      Plausibility.doubtAbout(
              Place.quote(edit.get(Column.VALUE)),
              given,
              unit,
              network.links().stream().mapToDouble(Link::capacity))
          .ifPresent(
              doubt -> {
                doubted.add(Column.VALUE);
                placeOf(edit).doubt(edit.line(), doubt);
              });
    }
    return given.in(unit);
  }

  /** Reads a finite number that is not negative. */
  static double plain(Edit edit, Column column, String what) throws InputException {
    return edit.numbers().cost(edit.get(column), edit.line(), what);
  }

  /** Returns the forward link of an added circuit. */
  Link link(Edit edit, int source, int target) throws InputException {
    return new Link(
        source,
        target,
        capacity(edit),
        edit.has(Column.COST)
            ? plain(edit, Column.COST, "cost")
            : takesWeightAsCost(edit) ? plain(edit, Column.WEIGHT, "weight") : 1,
        edit.has(Column.UPGRADE_COST)
            ? edit.numbers().price(edit.get(Column.UPGRADE_COST), edit.line(), "upgrade cost")
            : 1,
        false);
  }

  /** Where one column of the file holds both, an added circuit gets one number for both too. */
  private boolean takesWeightAsCost(Edit edit) {
    return edit.has(Column.WEIGHT)
        && anyLink(e -> cost(e) != 1)
        && !anyLink(e -> network.weight(e) != cost(e));
  }

  /**
   * An added circuit is in the one area that its ends have in common, unless the edit names
   * another.
   */
  private Optional<Area> area(Edit edit, Link added) throws InputException {
    List<Area> atSource = areasAt(added.source());
    Optional<Area> any =
        IntStream.range(0, network.links().size())
            .mapToObj(e -> network.traits(e).area())
            .flatMap(Optional::stream)
            .findFirst();
    boolean isOspf = any.map(Area::isOspf).orElse(true);
    if (edit.has(Column.AREA)) {
      String text = edit.get(Column.AREA);
      return Optional.of(
          (isOspf ? LinkAreas.ospf(text) : LinkAreas.levels(text))
              .orElseThrow(
                  () ->
                      edit.error(
                          Place.quote(text)
                              + (isOspf
                                  ? " is no OSPF area"
                                  : " is none of the IS-IS levels 1, 2 and 1-2"))));
    }
    List<Area> common = areasAt(added.target()).stream().filter(atSource::contains).toList();
    // Level 1 between two areas would make them one.
    if (common.size() == 1 && (isOspf || !network.hasAreas() || !common.get(0).isInLevelOne())) {
      return Optional.of(common.get(0));
    }
    if (network.hasAreas()) {
      placeOf(edit)
          .doubt(
              edit.line(),
              "the added circuit could be in more than one "
                  + (isOspf ? "area; give one, as in area=0" : "level; give one, as in area=2"),
              Topic.WEIGHT);
    }
    return any.filter(area -> !network.hasAreas());
  }

  private List<Area> areasAt(int node) {
    return IntStream.range(0, network.links().size())
        .filter(
            e -> network.links().get(e).source() == node || network.links().get(e).target() == node)
        .mapToObj(e -> network.traits(e).area())
        .flatMap(Optional::stream)
        .flatMap(
            area ->
                area.isOspf()
                    ? Stream.of(Area.ospf(area.name()))
                    : Stream.of(Area.LEVEL_1, Area.LEVEL_2)
                        .filter(
                            level ->
                                level.isInBackbone() ? area.isInBackbone() : area.isInLevelOne()))
        .distinct()
        .toList();
  }

  LinkTraits traits(Edit edit, Link added) throws InputException {
    LinkTraits traits = LinkTraits.NONE.withName(edit.get(Column.LINK));
    traits = area(edit, added).map(traits::withArea).orElse(traits);
    traits =
        members(edit) > 1 && added.capacity() > 0
            ? traits.withBundle(new Bundle(added.capacity() / members(edit), 1))
            : traits;
    traits =
        edit.has(Column.WEIGHT) ? traits.withWeight(plain(edit, Column.WEIGHT, "weight")) : traits;
    doubtDefaults(edit);
    return edit.has(Column.LATENCY)
        ? traits.withLatency(
            edit.numbers().latency(edit.get(Column.LATENCY), edit.line(), reading.latencyUnit()))
        : traits;
  }

  /** A default of 1 among links of 100 would draw all the traffic, or all the purchases. */
  private void doubtDefaults(Edit edit) {
    boolean statesCost = edit.has(Column.COST) || takesWeightAsCost(edit);
    doubtIfLacking(
        edit,
        Column.WEIGHT,
        Topic.WEIGHT,
        e -> network.weight(e) != (edit.has(Column.COST) ? cost(e) : 1));
    doubtIfLacking(edit, Column.COST, Topic.COST, e -> !statesCost && cost(e) != 1);
    doubtIfLacking(
        edit,
        Column.LATENCY,
        Topic.LATENCY,
        e ->
            network.latency(e) != (statesCost ? cost(e) : 1)
                && !reading.options.has(DISTANCE_LATENCY));
    doubtIfLacking(
        edit, Column.UPGRADE_COST, Topic.PRICE, e -> network.links().get(e).upgradeCost() != 1);
    if (anyLink(e -> !network.traits(e).modules().isEmpty())) {
      placeOf(edit)
          .warn(
              edit.line(),
              "the added circuit lists no modules, so only --module-size can upgrade it",
              Topic.MODULES);
    }
  }

  private void doubtIfLacking(Edit edit, Column column, Topic topic, IntPredicate statesIt) {
    if (!edit.has(column) && !doubted.contains(column) && anyLink(statesIt)) {
      doubted.add(column);
      placeOf(edit)
          .doubt(
              edit.line(),
              "unlike other links, the added circuit states no "
                  + column
                  + "; give one, as in "
                  + column
                  + "=10",
              Assumption.DEFAULTS,
              topic);
    }
  }

  private boolean anyLink(IntPredicate test) {
    return IntStream.range(0, network.links().size()).anyMatch(test);
  }

  private double cost(int link) {
    return network.links().get(link).cost();
  }

  private Place placeOf(Edit edit) {
    return new Place(edit.origin(), remarks);
  }
}
