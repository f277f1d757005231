package io.flowpack.internal.tuned;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Certificates;
import io.flowpack.RandomProblems;
import io.flowpack.RandomResources;
import io.flowpack.ResourceProgram;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.Overshoot;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.instance.Parts;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.columns.ColumnSolver;
import io.flowpack.internal.tuned.commodities.CommoditySolver;
import io.flowpack.internal.tuned.commodities.LargeCommodities;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Connectivity;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds the methods for special shapes to a linear program, on tiny problems that would never be
 * given to them.
 */
class OtherMethodsTest {
  private static final int SEEDS = Integer.getInteger("soak", 1000);
  private static final double GAP = 1e-4;

  /** The optimum is NaN if the demands do not fit. */
  private record Tiny(Instance instance, double optimum, int seed) {}

  /**
   * Returns a problem whose demands all have a path, with resources for most seeds, if its optimum
   * is finite.
   */
  private static Optional<Tiny> tiny(int seed, Objective objective) {
    Problem plain =
        seed % 2 == 0
            ? RandomProblems.irregular(seed, objective, 1)
            : RandomProblems.connected(seed, objective, 6, 1);
    plain = plain.withDemands(plain.demands().subList(0, Math.min(5, plain.demands().size())));
    Problem drawn = seed % 3 == 0 ? plain : RandomResources.on(plain, seed);
    ImmutableIntArray stranded = Connectivity.unreachableDemands(drawn);
    Period kept = Period.of(drawn).keeping(k -> !stranded.contains(k));
    if (kept.demands().isEmpty()) {
      return Optional.empty();
    }
    Problem problem = kept.on(drawn.network(), objective, FlowKind.FRACTIONAL);
    Instance instance = new Instance(new Parts(problem).split);
    try {
      instance.checkBounded();
      return Optional.of(
          new Tiny(instance, new ResourceProgram(problem, List.of()).optimum(), seed));
    } catch (IllegalArgumentException unbounded) {
      return Optional.empty();
    }
  }

  /** Returns whether it is certified. */
  private static boolean assertEnclosesTheOptimum(Tiny tiny, Incumbent best) {
    Instance instance = tiny.instance;
    double slack = 1e-7 * (1 + tiny.optimum);
    if (Double.isNaN(tiny.optimum) || best.primal().isEmpty()) {
      assertThat(best.primal()).as("seed %s", tiny.seed).isEmpty();
      return false;
    }
    Primal primal = best.primal().get();
    Solution solution =
        instance
            .solution(
                PairRouting.of(instance, primal.routing.get()),
                instance.graph.perLink(e -> primal.load.get()[e]),
                primal.value,
                best.dual(),
                GAP)
            .build();
    Certificates.assertHolds(Overshoot.trimmed(instance, solution), tiny.seed);
    assertThat(tiny.optimum)
        .as("seed %s", tiny.seed)
        .isBetween(
            Math.min(best.value(), best.bound()) - slack,
            Math.max(best.value(), best.bound()) + slack);
    return solution.status() == Status.CERTIFIED;
  }

  /** The rest they leave to the descent. */
  private static void assertNearlyAll(List<Boolean> settled) {
    assertThat(settled).hasSizeGreaterThan(SEEDS / 30);
    assertThat(Collections.frequency(settled, false)).isLessThanOrEqualTo(settled.size() / 20);
  }

  @ParameterizedTest
  @EnumSource(names = {"MIN_COST", "MAX_FLOW", "CONGESTION", "UPGRADE"})
  void wholeCommoditiesReachTheOptimumOrProveThatThereIsNone(Objective objective) {
    assertNearlyAll(
        IntStream.range(0, SEEDS / 2)
            .mapToObj(
                seed ->
                    tiny(seed, objective)
                        .filter(drawn -> LargeCommodities.mayBeFew(drawn.instance))
                        .flatMap(OtherMethodsTest::settledByCommodities))
            .flatMap(Optional::stream)
            .toList());
  }

  private static Optional<Boolean> settledByCommodities(Tiny tiny) {
    Run run = Run.alone(GAP, tiny.seed);
    Goal goal = Goals.of(tiny.instance, GAP);
    Flows flows = new Flows(tiny.instance, run);
    flows.routeStranded(goal.startingLengths());
    Descent descent = new Descent(goal, flows, goal.firstSharpness(), run);
    descent.measureBound();
    return CommoditySolver.after(descent, run)
        .filter(solver -> !descent.isCertified())
        .map(
            solver -> {
              if (solver.solve((value, bound) -> true).isEmpty()) {
                return assertEnclosesTheOptimum(tiny, descent.best());
              }
              assertThat(tiny.optimum).as("seed %s", tiny.seed).isNaN();
              return true;
            });
  }

  @Test
  void columnsReachTheOptimumIfThereIsOne() {
    assertNearlyAll(
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> tiny(seed, Objective.MIN_COST))
            .flatMap(Optional::stream)
            .filter(tiny -> ColumnSolver.canSolve(tiny.instance))
            .map(
                tiny -> {
                  Incumbent best = new Incumbent(false, new Dual(Double.NaN, new double[0]));
                  new ColumnSolver(tiny.instance, Run.alone(GAP, tiny.seed))
                      .improve(best, () -> {});
                  return assertEnclosesTheOptimum(tiny, best) || Double.isNaN(tiny.optimum);
                })
            .toList());
  }
}
