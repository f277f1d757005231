package io.flowpack.io.internal.formats;

import com.google.common.base.Ascii;
import io.flowpack.io.internal.decode.NameLists;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.Figures;

/**
 * Counts the cells of a series that hold no measurement. Each counts as no demand, with one warning
 * for all.
 */
final class MissingSamples {
  private int count;
  private int firstLine;

  boolean includes(String cell, int line) {
    boolean missing = NameLists.meansNothing(cell) || Ascii.equalsIgnoreCase(cell, "undefined");
    firstLine = missing && count++ == 0 ? line : firstLine;
    return missing;
  }

  void warn(Place place) {
    if (count > 0) {
      place.warn(
          firstLine,
          Figures.count(count, "missing sample")
              + " counted as no demand, first on this line, so the peak in such a period may be too"
              + " low");
    }
  }
}
