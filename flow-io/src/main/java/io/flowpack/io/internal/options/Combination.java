package io.flowpack.io.internal.options;

import com.google.common.base.Ascii;

/** How the periods of a series become one matrix. */
public enum Combination {
  /** All demands of all periods at once. */
  SUM,
  /** For each pair of nodes, the period in which it sends most. */
  PEAK;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
