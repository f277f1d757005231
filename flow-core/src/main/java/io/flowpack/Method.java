package io.flowpack;

import com.google.common.base.Ascii;

/** The algorithm. Both give the same kind of certificate. */
public enum Method {
  /** Multiplicative lengths with path balancing. Fast, and for every objective. */
  TUNED,
  /**
   * Young's packing algorithm on JGraphT's Dijkstra, whose work grows as 1/ε². For fractional
   * concurrent flow, congestion and max-flow, and for integral max-flow.
   */
  PACKING;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
