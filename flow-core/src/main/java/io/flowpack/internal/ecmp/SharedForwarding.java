package io.flowpack.internal.ecmp;

import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** The ECMP loads of any scenario under today's weights, for any thread. */
public final class SharedForwarding {
  private final ScenarioSet scenarios;

  /** A forwarding keeps state, so each thread borrows one. */
  private final Queue<ScenarioForwarding> idle = new ConcurrentLinkedQueue<>();

  public SharedForwarding(ScenarioSet scenarios) {
    this.scenarios = scenarios;
  }

  public double[] loads(Conditions conditions) {
    return with(forwarding -> forwarding.loads(conditions));
  }

  public <T> T with(Function<ScenarioForwarding, T> question) {
    ScenarioForwarding forwarding =
        Objects.requireNonNullElseGet(
            idle.poll(),
            () ->
                new ScenarioForwarding(
                    scenarios, IgpWeights.of(scenarios.instance.problem.network())));
    T answer = question.apply(forwarding);
    idle.add(forwarding);
    return answer;
  }

  /** Returns what ECMP cuts off. Areas may leave a demand no route, though it has a path. */
  public CutOff cutOff() {
    return scenarios.instance.graph.areas.isEmpty()
        ? new CutOff(scenarios)
        : new CutOff(scenarios, down -> with(forwarding -> forwarding.undelivered(down)));
  }
}
