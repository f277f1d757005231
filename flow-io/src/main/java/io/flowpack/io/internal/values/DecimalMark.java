package io.flowpack.io.internal.values;

import com.google.common.base.Ascii;

/** The character between the whole and the fractional part of a number. */
public enum DecimalMark {
  /** As in 1,234.5. */
  POINT,
  /** As in 1.234,5. */
  COMMA;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
