package io.flowpack.io.internal.decode;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import java.util.OptionalDouble;

/** Reads the numbers of one file, and says where and why one is unfit. */
public final class NumberReader {
  private final Place place;
  private final DecimalMark mark;

  public NumberReader(Place place, DecimalMark mark) {
    this.place = place;
    this.mark = mark;
  }

  /** For formats whose numbers are written by programs. */
  public NumberReader(Place place) {
    this(place, DecimalMark.POINT);
  }

  /** Reads a finite number of either sign. */
  public double signed(String text, int line, String what) throws InputException {
    double value = Numerals.parse(text, mark);
    if (!Double.isFinite(value)) {
      throw unfit(text, line, what, "is not a finite number");
    }
    return value;
  }

  /** Reads a finite number that is not negative. */
  public double cost(String text, int line, String what) throws InputException {
    return notNegative(signed(text, line, what), text, line, what);
  }

  /** Reads a number that is not negative, and may be infinite. */
  public double price(String text, int line, String what) throws InputException {
    return Numerals.parse(text, mark) == POSITIVE_INFINITY
        ? POSITIVE_INFINITY
        : cost(text, line, what);
  }

  /** Reads a count or an index. */
  public int whole(String text, int line, String what, int most) throws InputException {
    double value = cost(text, line, what);
    if (value != Math.rint(value)) {
      throw unfit(text, line, what, "is not a whole number");
    }
    if (value > most) {
      throw unfit(text, line, what, "is above the limit of " + most);
    }
    return (int) value;
  }

  private double notNegative(double value, String text, int line, String what)
      throws InputException {
    if (value < 0) {
      throw unfit(text, line, what, "is negative, which is not supported");
    }
    // Adding zero turns a negative zero into a plain one.
    return value + 0.0;
  }

  private InputException unfit(String text, int line, String what, String why) {
    return place.error(
        line,
        text.isEmpty()
            ? "the " + what + " is empty"
            : "the " + what + " " + Place.quote(text) + " " + why);
  }

  /** Starts reading capacities or demands, under a heading that may name their unit. */
  public Amounts amounts(String what, OptionalDouble headingUnit) {
    return new Amounts(what, headingUnit);
  }

  /** A column of amounts, which may be unlimited or carry units. */
  public final class Amounts {
    /** A bare number below this many bit/s, among rates, has most likely lost its unit. */
    private static final double LEAST_PLAUSIBLE_RATE = 1e4;

    private final String what;
    private final OptionalDouble headingUnit;
    private boolean sawUnit;
    private int suspectLine;

    private Amounts(String what, OptionalDouble headingUnit) {
      this.what = what;
      this.headingUnit = headingUnit;
    }

    /** Returns the amount in the heading's unit; without one, rates are in bit/s. */
    public double read(String text, int line) throws InputException {
      double value = Numerals.parse(text, mark);
      if (Double.isNaN(value)) {
        value = Numerals.parseRate(text, mark) / headingUnit.orElse(1);
        sawUnit = true;
      } else if (suspectLine == 0 && value > 0 && value < LEAST_PLAUSIBLE_RATE) {
        suspectLine = line;
      }
      if (Double.isNaN(value)) {
        throw unfit(text, line, what, "is not a number or a rate such as 10G");
      }
      return notNegative(value, text, line, what);
    }

    /** Returns the unit of all that was read, in bit/s, if there was one. */
    public OptionalDouble finish() throws InputException {
      if (sawUnit && suspectLine > 0 && headingUnit.isEmpty()) {
        throw place.error(
            suspectLine,
            "this "
                + what
                + " has no unit, though others have; add one, or name it in the heading, as in \""
                + what
                + " (Gbps)\"");
      }
      return headingUnit.isEmpty() && sawUnit ? OptionalDouble.of(1) : headingUnit;
    }
  }
}
