package io.flowpack.model;

import com.google.common.base.Ascii;

/** What to optimize. Below, l is a link's length, c its capacity and d a demand. */
public enum Objective {
  /** The largest factor by which all demands fit at once. The bound is Σ l·c / Σ d·dist. */
  CONCURRENT,
  /** The least peak utilization that carries all demands. The bound is Σ d·dist / Σ l·c. */
  CONGESTION,
  /** The most total flow, with demands as caps. The bound is Σ l·c + Σ d·max(0, 1 − dist). */
  MAX_FLOW,
  /** The least cost within capacity. The bound is Σ d·dist − Σ l·c, with dist under cost + l. */
  MIN_COST,
  /** The cheapest added capacity. The bound is Σ d·dist − Σ l·c, with l at most the price. */
  UPGRADE,
  /**
   * Max-min fair shares of demand, none above 1, class by class. The value is the least share in
   * the first class; see {@link FairLevel}.
   */
  FAIR;

  /** Returns whether larger values are better, so that the bound lies above the value. */
  public boolean isMaximized() {
    return this == CONCURRENT || this == MAX_FLOW || this == FAIR;
  }

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name()).replace('_', '-');
  }
}
