package io.flowpack.internal.tuned;

import io.flowpack.model.Routing;
import java.util.function.Supplier;

/** A valid routing and its value. The routing is spelled out only if it ends as the best. */
final class Primal {
  final double value;
  final Supplier<Routing> routing;
  final Supplier<double[]> load;

  Primal(double value, Supplier<Routing> routing, Supplier<double[]> load) {
    this.value = value;
    this.routing = routing;
    this.load = load;
  }

  /** Returns the flows just as they are. */
  static Primal of(double value, Flows flows) {
    OriginFlow[] byOrigin = flows.byOrigin;
    double[] load = flows.load;
    return new Primal(value, () -> new TrieRouting(flows.instance, byOrigin, 1), () -> load);
  }
}
