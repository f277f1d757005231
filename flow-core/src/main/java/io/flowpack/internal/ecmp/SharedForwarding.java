package io.flowpack.internal.ecmp;

import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The ECMP loads of any scenario under today's weights, for any thread. */
public final class SharedForwarding {
  private final ScenarioSet scenarios;

  /** A forwarding keeps state, so each thread borrows one. */
  private final Queue<ScenarioForwarding> idle = new ConcurrentLinkedQueue<>();

  public SharedForwarding(ScenarioSet scenarios) {
    this.scenarios = scenarios;
  }

  public double[] loads(Conditions conditions) {
    ScenarioForwarding forwarding =
        Objects.requireNonNullElseGet(
            idle.poll(),
            () ->
                new ScenarioForwarding(
                    scenarios, Router.weights(scenarios.instance.problem.network())));
    double[] load = forwarding.loads(conditions);
    idle.add(forwarding);
    return load;
  }
}
