package io.flowpack.internal.deploy;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.goals.LatencyPenalty;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.List;

/**
 * The routing with the least total latency so far, among those whose value is still certified, and
 * a lower bound on that latency.
 */
final class ShortestKnown {
  /** The share of the allowed gap that may be given up. */
  private static final double VALUE_GIVEN_UP = 0.2;

  /** No routing whose value is v or better has less latency than atZero + perValue·v. */
  private record Bound(double atZero, double perValue) {}

  final LatencyPenalty latency;

  /** The worst value that a search may end on, and the worst that is still certified. */
  final double worstAllowed;

  final double worstCertified;
  private final Instance instance;
  private final boolean maximized;
  private final List<Bound> bounds = new ArrayList<>();
  private Candidate best;

  ShortestKnown(Instance instance, Solution solution, double epsilon) {
    this.instance = instance;
    latency = new LatencyPenalty(instance.latencies());
    maximized = instance.problem.objective().capsDemands();
    best = Candidate.of(instance, solution);
    double room = Math.max(0, (1 + epsilon * (1 - 1e-6)) / (1 + solution.gap()) - 1);
    worstAllowed = worse(best.value, Math.min(VALUE_GIVEN_UP * epsilon, room));
    worstCertified = worse(best.value, room);
  }

  private double worse(double value, double share) {
    return maximized ? value / (1 + share) : value * (1 + share);
  }

  boolean allows(double value) {
    return maximized ? value >= worstAllowed : value <= worstAllowed;
  }

  Candidate best() {
    return best;
  }

  /** Of routings with different values, the shorter may be the further from its own least. */
  void offer(Candidate other, double aim) {
    boolean proved = gapOf(other) <= aim;
    boolean better =
        proved == (gap() <= aim) ? latency.on(other.load) < latency.on(best.load) : proved;
    if (better && allows(other.value) && FewPaths.respects(instance, other.routing)) {
      best = other;
    }
  }

  /** Notes that no routing whose value is v or better has less latency than atZero + perValue·v. */
  void addBound(double atZero, double perValue) {
    if (Double.isFinite(atZero) && Double.isFinite(perValue)) {
      bounds.add(new Bound(atZero, perValue));
    }
  }

  double gap() {
    return gapOf(best);
  }

  /** Returns the share by which a routing's latency may exceed the least at its value. */
  double gapOf(Candidate routing) {
    double least = 0;
    for (Bound bound : bounds) {
      double part = bound.perValue() * routing.value;
      // The two terms may nearly cancel, so their rounding errors are taken off.
      least = Math.max(least, bound.atZero() + part - 1e-12 * Math.abs(part));
    }
    double total = latency.on(routing.load);
    return total <= least ? 0 : total / least - 1;
  }
}
