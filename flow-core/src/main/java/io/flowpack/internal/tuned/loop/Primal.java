package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.Link;
import io.flowpack.model.Routing;
import java.util.function.Supplier;

/** A valid routing and its value. The routing is spelled out only if it ends as the best. */
public final class Primal {
  /**
   * The most utilization that counts as within capacity. Half the tolerance is left for whoever
   * checks.
   */
  public static final double FITS = 1 + Link.CAPACITY_TOLERANCE / 2;

  public final double value;
  public final Supplier<Routing> routing;
  public final Supplier<double[]> load;

  public Primal(double value, Supplier<Routing> routing, Supplier<double[]> load) {
    this.value = value;
    this.routing = routing;
    this.load = load;
  }

  /** Returns the flows just as they are. */
  public static Primal of(double value, Flows flows) {
    OriginFlow[] byOrigin = flows.byOrigin;
    double[] load = flows.load;
    return new Primal(value, () -> new TrieRouting(flows.instance, byOrigin, 1), () -> load);
  }
}
