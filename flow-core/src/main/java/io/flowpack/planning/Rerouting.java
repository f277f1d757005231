package io.flowpack.planning;

import com.google.common.base.Ascii;

/** How traffic finds its way in each scenario. */
public enum Rerouting {
  /** As well as any routing can. */
  OPTIMAL,
  /** By the IGP weights, with per-hop equal-cost multipath. */
  ECMP;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
