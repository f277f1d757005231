package io.flowpack.io.result;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.text.Place;

/** The name and version with which a stored result begins. */
record FormatVersion(String name, int version) {
  static final FormatVersion SOLUTION = new FormatVersion("flowpack-solution", 1);
  static final FormatVersion FAILURES = new FormatVersion("flowpack-failures", 1);
  static final FormatVersion JOURNAL = new FormatVersion("flowpack-failures-journal", 1);

  void check(Place place, int line, String found) throws InputException {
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
