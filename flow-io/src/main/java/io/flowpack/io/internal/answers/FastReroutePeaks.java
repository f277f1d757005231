package io.flowpack.io.internal.answers;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FastReroute;
import io.flowpack.planning.Study;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The two peaks of each scenario under fast reroute, each found when a table first asks for it. */
final class FastReroutePeaks {
  private final Supplier<FastReroute> forwarding;
  private final Map<Contingency, Double> justAfter = new ConcurrentHashMap<>();
  private final Map<Contingency, Double> converged = new ConcurrentHashMap<>();

  FastReroutePeaks(Study study) {
    forwarding = Suppliers.memoize(() -> FastReroute.of(study));
  }

  double justAfter(Contingency scenario) {
    return justAfter.computeIfAbsent(scenario, each -> highest(forwarding.get().justAfter(each)));
  }

  double converged(Contingency scenario) {
    return converged.computeIfAbsent(scenario, each -> highest(forwarding.get().converged(each)));
  }

  private static double highest(ImmutableDoubleArray utilizations) {
    return utilizations.stream().max().orElse(0);
  }
}
