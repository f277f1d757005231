package io.flowpack.io.internal.stored;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;

/** The name and version with which a stored result begins. */
public record FormatVersion(String name, int version) {
  public static final FormatVersion SOLUTION = new FormatVersion("flowpack-solution", 1);
  public static final FormatVersion FAILURES = new FormatVersion("flowpack-failures", 1);
  public static final FormatVersion JOURNAL = new FormatVersion("flowpack-failures-journal", 1);

  public void check(Place place, int line, String found) throws InputException {
    if (found.equals(toString())) {
      return;
    }
    throw place.error(
        line,
        found.startsWith(name + "/")
            ? "the format " + Place.quote(found) + " needs a newer Flowpack; this one reads " + this
            : "expected the format "
                + this
                + ", but found "
                + (found.isEmpty() ? "none" : Place.quote(found)));
  }

  @Override
  public String toString() {
    return name + "/" + version;
  }
}
