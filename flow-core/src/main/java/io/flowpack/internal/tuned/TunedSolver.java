package io.flowpack.internal.tuned;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.columns.ColumnSolver;
import io.flowpack.internal.tuned.commodities.CommoditySolver;
import io.flowpack.internal.tuned.commodities.LargeCommodities;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.EvenSplit;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.Objective;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Optional;

/**
 * Solves a fractional problem, and turns the outcome into a solution. {@link Descent} can solve
 * any. Two other methods go first on the shapes that suit them, and it then closes any gap that
 * they leave.
 */
public final class TunedSolver {
  private final Instance instance;
  private final Objective objective;
  private final Run run;
  private final Incumbent best;
  private Optional<Solution> earlier = Optional.empty();
  private int mostRounds = Integer.MAX_VALUE;
  private int otherRounds;

  public TunedSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    objective = instance.problem.objective();
    best =
        new Incumbent(
            objective.capsDemands(), new Dual(Double.NaN, new double[instance.graph.linkCount]));
  }

  /** Starts from the paths and lengths of a solution on the same links. */
  public TunedSolver startingFrom(Solution solution) {
    earlier = Optional.of(solution).filter(found -> found.status().hasRouting());
    return this;
  }

  /** Gives up after this many rounds: a limit that, unlike time, repeats exactly. */
  public TunedSolver limitedTo(int rounds) {
    mostRounds = rounds;
    return this;
  }

  public Solution solve() {
    if (earlier.isEmpty() && ColumnSolver.suits(instance)) {
      new ColumnSolver(instance, run)
          .improve(best, () -> report(++otherRounds, best.value(), best.bound()));
      if (run.certifies(best.value(), best.bound()) || run.shouldStop()) {
        return outcome(best);
      }
    }
    Goal goal = Goals.of(instance, run.epsilon);
    return start(goal).map(descent -> descend(goal, descent)).orElseGet(() -> outcome(best));
  }

  /** Returns nothing if stopped before each demand has a path. */
  private Optional<Descent> start(Goal goal) {
    Flows flows = new Flows(instance, run);
    double sharpness = goal.firstSharpness();
    if (earlier.isPresent()) {
      flows.adopt(WarmStart.paths(flows, earlier.get()));
      goal.startsWarm();
      if (WarmStart.adoptLengths(goal.lengths(), instance, earlier.get())) {
        sharpness = Tuning.WARM_SHARPNESS;
      }
    } else if (goal.prefersEvenSplit()) {
      EvenSplit.startIfTied(flows, goal.startingLengths(), run);
    }
    if (!flows.routeStranded(goal.startingLengths())) {
      return Optional.empty();
    }
    if (flows.lostAmount() > 0) {
      throw instance.unroutable();
    }
    Descent descent = new Descent(goal, flows, sharpness, run);
    best.primal().ifPresent(descent.best()::offer);
    descent.best().offer(best.dual());
    return Optional.of(descent);
  }

  private Solution descend(Goal goal, Descent descent) {
    Incumbent found = descent.best();
    Runnable report = () -> report(descent.rounds() + otherRounds, found.value(), found.bound());
    Optional<Dual> overload =
        byCommodities(descent, report).or(() -> goal.disproveFit(descent, run, report));
    if (overload.isPresent()) {
      return Solution.builder(instance.problem)
          .status(Status.INFEASIBLE)
          .epsilon(run.epsilon)
          .lengths(instance.certificate(overload.get().length))
          .build();
    }
    descent.runUntil(() -> isOver(descent), report);
    if (!descent.isCertified() && found.primal().isPresent()) {
      descent.measureBound();
    }
    report.run();
    return outcome(found);
  }

  /**
   * Routes a few large commodities as whole flows, if that is what the demands are. Returns any
   * proof of overload.
   */
  private Optional<Dual> byCommodities(Descent descent, Runnable report) {
    if (descent.isCertified() || !LargeCommodities.mayBeFew(instance)) {
      return Optional.empty();
    }
    // Without costs the simplex has many ties, and is the better only where the descent falters.
    boolean hasCosts = objective.paysLinkCosts();
    if (!hasCosts || earlier.isPresent() || !LargeCommodities.dwarfTheLinks(instance)) {
      descent.runUntil(
          () ->
              isOver(descent)
                  || (hasCosts
                      ? descent.rounds() >= Tuning.ROUNDS_BEFORE_FEASIBILITY
                      : descent.falters() && LargeCommodities.haveSpread(descent.flows)),
          report);
      if (isOver(descent) || run.shouldStop() || !LargeCommodities.haveSpread(descent.flows)) {
        return Optional.empty();
      }
    }
    return CommoditySolver.after(descent, run)
        .flatMap(
            solver ->
                solver.solve(
                    (value, bound) -> {
                      report(descent.rounds() + ++otherRounds, value, bound);
                      return !isOver(descent);
                    }));
  }

  private boolean isOver(Descent descent) {
    return descent.isCertified() || descent.rounds() + otherRounds >= mostRounds;
  }

  private void report(int rounds, double value, double bound) {
    run.report(rounds, stated(value), stated(bound));
  }

  /** Concurrent flow is solved as congestion, of which it is the reciprocal. */
  private double stated(double figure) {
    return objective.scalesDemands() ? 1 / figure : figure;
  }

  private Solution outcome(Incumbent found) {
    return found
        .primal()
        .map(primal -> solution(primal, found.dual()))
        .orElseGet(
            () ->
                Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build());
  }

  private Solution solution(Primal primal, Dual dual) {
    Routing routing = primal.routing.get();
    double[] load = primal.load.get();
    double scale = objective.scalesDemands() ? 1 / primal.value : 1;
    return instance
        .solution(
            routing instanceof SolvedRouting solved ? solved.scaledBy(scale) : routing,
            instance.graph.perLink(e -> scale * load[e]),
            stated(primal.value),
            new Dual(stated(dual.bound), dual.length),
            run.epsilon)
        .stoppedEarly(Solution.gap(primal.value, dual.bound) > run.epsilon)
        .build();
  }
}
