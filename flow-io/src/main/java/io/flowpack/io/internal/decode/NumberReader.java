package io.flowpack.io.internal.decode;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Numerals;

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
    return finite(Numerals.parse(text, mark), text, line, what);
  }

  private double finite(double value, String text, int line, String what) throws InputException {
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
    double value = Numerals.parse(text, mark);
    return value == POSITIVE_INFINITY
        ? value
        : notNegative(finite(value, text, line, what), text, line, what);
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
    if (text.isEmpty()) {
      return place.error(line, "the " + what + " is empty");
    }
    boolean date = text.matches("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?:\\d\\d(:\\d\\d)?");
    return place.error(
        line,
        "the "
            + what
            + " "
            + Place.quote(text)
            + " "
            + (date
                ? "is a date or a time; a spreadsheet may have made it of a number such as 2.5"
                : why));
  }

  public Place place() {
    return place;
  }

  /** Reads an amount that has no unit, and may be unlimited; NaN if the text is anything else. */
  public double bare(String text, int line, String what) throws InputException {
    return notNegative(Numerals.parse(text, mark), text, line, what);
  }

  /** Reads a rate such as 10G, in bit/s. */
  public double rate(String text, int line, String what) throws InputException {
    double value = Numerals.parseRate(text, mark);
    if (Double.isNaN(value)) {
      throw unfit(text, line, what, "is not a number or a rate such as 10G");
    }
    return notNegative(value, text, line, what);
  }

  /**
   * Reads a latency, in milliseconds.
   *
   * @param unit the milliseconds that a bare number stands for
   */
  public double latency(String text, int line, double unit) throws InputException {
    double stated =
        Character.isLetter(text.charAt(text.length() - 1))
            ? Durations.parse(text, mark)
            : Double.NaN;
    return Double.isFinite(stated)
        ? notNegative(stated, text, line, "latency")
        : unit * cost(text, line, "latency");
  }

  public DecimalMark mark() {
    return mark;
  }
}
