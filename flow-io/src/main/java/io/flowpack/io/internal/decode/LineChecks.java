package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;
import java.math.BigDecimal;
import java.util.Collection;

/** Checks that the formats made of lines of words share. */
public final class LineChecks {
  private LineChecks() {}

  /** Refuses a file whose header announces another number of things than it holds. */
  public static void checkCount(Place place, int line, String things, long stated, int found)
      throws InputException {
    if (stated != found) {
      throw place.error(
          line,
          "this line announces "
              + stated
              + " "
              + things
              + ", but there are "
              + found
              + (found < stated ? "; the file may be cut off" : ""));
    }
  }

  /** Refuses a line that does not have the words that its kind needs. */
  public static void checkWords(Place place, Row row, int least, int most, String expected)
      throws InputException {
    if (row.size() < least || row.size() > most) {
      throw place.error(
          row.line(),
          "expected " + expected + ", but found " + Place.quote(String.join(" ", row.cells())));
    }
  }

  /** Refuses supplies that the sinks do not take up exactly. */
  public static void checkBalance(Place place, int line, Collection<Double> supplies)
      throws InputException {
    double supplied = supplies.stream().mapToDouble(amount -> Math.max(0, amount)).sum();
    double taken = supplies.stream().mapToDouble(amount -> Math.max(0, -amount)).sum();
    if (Math.abs(supplied - taken) > 1e-12 * Math.min(supplied, taken)) {
      throw place.error(
          line,
          "supplies add up to "
              + BigDecimal.valueOf(supplied).stripTrailingZeros().toPlainString()
              + ", but sinks take "
              + BigDecimal.valueOf(taken).stripTrailingZeros().toPlainString());
    }
  }
}
