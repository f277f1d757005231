package io.flowpack.io.internal.edits;

import com.google.common.base.Ascii;
import io.flowpack.io.internal.values.Names;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;

/** The cells of an edit, in the order in which a row with no headings has them. */
public enum Column {
  ACTION,
  SOURCE,
  TARGET,
  VALUE,
  LINK,
  WEIGHT,
  ONE_WAY,
  PERIOD,
  COST,
  LATENCY,
  UPGRADE_COST,
  AREA;

  static Optional<Column> named(String heading) {
    return Arrays.stream(values())
        .filter(column -> Names.key(column.name()).equals(Names.key(heading)))
        .findFirst();
  }

  boolean holdsNumbers() {
    return EnumSet.of(VALUE, WEIGHT, COST, LATENCY, UPGRADE_COST).contains(this);
  }

  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
