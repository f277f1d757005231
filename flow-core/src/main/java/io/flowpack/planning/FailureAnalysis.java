package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;

import io.flowpack.Flowpack;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.UnroutableDemandException;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Finds the least congestion after each of many failures, starting from the intact solution.
 *
 * <pre>{@code
 * FailureAnalysis analysis = FailureAnalysis.of(network, demands, Options.defaults());
 * FailureSweep sweep = analysis.sweep(Scenarios.circuits(network));
 * ScenarioResult worst = sweep.ranked().get(0);
 * }</pre>
 *
 * <p>An analysis is immutable, and {@link #evaluate} depends on nothing but the intact solution,
 * the gap, the seed and the scenario. So scenarios can be mapped over threads or machines in any
 * order.
 */
public final class FailureAnalysis {
  /** A sharper intact solution leaves room for most failures to be certified by its lengths. */
  private static final double INTACT_SHARE_OF_GAP = 0.1;

  private final Solution intact;
  private final Options options;
  private final FailureSolver solver;

  private FailureAnalysis(Solution intact, Options options) {
    this.intact = intact;
    this.options = options;
    solver = new FailureSolver(intact, newRun(Optional.empty()));
  }

  /**
   * Solves the intact network. The options' time limit applies to this, and to each sweep.
   *
   * @throws UnroutableDemandException if a demand has no path even then
   * @throws CancellationException if stopped before there is a routing
   */
  public static FailureAnalysis of(Network network, List<Demand> demands, Options options) {
    Options sharper =
        options.withEpsilon(
            Math.max(options.epsilon() * INTACT_SHARE_OF_GAP, Math.min(options.epsilon(), 1e-5)));
    Solution intact = Flowpack.solve(Problem.of(network, demands, Objective.CONGESTION), sharper);
    if (!intact.status().hasRouting()) {
      throw new CancellationException("stopped before the intact network was routed");
    }
    return from(intact, options);
  }

  /** Starts from a solution for congestion or concurrent flow, such as one read from a file. */
  public static FailureAnalysis from(Solution intact, Options options) {
    Objective objective = intact.problem().objective();
    checkArgument(
        intact.status().hasRouting()
            && (objective == Objective.CONGESTION || objective == Objective.CONCURRENT),
        "failures start from a routing for congestion or concurrent flow, but this is %s",
        intact);
    checkArgument(options.method() == Method.TUNED, "failures are solved by the tuned method only");
    return new FailureAnalysis(intact, options);
  }

  /** Returns the solution with nothing failed. */
  public Solution intact() {
    return intact;
  }

  /**
   * Evaluates one scenario on the calling thread.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public Evaluation evaluate(Scenario scenario) {
    return evaluate(scenario, newRun(Optional.empty()))
        .orElseThrow(() -> new CancellationException("interrupted"));
  }

  private Optional<Evaluation> evaluate(Scenario scenario, Run whole) {
    BitSet failed = new BitSet();
    scenario
        .failedLinks()
        .forEach(
            link -> failed.set(checkElementIndex(link, intact.lengths().length(), "failed link")));
    return solver
        .solve(failed, whole.part(options.epsilon(), 1, 1))
        .map(solved -> new Evaluation(intact.problem(), options.epsilon(), scenario, solved));
  }

  /** Evaluates the scenarios in parallel. If stopped early, the sweep is incomplete. */
  public FailureSweep sweep(List<Scenario> scenarios) {
    FailureSweep sweep = new FailureSweep(intact, scenarios);
    resume(sweep, finding -> {});
    return sweep;
  }

  /**
   * Evaluates the scenarios that the sweep still lacks. Each finding is added to it and then handed
   * to {@code store}, one at a time, from any thread. Adding stored findings to a new sweep
   * restores it.
   */
  public void resume(FailureSweep sweep, Consumer<FailureSweep.Finding> store) {
    Run run = newRun(options.timeLimit());
    int[] missing = sweep.missing();
    Object turn = new Object();
    Workers.forEach(
        options.threads(),
        missing.length,
        (worker, i) -> {
          if (!run.shouldStop()) {
            evaluate(sweep.scenarios().get(missing[i]), run)
                .ifPresent(
                    evaluation -> {
                      synchronized (turn) {
                        store.accept(sweep.add(missing[i], evaluation));
                      }
                    });
          }
        });
  }

  private Run newRun(Optional<Duration> timeLimit) {
    return new Run(
        options.epsilon(),
        options.seed(),
        options.threads(),
        timeLimit,
        progress -> {},
        notice -> {});
  }
}
