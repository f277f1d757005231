package io.flowpack.planning;

import com.google.common.base.Ascii;
import io.flowpack.internal.ecmp.SharedForwarding;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;

/** How traffic finds its way in each scenario. */
public enum Rerouting {
  /** As well as any routing can. */
  OPTIMAL,
  /** By the IGP weights, with per-hop equal-cost multipath. */
  ECMP;

  CutOff cutOff(ScenarioSet scenarios) {
    return this == ECMP ? new SharedForwarding(scenarios).cutOff() : new CutOff(scenarios);
  }

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
