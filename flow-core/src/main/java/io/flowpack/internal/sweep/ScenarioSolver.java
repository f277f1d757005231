package io.flowpack.internal.sweep;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.ecmp.SharedForwarding;
import io.flowpack.internal.instance.Parts;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.Solution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * Solves any scenario, from the intact solution. It can be shared between threads, and sent to
 * other machines.
 */
public final class ScenarioSolver implements Serializable {
  private static final long serialVersionUID = 1;

  final ScenarioSet scenarios;
  private final OriginFlow[] paths;
  private final ImmutableDoubleArray lengths;

  private final transient FailureSolver solver;
  private final transient SharedForwarding forwarding;

  private final boolean ecmp;

  /** The best rerouting, and the loads and the peak of the routing that was asked about. */
  public static final class Outcome {
    public final FailureSolver.Result best;
    public final double[] load;
    public final double congestion;

    /** The demand that the routing cuts off, which is not in either. */
    public final double lost;

    private Outcome(FailureSolver.Result best, double[] load, double congestion, double lost) {
      this.lost = lost;
      this.best = best;
      this.load = load;
      this.congestion = congestion;
    }
  }

  public ScenarioSolver(ScenarioSet scenarios, Solution intact, boolean ecmp, Run run) {
    this(
        scenarios,
        WarmStart.paths(new Flows(scenarios.instance, run), Parts.split(intact)),
        intact.lengths(),
        ecmp,
        run);
  }

  private ScenarioSolver(
      ScenarioSet scenarios,
      OriginFlow[] paths,
      ImmutableDoubleArray lengths,
      boolean ecmp,
      Run run) {
    this.scenarios = scenarios;
    this.paths = paths;
    this.lengths = lengths;

    this.ecmp = ecmp;
    forwarding = new SharedForwarding(scenarios);
    solver = new FailureSolver(scenarios.instance, paths, lengths, run);
  }

  private Object readResolve() {
    return new ScenarioSolver(scenarios, paths, lengths, ecmp, Run.alone(1, 1));
  }

  /** Returns the outcome, unless the run is stopped first. */
  public Optional<Outcome> solve(Conditions conditions, Run run) {
    if (!ecmp) {
      return rerouted(conditions, NEGATIVE_INFINITY, run)
          .map(best -> new Outcome(best, best.load, best.congestion, best.lost));
    }
    // The bound is for the traffic that ECMP carries, and areas may leave some with a path but no
    // route.
    int[] undelivered =
        scenarios.instance.graph.areas.isEmpty()
            ? new int[0]
            : forwarding.cutOff().without(conditions.down());
    double[] byDemand =
        undelivered.length == 0 ? new double[0] : scenarios.amountsByDemand(conditions);
    double lost = Arrays.stream(undelivered).mapToDouble(k -> byDemand[k]).sum();
    return solver
        .solve(
            conditions,
            scenarios.without(ImmutableIntArray.copyOf(undelivered), scenarios.amounts(conditions)),
            NEGATIVE_INFINITY,
            run)
        .map(
            best -> {
              double[] load = forwarded(conditions);
              return new Outcome(
                  best,
                  load,
                  conditions.reduced(scenarios.instance.graph).peakUtilization(load),
                  best.lost + lost);
            });
  }

  /**
   * Returns the best rerouting, or the first whose peak is low enough; nothing if the run is
   * stopped first.
   */
  public Optional<FailureSolver.Result> rerouted(Conditions conditions, double lowEnough, Run run) {
    return solver.solve(conditions, scenarios.amounts(conditions), lowEnough, run);
  }

  /** Returns the loads of what must survive a failure, routed at best on the intact network. */
  Optional<double[]> protectedLoads(int period, Run run) {
    return rerouted(
            new Conditions(period, scenarios.conditions(scenarios.index(period, 0)).down(), true),
            NEGATIVE_INFINITY,
            run)
        .map(result -> result.load);
  }

  public double[] forwarded(Conditions conditions) {
    return forwarding.loads(conditions);
  }
}
