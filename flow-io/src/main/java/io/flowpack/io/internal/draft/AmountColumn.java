package io.flowpack.io.internal.draft;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.decode.Times;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * Capacities or demands, and the one place where their units are worked out. A unit may stand in
 * the cell, in a column beside it, in an option, in the heading, or in a title or the file's
 * header; the first of these that has one counts.
 */
public final class AmountColumn {
  /** A bare number below this many bit/s, among rates, has most likely lost its unit. */
  private static final double LEAST_PLAUSIBLE_RATE = 1e4;

  private final NumberReader numbers;
  private final String what;
  private final UnaryOperator<String> spelling;

  /** In bit/s: what a bare number stands for, and what amounts are returned in. */
  private OptionalDouble unit;

  private boolean started;
  private boolean sawRate;
  private int suspectLine;
  private String otherUnit = "";
  private final String heading;
  private boolean volumeIsSettled;

  private AmountColumn(
      NumberReader numbers,
      String what,
      Optional<Double> option,
      InputOptions options,
      String heading,
      OptionalDouble ofFile) {
    this.numbers = numbers;
    this.what = what;
    this.heading = heading;
    spelling = Rates.spelling(options);
    OptionalDouble ofHeading =
        heading.equals("LinkSpeedRaw")
            ? OptionalDouble.of(1)
            : Rates.ofHeading(spelling.apply(heading));
    unit = option.map(OptionalDouble::of).orElse(ofHeading.isPresent() ? ofHeading : ofFile);
  }

  /** Takes the unit that a title or the file's header names, if one does. */
  public static AmountColumn ofCapacities(
      NumberReader numbers, InputOptions options, String heading, OptionalDouble ofFile) {
    return new AmountColumn(numbers, "capacity", options.capacityUnit(), options, heading, ofFile);
  }

  /** The same for demands and measured traffic. */
  public static AmountColumn ofTraffic(
      NumberReader numbers, InputOptions options, String heading, OptionalDouble ofFile) {
    return new AmountColumn(numbers, "demand", options.demandUnit(), options, heading, ofFile);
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
          ? numbers.rate(spelling.apply(text), line, what) / unit.orElse(1)
          : bare * (beside.getAsDouble() / unit.orElse(1));
    }
    noteOtherUnit(unitCell, line);
    if (suspectLine == 0 && bare > 0 && bare < LEAST_PLAUSIBLE_RATE) {
      suspectLine = line;
    }
    return bare;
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
  public OptionalDouble finish() throws InputException {
    if (sawRate && suspectLine > 0 && unit.isEmpty()) {
      throw numbers
          .place()
          .error(
              suspectLine,
              "this "
                  + what
                  + " has no unit, though others have; add one, or give --"
                  + what
                  + "-unit");
    }
    return unit.isEmpty() && sawRate ? OptionalDouble.of(1) : unit;
  }

  /** Whether a heading has something in brackets that is neither a known unit nor a time. */
  public static boolean hasUnknownUnit(String heading) {
    String remark = Rates.remark(heading);
    return !remark.isEmpty() && Rates.ofHeading(heading).isEmpty() && !Times.isTime(remark);
  }
}
