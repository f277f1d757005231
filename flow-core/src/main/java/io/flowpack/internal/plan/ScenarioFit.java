package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import io.flowpack.internal.tuned.restarts.SharedRouting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds out whether one scenario fits given capacities, and if not, what it lacks and why. */
final class ScenarioFit {
  /** What is bought for one scenario need only be near the least; the master corrects it. */
  private static final double LOOSE_GAP = 0.3;

  private static final int MOST_BUYING_ROUNDS = 40;
  private static final int QUICK_ROUNDS = 4;
  private static final int DECIDING_ROUNDS = 150;

  /**
   * How closely to look.
   *
   * @param negligible a cost that is simply paid, where lowering it would take more rounds
   * @param exact whether a routing that fits must be found if there is one, as for whole modules
   * @param gap how near the least the purchase must be
   */
  record Care(double negligible, boolean exact, double gap) implements Serializable {
    static Care loose(double negligible) {
      return new Care(negligible, false, LOOSE_GAP);
    }

    static final Care EXACT = new Care(0, true, LOOSE_GAP);
  }

  /** Where the next solve of a scenario starts, once it has been short of capacity. */
  static final class Memory {
    final OriginFlow[] paths;
    final double[] tolls;

    Memory(OriginFlow[] paths, double[] tolls) {
      this.paths = paths;
      this.tolls = tolls;
    }
  }

  /** What a solve leaves for the master. */
  static final class Finding implements Serializable {
    private static final long serialVersionUID = 1;

    final int scenario;
    final double @Nullable [] load;
    final ImmutableList<Inequality> inequalities;
    final int rounds;

    /** Too large to send between machines. */
    final transient @Nullable Memory memory;

    Finding(ScenarioFit fit) {
      scenario = fit.scenario;
      load = fit.load;
      inequalities = ImmutableList.copyOf(fit.inequalities);
      rounds = fit.rounds;
      memory = fit.memory;
    }
  }

  /** The loads of a routing, unless none was found that respects what cannot be bought. */
  private double @Nullable [] load;

  private final List<Inequality> inequalities = new ArrayList<>();
  private @Nullable Memory memory;
  private int rounds;

  private final int scenario;
  private final ScenarioSet scenarios;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final BitSet failed;
  private final Care care;
  private final Run run;

  ScenarioFit(
      ScenarioSet scenarios,
      Circuits circuits,
      int scenario,
      double[] capacity,
      Care care,
      Run run) {
    this.scenarios = scenarios;
    this.circuits = circuits;
    this.scenario = scenario;
    this.care = care;
    this.run = run.part(care.gap(), 1, 1);
    failed = scenarios.failedLinks(scenarios.failure(scenario));
    ArcGraph whole = scenarios.instance.graph;
    graph =
        whole.with(
            whole.perLink(e -> failed.get(e) ? 0 : capacity[e]),
            whole.cost,
            whole.perLink(
                e -> failed.get(e) ? POSITIVE_INFINITY : circuits.price[circuits.ofLink[e]]));
  }

  /** Links that are not built yet are the last resort, at the given lengths. */
  Finding solveFrom(SharedRouting shared, double[] sharedLengths, double[] lastResort) {
    shared
        .without(
            failed,
            congestion(sharedLengths).lengths(),
            e -> lastResort[e],
            scenarios.amounts(scenario),
            run)
        .ifPresent(
            flows -> {
              if (!spreads(flows, sharedLengths)) {
                buy(flows, new double[graph.linkCount]);
              }
            });
    return new Finding(this);
  }

  Finding solveFrom(Memory earlier) {
    Flows flows = new Flows(scenarios.instance, run, scenarios.amounts(scenario));
    flows.adopt(earlier.paths);
    flows.settle();
    if (care.exact() && spreads(flows, earlier.tolls)) {
      memory = new Memory(flows.byOrigin, earlier.tolls);
    } else {
      buy(flows, earlier.tolls);
    }
    return new Finding(this);
  }

  private Goal congestion(double[] lengths) {
    Goal goal = Goals.congestion(graph, e -> graph.capacity[e] > 0);
    double volume = graph.volume(lengths);
    if (volume > 0) {
      goal.lengths().adopt(lengths, Tuning.FAILURE_GAP, volume);
    }
    return goal;
  }

  /**
   * Lowers the peak, which finds a routing with room to spare if there is one. Returns whether it
   * fits.
   */
  private boolean spreads(Flows flows, double[] lengths) {
    Goal goal = congestion(lengths);
    if (graph.peakUtilization(flows.load) == POSITIVE_INFINITY
        && !leavesUnbuiltLinks(flows, goal)) {
      return false;
    }
    double fits = care.exact() ? FailureSolver.FITS : Primal.FITS;
    Descent descent = new Descent(goal, flows, Tuning.FAILURE_SHARPNESS, run.part(fits - 1, 1, 1));
    Incumbent best = descent.best();
    descent.settleFor(fits);
    descent.runUntil(
        () ->
            descent.isCertified()
                || best.bound() > fits
                || (care.exact()
                    ? descent.rounds() >= DECIDING_ROUNDS
                    : descent.rounds() >= QUICK_ROUNDS || descent.expectedBound() > 1),
        () -> {
          if (care.exact() && descent.expectedBound() > fits && best.bound() <= fits) {
            descent.measureBound();
          }
        });
    rounds += descent.rounds();
    if (best.value() <= fits) {
      load = best.primal().orElseThrow().load.get();
    }
    if (best.bound() > fits
        && IntStream.range(0, graph.linkCount)
            .noneMatch(e -> graph.capacity[e] == 0 && graph.price[e] < POSITIVE_INFINITY)) {
      note(best.dual().length, best.bound() * graph.volume(best.dual().length));
    }
    return load != null;
  }

  private boolean leavesUnbuiltLinks(Flows flows, Goal goal) {
    OriginFlow[] before = flows.byOrigin;
    double lost = flows.lostAmount();
    if (flows.routeStranded(goal.startingLengths()) && flows.lostAmount() == lost) {
      return true;
    }
    flows.adopt(before);
    flows.settle();
    return false;
  }

  private void buy(Flows flows, double[] tolls) {
    Goal goal = Goals.upgrade(graph, care.gap());
    double[] limited = graph.perLink(e -> graph.isLimited(e) ? tolls[e] : 0);
    goal.lengths().adopt(limited, Tuning.WARM_GAP, graph.volume(limited));
    Descent descent = new Descent(goal, flows, Tuning.WARM_SHARPNESS, run);
    Incumbent best = descent.best();
    descent.settleFor(care.negligible());
    Optional<Dual> overload = goal.disproveFit(descent, run, () -> {});
    if (overload.isPresent()) {
      note(overload.get().length, overload.get().bound * graph.volume(overload.get().length));
      return;
    }
    int most = care.gap() < LOOSE_GAP ? Integer.MAX_VALUE : MOST_BUYING_ROUNDS;
    descent.runUntil(
        () -> descent.isCertified() || (descent.rounds() >= most && best.primal().isPresent()),
        () -> {});
    rounds += descent.rounds();
    best.primal().ifPresent(primal -> load = primal.load.get());
    if (best.bound() > 0) {
      note(best.dual().length, best.bound() + graph.volume(best.dual().length));
    }
    memory = new Memory(flows.byOrigin, goal.lengths().tolls());
  }

  private void note(double[] length, double travel) {
    inequalities.add(new Inequality(scenario, length, travel, scenarios.instance.graph, circuits));
  }
}
