package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;
import static io.flowpack.io.internal.options.ReadingOptions.DEFAULT_CAPACITY;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The capacity of each link of a draft, all in one unit, and how each was found. */
final class Capacities {

  /** In bit/s, if the file or an option gives one. */
  final OptionalDouble unit;

  private final Draft draft;
  private final Optional<String> attribute;
  private final double[] amounts;

  /** By link, where a column states it. */
  private final Map<Integer, Double> memberSizes = new HashMap<>();

  private final int unstated;
  private final Optional<String> count;

  /** Whether the user or the format says that it multiplies the capacity. */
  private final boolean countIsChosen;

  /** Whether any is written like 4x10G. */
  boolean hasMultiples;

  private boolean doubtedCount;
  private String filledWith = "";

  Capacities(Draft draft, LinkAttributes attributes, Settings options, boolean unlimitedByDefault)
      throws InputException {
    this.draft = draft;
    attribute = attributes.capacity;
    count = attributes.count.or(() -> draft.lanes);
    amounts = new double[draft.links.size()];

    Roles roles = Roles.of(options);
    countIsChosen =
        count.filter(name -> roles.confirms(Role.COUNT, name)).isPresent()
            || attributes.count.isEmpty();
    AmountColumn column =
        AmountColumn.ofCapacities(draft.numbers, options, attribute.orElse(""), draft.unit)
            .confirmed(roles.confirms(Role.CAPACITY, attribute.orElse("")));
    List<Integer> lacking = new ArrayList<>();
    for (int i = 0; i < amounts.length; i++) {
      Draft.RawLink raw = draft.links.get(i);
      String text = raw.text(attribute);
      double amount = text.isEmpty() ? 0 : column.read(text, raw.text(attributes.unit), raw.line());
      if (text.isEmpty() || column.isUnknownSpeed(amount, /* ofAPort= */ false)) {
        lacking.add(i);
        draft.hasUnknownSpeeds |= !text.isEmpty();
      } else {
        amounts[i] = timesCount(amount, raw);
        hasMultiples |= Numerals.members(text) > 1;
      }
      if (attributes.memberSize.isPresent()
          && !NameLists.meansNothing(raw.text(attributes.memberSize))) {
        memberSizes.put(
            i, column.read(raw.text(attributes.memberSize), raw.text(attributes.unit), raw.line()));
      }
    }
    unstated = lacking.size();
    OptionalDouble stated = column.finish();
    Optional<Quantity> given = options.find(DEFAULT_CAPACITY);
    unit =
        stated.isEmpty()
                && unstated == amounts.length
                && given.filter(Quantity::hasUnit).isPresent()
            ? OptionalDouble.of(1)
            : stated;
    if (given.isEmpty() && options.has(CANDIDATES)) {
      lacking.removeIf(
          i ->
              draft.missingCapacityIsZero
                  || !draft.links.get(i).text(attributes.upgradeCost).isEmpty());
      filledWith = "none, so they can be built";
    }
    if (!lacking.isEmpty()) {
      double fallback =
          given.isPresent()
              ? fromOption(given.get())
              : unlimitedByDefault ? unlimited("unlimited, as in NetworkX") : unknown(lacking);
      boolean perMember = attributes.count.isPresent() && !options.has(EARLIER_RULES);
      for (int i : lacking) {
        amounts[i] = perMember ? timesCount(fallback, draft.links.get(i)) : fallback;
      }
    }
  }

  private double timesCount(double each, Draft.RawLink link) throws InputException {
    String members = link.text(count);
    if (members.isEmpty() || Double.isInfinite(each)) {
      return each;
    }
    if (!countIsChosen && !members.matches("\\d+([.,]0+)?")) {
      doubtCount(link, "is no number of members; write one");
      return each;
    }
    double factor =
        draft.numbers.cost(
            members, link.line(), count.equals(draft.lanes) ? "number of lanes" : "count");
    if (!countIsChosen && factor != 1 && Numerals.members(link.text(attribute)) > 1) {
      doubtCount(
          link,
          "may be counted in "
              + Place.quote(link.text(attribute))
              + " already; "
              + Roles.choosing(Role.COUNT, count.orElseThrow())
              + " multiplies them");
    }
    return each * factor;
  }

  private void doubtCount(Draft.RawLink link, String cause) {
    if (!doubtedCount) {
      doubtedCount = true;
      String heading = count.orElseThrow();
      draft.place.doubt(
          link.line(),
          Place.quote(link.text(count))
              + " under "
              + Place.quote(heading)
              + " "
              + cause
              + ", or "
              + Roles.ignoring(heading)
              + " takes the capacity as it stands");
    }
  }

  double of(int link) {
    return amounts[link];
  }

  double memberSize(int link) {
    return memberSizes.getOrDefault(link, 0.0);
  }

  private double fromOption(Quantity given) {
    double amount = given.in(unit);
    filledWith = Figures.amount(amount) + " by --default-capacity";
    Plausibility.check(draft.place, "--default-capacity", given, unit, Arrays.stream(amounts));
    return amount;
  }

  private double unlimited(String why) {
    filledWith = why;
    return POSITIVE_INFINITY;
  }

  private double unknown(List<Integer> lacking) {
    boolean all = lacking.size() == amounts.length;
    if (draft.missingCapacityIsZero && !all) {
      filledWith = "none, so they carry nothing";
      return 0;
    }
    String cause =
        all
            ? "none of the "
                + lacking.size()
                + " links states a capacity; give one with --default-capacity"
                + (draft.missingCapacityIsZero || draft.attributeNames.isEmpty()
                    ? ""
                    : ", or choose among "
                        + Roles.listed(draft.attributeNames)
                        + " with --capacity-attr or --column capacity=HEADING")
            : "the capacity is empty for "
                + lacking.size()
                + " of "
                + amounts.length
                + " links, first on this line; fill it in, or give one with --default-capacity";
    if (draft.area.isPresent()) {
      cause =
          "the database states no bandwidth for "
              + lacking.size()
              + " of "
              + amounts.length
              + " links, first on this line; give it with --interfaces or --default-capacity";
    }
    if (draft.hasUnknownSpeeds) {
      cause =
          lacking.size()
              + " of "
              + amounts.length
              + " links have no known speed, first on this line. SNMP states 0 for one that it does"
              + " not know, and an ifSpeed of 4294967295 for all from 4.3 Gbit/s up; export"
              + " ifHighSpeed, fill them in, or give --default-capacity";
    }
    draft.place.doubt(draft.links.get(lacking.get(0)).line(), cause, Topic.CAPACITY);
    return unlimited("unknown");
  }

  /** Returns where the capacities came from, in words. */
  String source() {
    if (unstated == amounts.length) {
      return filledWith;
    }
    String heading = attribute.orElseThrow();
    return Place.quote(heading)
        + count.map(lanes -> " × " + Place.quote(lanes)).orElse("")
        + (unit.isPresent() && !unit.equals(Rates.ofHeading(heading))
            ? ", in " + Rates.name(unit.getAsDouble())
            : "")
        + (unstated == 0 ? "" : "; for " + unstated + " links " + filledWith);
  }
}
