package io.flowpack.planning;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.ecmp.ScenarioForwarding;
import io.flowpack.internal.ecmp.SharedForwarding;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Objective;
import java.util.function.BiFunction;

/**
 * ECMP in the moment after a failure, beside ECMP after convergence. In that moment traffic runs as
 * before up to the router beside the failure. That uses its other equal next hops if it has any,
 * and else its own shortest paths without what has failed, as under TI-LFA. Safe to share between
 * threads.
 */
public final class FastReroute {
  private final Study study;
  private final ScenarioSet scenarios;
  private final SharedForwarding forwarding;

  private FastReroute(Study study) {
    this.study = study;
    scenarios = study.withFastReroute().scenarios(Objective.CONGESTION);
    forwarding = new SharedForwarding(scenarios);
  }

  /** Prepares for any scenario of a study, whose targets divide the demands. */
  public static FastReroute of(Study study) {
    return new FastReroute(study);
  }

  /** Returns the utilization of each link and resource just after the failure. */
  public ImmutableDoubleArray justAfter(Contingency scenario) {
    return utilizations(scenario, ScenarioForwarding::justAfter);
  }

  /** Returns the same once all routers know of it. */
  public ImmutableDoubleArray converged(Contingency scenario) {
    return utilizations(scenario, ScenarioForwarding::converged);
  }

  private ImmutableDoubleArray utilizations(
      Contingency scenario, BiFunction<ScenarioForwarding, Conditions, double[]> loads) {
    Conditions conditions = study.conditions(scenario);
    return ImmutableDoubleArray.copyOf(
        conditions
            .reduced(scenarios.instance.graph)
            .utilizations(forwarding.with(own -> loads.apply(own, conditions))));
  }
}
