package io.flowpack.internal.ecmp;

import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.concurrent.CancellationException;

/** Each link's highest ECMP load in any scenario, and the first scenario that has it. */
public final class PeakLoads {
  public final double[] load;
  public final int[] scenario;

  /** Throws a {@link CancellationException} if the run is stopped first. */
  public PeakLoads(ScenarioSet scenarios, double[] weight, Run run) {
    load = new double[weight.length];
    scenario = new int[weight.length];
    int parts = Math.min(run.threads, scenarios.size());
    Workers.forEach(
        parts,
        parts,
        (worker, part) -> {
          ScenarioForwarding forwarding = new ScenarioForwarding(scenarios, weight);
          for (int s = (int) ((long) part * scenarios.size() / parts);
              s < (part + 1L) * scenarios.size() / parts;
              s++) {
            if (run.shouldStop()) {
              throw new CancellationException("stopped before all scenarios were forwarded");
            }
            add(
                s,
                forwarding.loads(scenarios.period(s), scenarios.failedLinks(scenarios.failure(s))));
          }
        });
  }

  private synchronized void add(int index, double[] loads) {
    for (int e = 0; e < load.length; e++) {
      if (loads[e] > load[e] || (loads[e] == load[e] && index < scenario[e])) {
        load[e] = loads[e];
        scenario[e] = index;
      }
    }
  }
}
