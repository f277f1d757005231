package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.Conditions;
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

  /**
   * The rounds spent looking for a routing that fits: if one would be welcome, and if it is needed.
   */
  private static final int QUICK_ROUNDS = 4;

  private static final int DECIDING_ROUNDS = 150;

  /**
   * How closely to look.
   *
   * @param negligible a cost that is simply paid, where lowering it would take more rounds
   * @param exact whether a routing that fits must be found if there is one, as for whole modules
   * @param gap how near the least the purchase must be
   * @param setupPerUnit the share of its setup cost that each unit on an unbuilt circuit pays
   */
  record Precision(double negligible, boolean exact, double gap, double setupPerUnit)
      implements Serializable {
    Precision(double negligible, boolean exact, double gap) {
      this(negligible, exact, gap, 0);
    }

    /** Else a circuit that costs only its setup would seem free, and give no inequality. */
    Precision withSetupsSpreadOver(double amount) {
      return new Precision(negligible, exact, gap, 1 / amount);
    }

    static Precision loose(double negligible) {
      return new Precision(negligible, false, LOOSE_GAP);
    }

    static final Precision EXACT = new Precision(0, true, LOOSE_GAP);
  }

  /** Where the next solve of a scenario starts, once it has been short of capacity. */
  static final class LastSolve {
    final OriginFlow[] paths;
    final double[] tolls;

    LastSolve(OriginFlow[] paths, double[] tolls) {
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
    final transient @Nullable LastSolve lastSolve;

    Finding(ScenarioFit fit) {
      scenario = fit.scenario;
      load = fit.load == null ? null : fit.conditions.withLostCapacity(fit.load);
      inequalities = ImmutableList.copyOf(fit.inequalities);
      rounds = fit.rounds;
      lastSolve = fit.lastSolve;
    }
  }

  /** The loads of a routing, unless none was found that respects what cannot be bought. */
  private double @Nullable [] load;

  private final List<Inequality> inequalities = new ArrayList<>();
  private @Nullable LastSolve lastSolve;
  private int rounds;

  private final int scenario;
  private final ScenarioSet scenarios;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final Conditions conditions;
  private final BitSet failed;
  private final Precision precision;
  private final Run run;

  ScenarioFit(
      ScenarioSet scenarios,
      Circuits circuits,
      int scenario,
      double[] capacity,
      Precision precision,
      Run run) {
    this.scenarios = scenarios;
    this.circuits = circuits;
    this.scenario = scenario;
    this.precision = precision;
    this.run = run.part(precision.gap(), 1, 1);
    conditions = scenarios.conditions(scenario);
    failed = conditions.down();
    ArcGraph whole = scenarios.instance.graph;
    graph =
        whole.with(
            whole.perLink(e -> failed.get(e) ? 0 : capacity[e] - conditions.lostOn(e)),
            whole.cost,
            whole.perLink(
                e -> failed.get(e) ? POSITIVE_INFINITY : price(circuits.ofLink[e], capacity[e])));
  }

  private double price(int circuit, double capacity) {
    return circuits.price[circuit]
        + (capacity == 0 ? precision.setupPerUnit() * circuits.setup[circuit] : 0);
  }

  /** Links that are not built yet are the last resort, at the given lengths. */
  Finding solveFrom(SharedRouting shared, double[] sharedLengths, double[] lastResort) {
    Goal goal = congestion(sharedLengths);
    shared
        .without(failed, goal.lengths(), e -> lastResort[e], scenarios.amounts(scenario), run)
        .ifPresent(
            flows -> {
              if (!spreads(flows, goal)) {
                buy(flows, new double[graph.linkCount]);
              }
            });
    return new Finding(this);
  }

  Finding solveFrom(LastSolve earlier) {
    Flows flows = new Flows(scenarios.instance, run, scenarios.amounts(scenario));
    flows.adopt(earlier.paths);
    flows.settle();
    if (precision.exact() && spreads(flows, congestion(earlier.tolls))) {
      lastSolve = new LastSolve(flows.byOrigin, earlier.tolls);
    } else {
      buy(flows, earlier.tolls);
    }
    return new Finding(this);
  }

  private Goal congestion(double[] lengths) {
    return Goals.congestion(graph, e -> graph.capacity[e] > 0, lengths, Tuning.FAILURE_GAP);
  }

  /**
   * Lowers the peak, which finds a routing with room to spare if there is one. Returns whether it
   * fits.
   */
  private boolean spreads(Flows flows, Goal goal) {
    if (graph.peakUtilization(flows.load) == POSITIVE_INFINITY
        && !leavesUnbuiltLinks(flows, goal)) {
      return false;
    }
    double fits = precision.exact() ? FailureSolver.FITS : Primal.FITS;
    Descent descent = new Descent(goal, flows, Tuning.FAILURE_SHARPNESS, run.part(fits - 1, 1, 1));
    Incumbent best = descent.best();
    descent.settleFor(fits);
    descent.runUntil(
        () ->
            descent.isCertified()
                || best.bound() > fits
                || (precision.exact()
                    ? descent.rounds() >= DECIDING_ROUNDS
                    : descent.rounds() >= QUICK_ROUNDS || descent.expectedBound() > 1),
        () -> {
          if (precision.exact() && descent.expectedBound() > fits && best.bound() <= fits) {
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
    Goal goal = Goals.upgrade(graph, precision.gap());
    double[] limited = graph.perLink(e -> graph.isLimited(e) ? tolls[e] : 0);
    goal.lengths().adopt(limited, Tuning.WARM_GAP, graph.volume(limited));
    Descent descent = new Descent(goal, flows, Tuning.WARM_SHARPNESS, run);
    Incumbent best = descent.best();
    descent.settleFor(precision.negligible());
    Optional<Dual> overload = goal.disproveFit(descent, run, () -> {});
    if (overload.isPresent()) {
      note(overload.get().length, overload.get().bound * graph.volume(overload.get().length));
      return;
    }
    int most = precision.gap() < LOOSE_GAP ? Integer.MAX_VALUE : MOST_BUYING_ROUNDS;
    descent.runUntil(
        () -> descent.isCertified() || (descent.rounds() >= most && best.primal().isPresent()),
        () -> {});
    rounds += descent.rounds();
    best.primal().ifPresent(primal -> load = primal.load.get());
    if (best.bound() > 0) {
      note(best.dual().length, best.bound() + graph.volume(best.dual().length));
    }
    lastSolve = new LastSolve(flows.byOrigin, goal.lengths().tolls());
  }

  private void note(double[] length, double travel) {
    inequalities.add(
        new Inequality(
            scenario,
            length,
            travel + conditions.lostVolume(length),
            scenarios.instance.graph,
            circuits));
  }
}
