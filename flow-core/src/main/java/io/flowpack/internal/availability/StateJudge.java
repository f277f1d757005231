package io.flowpack.internal.availability;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.flowpack.internal.ecmp.SharedForwarding;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.RunHandle;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.sweep.Detours;
import io.flowpack.internal.sweep.ScenarioSolver;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds whether all traffic fits in a state. The answer depends on the state alone, so any thread
 * or machine may ask.
 *
 * <p>Most states need no solve: what the failed links carried takes detours, from the intact
 * routing or from that after one of the failures.
 */
public final class StateJudge implements Serializable {
  private static final long serialVersionUID = 1;

  /** Whether a state fits is always decided, so any gap will do. */
  public static final double ROUGH_GAP = 0.05;

  /** A routing from which detours set out is good enough at this peak. */
  private static final double ROOMY = 0.5;

  /** Over all the routings that are kept. */
  private static final long MOST_LOADS = 10_000_000;

  /** ECMP after a failure takes about this part of the work of a solve. */
  private static final int FORWARDINGS_PER_SOLVE = 10;

  private final ScenarioSet scenarios;
  private final Components components;

  /** None under ECMP. */
  private final @Nullable ScenarioSolver solver;

  private final RunHandle handle;
  private final transient CutOff pathless;
  private final transient CutOff cutOff;
  private final transient Cache<State, Solved> starts;
  private final transient SharedForwarding forwarding;

  /** A result without its paths, which take far more room. */
  private static final class Solved {
    final Finding.Outcome outcome;
    final double[] load;

    Solved(FailureSolver.Result result) {
      load = result.load;
      outcome =
          result.congestion <= FailureSolver.FITS
              ? Finding.Outcome.FITS
              : result.dual.bound > FailureSolver.FITS
                  ? Finding.Outcome.OVERLOADED
                  : Finding.Outcome.UNDECIDED;
    }
  }

  private StateJudge(
      ScenarioSet scenarios,
      Components components,
      @Nullable ScenarioSolver solver,
      RunHandle handle) {
    this.scenarios = scenarios;
    this.components = components;
    this.solver = solver;
    this.handle = handle;
    forwarding = new SharedForwarding(scenarios);
    pathless = new CutOff(scenarios);
    cutOff = solver == null ? forwarding.cutOff() : pathless;
    starts =
        CacheBuilder.newBuilder()
            .maximumSize(MOST_LOADS / scenarios.instance.graph.linkCount)
            .build();
  }

  public static StateJudge underEcmp(ScenarioSet scenarios, Components components, Run run) {
    return new StateJudge(scenarios, components, null, new RunHandle(run));
  }

  public static StateJudge rerouting(
      ScenarioSet scenarios, Components components, ScenarioSolver solver, Run run) {
    return new StateJudge(scenarios, components, solver, new RunHandle(run));
  }

  private Object readResolve() {
    return new StateJudge(scenarios, components, solver, handle);
  }

  /** Returns a finding for each state, or for the first of them if the run is stopped. */
  Finding[] judge(List<State> states) {
    Run run = handle.run(ROUGH_GAP);
    Detours detours = new Detours(scenarios.instance);
    List<Finding> findings = new ArrayList<>();
    for (State state : states) {
      Optional<Finding> found = run.shouldStop() ? Optional.empty() : judge(state, detours, run);
      if (found.isEmpty()) {
        break;
      }
      findings.add(found.get());
    }
    return findings.toArray(Finding[]::new);
  }

  private Optional<Finding> judge(State state, Detours detours, Run run) {
    Conditions conditions = conditions(state);
    BitSet down = conditions.down();
    if (scenarios.anySends(state.period(), cutOff.without(down))) {
      // A further failure may give a router back a route, but never a path.
      boolean isFinal =
          cutOff.goesByPaths() || scenarios.anySends(state.period(), pathless.without(down));
      return Optional.of(
          new Finding(
              Finding.Outcome.CUT_OFF, isFinal ? new BitSet() : components.all(), searchWork()));
    }
    if (solver == null) {
      return Optional.of(forwarded(conditions));
    }
    Optional<double[]> detoured =
        state.down().isEmpty()
            ? Optional.empty()
            : detoured(
                state,
                down,
                conditions.lostCapacity().isEmpty()
                    ? detours
                    : new Detours(scenarios.instance, conditions.reduced(scenarios.instance.graph)),
                run);
    if (detoured.isPresent()) {
      return Optional.of(
          new Finding(Finding.Outcome.FITS, components.usedBy(detoured.get()), searchWork()));
    }
    return (state.down().length() <= 1 ? start(state, run) : solve(state, FailureSolver.FITS, run))
        .map(this::finding);
  }

  private Conditions conditions(State state) {
    return scenarios.conditions(state.period(), components.failure(state.down())).withAllTraffic();
  }

  private Finding finding(Solved solved) {
    // With shares, a further failure may move traffic off to other members, and so end an overload.
    BitSet used =
        solved.outcome == Finding.Outcome.OVERLOADED && !scenarios.parts.isSplit()
            ? new BitSet()
            : components.usedBy(solved.load);
    return new Finding(
        solved.outcome,
        solved.outcome == Finding.Outcome.UNDECIDED ? components.all() : used,
        solveWork());
  }

  /**
   * A further failure may move traffic off an overloaded link, so only the states with the same
   * routes are settled. With areas, even a link that carries nothing can change those.
   */
  private Finding forwarded(Conditions conditions) {
    double[] load = forwarding.loads(conditions);
    boolean fits =
        conditions.reduced(scenarios.instance.graph).peakUtilization(load) <= FailureSolver.FITS;
    return new Finding(
        fits ? Finding.Outcome.FITS : Finding.Outcome.OVERLOADED,
        cutOff.goesByPaths() ? components.usedBy(load) : components.all(),
        searchWork() + solveWork() / FORWARDINGS_PER_SOLVE);
  }

  private Optional<double[]> detoured(State state, BitSet down, Detours detours, Run run) {
    if (!scenarios.instance.allowsAnyPath()) {
      return Optional.empty();
    }
    State intact = State.intact(state.period());
    Optional<double[]> found =
        start(intact, run).flatMap(from -> detours.loads(from.load, down, 1));
    for (int i = 0;
        found.isEmpty() && state.down().length() > 1 && i < state.down().length();
        i++) {
      found =
          start(intact.with(state.down().get(i)), run)
              .flatMap(from -> detours.loads(from.load, down, 1));
    }
    return found;
  }

  private Optional<Solved> start(State state, Run run) {
    return Optional.ofNullable(starts.getIfPresent(state))
        .or(
            () -> {
              Optional<Solved> solved = solve(state, ROOMY, run);
              solved.ifPresent(found -> starts.put(state, found));
              return solved;
            });
  }

  private Optional<Solved> solve(State state, double lowEnough, Run run) {
    return requireNonNull(solver).rerouted(conditions(state), lowEnough, run).map(Solved::new);
  }

  private long searchWork() {
    return scenarios.instance.allowsAnyPath() ? scenarios.instance.graph.linkCount : solveWork();
  }

  private long solveWork() {
    return (long) (scenarios.instance.origins.length + 10) * scenarios.instance.graph.linkCount;
  }
}
