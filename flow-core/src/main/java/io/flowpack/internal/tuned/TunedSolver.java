package io.flowpack.internal.tuned;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.EvenSplit;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.Objective;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Optional;

/** Solves a fractional problem by {@link Descent}, and turns the outcome into a solution. */
public final class TunedSolver {
  private final Instance instance;
  private final Objective objective;
  private final Run run;
  private final Goal goal;
  private final Flows flows;
  private double sharpness;
  private boolean warm;
  private int mostRounds = Integer.MAX_VALUE;

  public TunedSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    objective = instance.problem.objective();
    flows = new Flows(instance, run);
    goal = Goals.of(instance, run.epsilon);
    sharpness = goal.firstSharpness();
  }

  /** Starts from the paths and lengths of a solution on the same links. */
  public TunedSolver startingFrom(Solution earlier) {
    if (earlier.status().hasRouting()) {
      flows.adopt(WarmStart.paths(flows, earlier));
      goal.startsWarm();
      warm = true;
      if (WarmStart.adoptLengths(goal.lengths(), instance, earlier)) {
        sharpness = Tuning.WARM_SHARPNESS;
      }
    }
    return this;
  }

  /** Gives up after this many rounds: a limit that, unlike time, repeats exactly. */
  public TunedSolver limitedTo(int rounds) {
    mostRounds = rounds;
    return this;
  }

  public Solution solve() {
    if (!warm && goal.prefersEvenSplit()) {
      EvenSplit.startIfTied(flows, goal.startingLengths(), run);
    }
    if (!flows.routeStranded(goal.startingLengths())) {
      return unknown();
    }
    if (flows.lostAmount() > 0) {
      throw instance.unroutable();
    }
    Descent descent = new Descent(goal, flows, sharpness, run);
    Incumbent best = descent.best();
    Runnable report =
        () -> run.report(descent.rounds(), stated(best.value()), stated(best.bound()));
    Optional<Dual> overload = goal.disproveFit(descent, run, report);
    if (overload.isPresent()) {
      return Solution.builder(instance.problem)
          .status(Status.INFEASIBLE)
          .epsilon(run.epsilon)
          .lengths(instance.certificate(overload.get().length))
          .build();
    }
    descent.runUntil(() -> descent.isCertified() || descent.rounds() >= mostRounds, report);
    if (!descent.isCertified() && best.primal().isPresent()) {
      descent.measureBound();
    }
    report.run();
    return best.primal().map(primal -> solution(primal, best.dual())).orElseGet(this::unknown);
  }

  /** Concurrent flow is solved as congestion, of which it is the reciprocal. */
  private double stated(double figure) {
    return objective.scalesDemands() ? 1 / figure : figure;
  }

  private Solution unknown() {
    return Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
  }

  private Solution solution(Primal primal, Dual dual) {
    Routing routing = primal.routing.get();
    double[] load = primal.load.get();
    double scale = objective.scalesDemands() ? 1 / primal.value : 1;
    return instance
        .solution(
            routing instanceof TrieRouting tries ? tries.scaledBy(scale) : routing,
            instance.graph.perLink(e -> scale * load[e]),
            stated(primal.value),
            new Dual(stated(dual.bound), dual.length),
            run.epsilon)
        .stoppedEarly(Solution.gap(primal.value, dual.bound) > run.epsilon)
        .build();
  }
}
