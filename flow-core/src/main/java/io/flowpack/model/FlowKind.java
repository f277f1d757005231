package io.flowpack.model;

import com.google.common.base.Ascii;

/** How a demand may be divided among paths. */
public enum FlowKind {
  /** Any amounts. */
  FRACTIONAL,
  /** Whole units on each path. */
  INTEGRAL,
  /** One path for each demand. */
  UNSPLITTABLE;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
