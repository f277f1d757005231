package io.flowpack.io.internal.matrices;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;

/** Which entries a matrix may have. */
public enum EntryRule {
  ANY,
  NON_NEGATIVE,
  ZERO_OR_ONE;

  double read(NumberReader numbers, Place place, int line, String text) throws InputException {
    double value = numbers.signed(text, line, "entry");
    if (this == NON_NEGATIVE && value < 0) {
      throw place.error(line, "the entry " + text + " is negative, which only a game allows");
    }
    if (this == ZERO_OR_ONE && value != 0 && value != 1) {
      throw place.error(line, "the entry " + text + " is neither 0 nor 1, as set cover needs");
    }
    return value;
  }
}
