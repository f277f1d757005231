package io.flowpack.internal.tuned.goals;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.TollScale;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a routing within capacities that cannot be exceeded. Tolls aim a little below capacity. If
 * the demands only just fit, or only just do not, that converges very slowly. A solve for the least
 * congestion then proves that they do not fit, or gives a routing that fits, which is mixed with
 * the cheap one.
 */
final class HardLimits {
  /** Far enough above 1 that rounding cannot explain it, and below the capacity tolerance. */
  private static final double OVERLOADED = 1 + 1e-11;

  /** Less room than this is not worth finding. */
  private static final double NO_ROOM = 1e-7;

  /** The links that have no hard limit are unlimited here. */
  private final ArcGraph graph;

  /** A routing within the limits, once one is needed. */
  private @Nullable Primal anchor;

  HardLimits(ArcGraph graph) {
    this.graph = graph;
  }

  void anchorAt(Primal routing) {
    anchor = routing.value <= Primal.FITS ? routing : null;
  }

  boolean appliesTo(int link) {
    return graph.isLimited(link);
  }

  boolean areMetBy(double[] load) {
    return graph.peakUtilization(load) <= Primal.FITS;
  }

  /** Returns the utilization to aim at. The margin may cost a small part of the allowed gap. */
  double level(double allowedGap, double volume) {
    double room = anchor == null ? TollScale.MOST_MARGIN : Math.max(0, 1 - anchor.value) / 2;
    double share = anchor == null ? Tuning.MARGIN : Tuning.LATE_MARGIN;
    return 1 - Math.min(room, TollScale.margin(share * allowedGap, volume));
  }

  /** Returns the flows, with just enough of the anchor mixed in to meet the limits. */
  Optional<Primal> enforcedOn(Flows flows, ToDoubleFunction<double[]> cost) {
    Primal current = Primal.of(cost.applyAsDouble(flows.load), flows);
    return areMetBy(flows.load)
        ? Optional.of(current)
        : Optional.ofNullable(anchor).map(safe -> blend(current, safe, cost));
  }

  private Primal blend(Primal current, Primal safe, ToDoubleFunction<double[]> cost) {
    double[] load = current.load.get();
    double[] safeLoad = safe.load.get();
    double needed = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      double over = load[e] - Primal.FITS * graph.capacity[e];
      if (over > 0) {
        needed = Math.max(needed, over / (load[e] - safeLoad[e]));
      }
    }
    // Rounded up, as 1 − share loses the digits that matter when an overload is huge.
    double share = Math.min(1, needed + 1e-15);
    double[] blended = graph.perLink(e -> (1 - share) * load[e] + share * safeLoad[e]);
    return new Primal(
        cost.applyAsDouble(blended),
        () -> new BlendedRouting(current.routing.get(), safe.routing.get(), share),
        () -> blended);
  }

  /** Returns lengths that prove overload; or else finds the anchor. */
  Optional<Dual> settle(Descent slow, Run run) {
    Goal congestion =
        new CongestionGoal(
            graph, e -> graph.capacity[e] > 0 && slow.isOpen(e), LatencyPenalty.NONE);
    Flows flows = new Flows(slow.flows.instance, run, slow.flows.amounts);
    flows.adopt(slow.flows.byOrigin);
    if (!flows.routeStranded(congestion.startingLengths())) {
      return Optional.empty();
    }
    Descent descent = new Descent(congestion, flows, congestion.firstSharpness(), run);
    Incumbent best = descent.best();
    descent.runUntil(() -> best.bound() > OVERLOADED || fitsWithMostOfItsRoom(best), () -> {});
    if (best.bound() > OVERLOADED) {
      return Optional.of(best.dual());
    }
    anchor = best.primal().filter(primal -> primal.value <= Primal.FITS).orElse(null);
    slow.offerPrimal();
    return Optional.empty();
  }

  private static boolean fitsWithMostOfItsRoom(Incumbent best) {
    return best.value() <= Primal.FITS && 1 - best.value() >= (1 - best.bound()) / 4 - NO_ROOM;
  }
}
