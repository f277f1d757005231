package io.flowpack.io.internal.draft;

import static io.flowpack.io.internal.options.ReadingOptions.CAPACITY_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Capacities or demands, and the one place where their units are worked out. A unit may stand in
 * the cell, in a column beside it, in an option, in the heading, or in a title or the file's
 * header; the first of these that has one counts.
 */
public final class AmountColumn {
  /** A bare number of this many bit/s is plausible among any rates. */
  private static final double PLAUSIBLE_RATE = 1e9;

  /** As in 4.2K, where the letter may be a unit, or may multiply that of the column. */
  private static final Pattern BARE_PREFIX = Pattern.compile(".*\\d ?([kKMGT])");

  private static final double SNMP_CEILING = 0xffffffffL;

  private final NumberReader numbers;
  private final String what;
  private final UnaryOperator<String> spelling;

  /** In bit/s: what a bare number stands for, and what amounts are returned in. */
  private OptionalDouble unit;

  private boolean started;
  private boolean doubtedPrefix;
  private final Settings options;
  private double leastRate = POSITIVE_INFINITY;
  private boolean sawRate;
  private double leastBare = POSITIVE_INFINITY;
  private int lineOfLeastBare;
  private String otherUnit = "";
  private final String heading;
  private boolean volumeIsSettled;

  private AmountColumn(
      NumberReader numbers,
      String what,
      Optional<Double> option,
      Settings options,
      String heading,
      OptionalDouble ofFile) {
    this.numbers = numbers;
    this.what = what;
    this.heading = heading;
    this.options = options;
    spelling = Rates.spelling(options.has(EARLIER_RULES));
    OptionalDouble ofHeading = Rates.ofHeading(spelling.apply(heading));
    unit = option.map(OptionalDouble::of).orElse(ofHeading.isPresent() ? ofHeading : ofFile);
  }

  /** Takes the unit that a title or the file's header names, if one does. */
  public static AmountColumn ofCapacities(
      NumberReader numbers, Settings options, String heading, OptionalDouble ofFile) {
    return new AmountColumn(
        numbers, "capacity", options.find(CAPACITY_UNIT), options, heading, ofFile);
  }

  /**
   * For the capacities of resources. The option may be meant for the links, so a heading or a title
   * wins.
   */
  public static AmountColumn ofResources(
      NumberReader numbers, Settings options, String heading, OptionalDouble ofTitle) {
    return new AmountColumn(
        numbers,
        "capacity",
        options
            .find(CAPACITY_UNIT)
            .filter(unit -> Rates.ofHeading(heading).isEmpty() && ofTitle.isEmpty()),
        options,
        heading,
        ofTitle);
  }

  /** For demands and measured traffic, as for capacities. */
  public static AmountColumn ofTraffic(
      NumberReader numbers, Settings options, String heading, OptionalDouble ofFile) {
    return new AmountColumn(numbers, "demand", options.find(DEMAND_UNIT), options, heading, ofFile);
  }

  /**
   * Takes bytes with no time as the rate that they are read as, if the user has named the column.
   */
  public AmountColumn confirmed(boolean confirmed) {
    volumeIsSettled = confirmed;
    return this;
  }

  public double read(String text, int line) throws InputException {
    return read(text, "", line);
  }

  /**
   * Reads an amount whose unit may be in another cell. The first such unit becomes that of the
   * column.
   */
  public double read(String text, String unitCell, int line) throws InputException {
    OptionalDouble beside =
        unitCell.isEmpty() ? OptionalDouble.empty() : Rates.bitsPerSecond(spelling.apply(unitCell));
    if (!started && unit.isEmpty()) {
      unit = beside;
    }
    double bare = numbers.bare(text, line, what);
    if (!volumeIsSettled && (!started || Double.isNaN(bare) || beside.isPresent())) {
      doubtIfVolume(
          Double.isNaN(bare)
              ? text
              : beside.isPresent()
                  ? text + " " + unitCell
                  : unit.equals(Rates.ofHeading(heading)) && unit.isPresent() ? heading : "",
          line);
    }
    started = true;
    if (Double.isNaN(bare) || beside.isPresent()) {
      sawRate = true;
      return Double.isNaN(bare)
          ? rate(text, beside.isPresent() ? beside : unit, line) / unit.orElse(1)
          : bare * (beside.getAsDouble() / unit.orElse(1));
    }
    noteOtherUnit(unitCell, line);
    if (bare > 0 && bare < leastBare) {
      leastBare = bare;
      lineOfLeastBare = line;
    }
    return bare;
  }

  /** Under Mbps, nobody means 10G as ten billion of those, but 4.2K may be 4,200. */
  private double rate(String text, OptionalDouble stated, int line) throws InputException {
    double rate = numbers.rate(spelling.apply(text), line, what);
    leastRate = rate > 0 ? Math.min(leastRate, rate) : leastRate;
    double one = stated.orElse(1);
    if (one == 1 || options.has(EARLIER_RULES) || !mayMultiply(text, one)) {
      return rate;
    }
    // Under bytes a second, the letter has no other reading.
    if (one >= 1e3 && !doubtedPrefix) {
      doubtedPrefix = true;
      numbers
          .place()
          .doubt(
              line,
              Place.quote(text)
                  + " stands among amounts in "
                  + Rates.name(one)
                  + ", so it may be "
                  + Figures.amount(rate)
                  + " of those, or as many bit/s; for bit/s, write "
                  + Place.quote(text + "bps"),
              Assumption.THOUSANDS);
    }
    return rate * one;
  }

  /** Whether it ends in a letter that makes sense as a multiple of this unit. */
  private static boolean mayMultiply(String text, double unit) {
    Matcher prefix = BARE_PREFIX.matcher(text);
    return prefix.matches()
        && (unit < 1e3 || prefix.group(1).matches(unit < 1e6 ? "[kKM]" : "[kK]"));
  }

  private void doubtIfVolume(String text, int line) {
    if (Rates.namesAVolume(text)) {
      volumeIsSettled = true;
      numbers
          .place()
          .doubt(
              line,
              Place.quote(text)
                  + " names bytes and no time, so it may be a volume and no rate; --column "
                  + what
                  + "=HEADING reads GB as Gbit/s and GiB as GiB/s"
                  + (what.equals("demand") ? ", and --demand-scale converts that" : ""));
    }
  }

  /** Units such as "trucks" need no converting, as long as they are all the same. */
  private void noteOtherUnit(String unitCell, int line) throws InputException {
    if (!unitCell.isEmpty()
        && (unit.isPresent()
            || (!otherUnit.isEmpty() && !Names.key(otherUnit).equals(Names.key(unitCell))))) {
      throw numbers
          .place()
          .error(
              line,
              "the unit "
                  + Place.quote(unitCell)
                  + " cannot be converted to that of the other rows; use one unit, or rates such as"
                  + " Mbps");
    }
    otherUnit = unitCell.isEmpty() ? otherUnit : unitCell;
  }

  /** Returns the unit of all that was read, in bit/s, if there was one. */
  public OptionalDouble finish() {
    if (sawRate && unit.isEmpty() && leastBare < Math.min(leastRate, PLAUSIBLE_RATE)) {
      numbers
          .place()
          .doubt(
              lineOfLeastBare,
              "this "
                  + what
                  + " has no unit, though others have; add one, or give --"
                  + what
                  + "-unit");
    }
    return unit.isEmpty() && sawRate ? OptionalDouble.of(1) : unit;
  }

  /**
   * Takes an amount that was read. SNMP gives 0 for a speed that it does not know, and its largest
   * number for all from 4.3 Gbit/s up, which exports may round.
   */
  public boolean isUnknownSpeed(double amount, boolean ofAPort) {
    double offCeiling = Math.abs(amount * unit.orElse(1) - SNMP_CEILING);
    boolean suspect = (amount == 0 || offCeiling < 6e6) && !options.has(EARLIER_RULES);
    return suspect
        && (ofAPort
            || Names.key(heading).contains("speed")
            || (offCeiling < 2 && (sawRate || unit.isPresent())));
  }

  /** Whether a heading has something in brackets that is neither a known unit nor a time. */
  public static boolean hasUnknownUnit(String heading) {
    String remark = Rates.remark(heading);
    return !remark.isEmpty() && Rates.ofHeading(heading).isEmpty() && !Times.isTime(remark);
  }
}
