package io.flowpack.io.internal.decode;

import io.flowpack.io.InputException;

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
}
