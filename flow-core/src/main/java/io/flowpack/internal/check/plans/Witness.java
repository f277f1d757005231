package io.flowpack.internal.check.plans;

import io.flowpack.model.Network;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.function.IntFunction;

/**
 * Whoever proposes routings and lengths. All of them are judged, so a wrong one can only fail a
 * plan.
 */
public interface Witness {
  /**
   * Returns, by scenario, a routing on this network for the demands that must be carried.
   *
   * @throws UnroutableDemandException if one has no path with nothing failed
   */
  IntFunction<Routing> routingsOn(Network upgraded);

  /** Returns a routing and lengths for least congestion that are about within this gap. */
  Solution improve(Solution earlier, double gap);
}
