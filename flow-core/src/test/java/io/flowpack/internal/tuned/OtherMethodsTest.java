package io.flowpack.internal.tuned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import io.flowpack.planning.Connectivity;
import java.util.List;
import java.util.Optional;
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

  private static void assertCertifiesTheOptimum(Tiny tiny, Incumbent best) {
    Instance instance = tiny.instance;
    int seed = tiny.seed;
    Primal primal = best.primal().orElseThrow(() -> new AssertionError("seed " + seed));
    Solution solution =
        instance
            .solution(
                PairRouting.of(instance, primal.routing.get()),
                instance.graph.perLink(e -> primal.load.get()[e]),
                primal.value,
                best.dual(),
                GAP)
            .build();
    Certificates.assertCertified(Overshoot.trimmed(instance, solution), seed);
    assertThat(primal.value)
        .as("seed %s", seed)
        .isCloseTo(tiny.optimum, within(2 * GAP * primal.value + 1e-7));
  }

  @ParameterizedTest
  @EnumSource(names = {"MIN_COST", "MAX_FLOW", "CONGESTION", "UPGRADE"})
  void wholeCommoditiesReachTheOptimumOrProveThatThereIsNone(Objective objective) {
    int solved = 0;
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Optional<Tiny> tiny =
          tiny(seed, objective).filter(drawn -> LargeCommodities.areFew(drawn.instance));
      solved += tiny.isPresent() && solvesByCommodities(tiny.get()) ? 1 : 0;
    }
    assertThat(solved).isGreaterThan(SEEDS / 30);
  }

  private static boolean solvesByCommodities(Tiny tiny) {
    Instance instance = tiny.instance;
    Run run = Run.alone(GAP, tiny.seed);
    Goal goal = Goals.of(instance, GAP);
    Flows flows = new Flows(instance, run);
    flows.routeStranded(goal.startingLengths());
    Descent descent = new Descent(goal, flows, goal.firstSharpness(), run);
    descent.measureBound();
    Optional<CommoditySolver> solver =
        descent.isCertified() ? Optional.empty() : CommoditySolver.after(descent, run);
    if (solver.isEmpty()) {
      return false;
    }
    if (solver.get().solve((value, bound) -> true).isPresent()) {
      assertThat(tiny.optimum).as("seed %s", tiny.seed).isNaN();
    } else {
      assertCertifiesTheOptimum(tiny, descent.best());
    }
    return true;
  }

  @Test
  void columnsReachTheOptimumOrLeaveTheProblemToTheDescent() {
    int solved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Optional<Tiny> tiny =
          tiny(seed, Objective.MIN_COST).filter(drawn -> ColumnSolver.canSolve(drawn.instance));
      if (tiny.isPresent()) {
        Incumbent best = new Incumbent(false, new Dual(Double.NaN, new double[0]));
        new ColumnSolver(tiny.get().instance, Run.alone(GAP, seed)).improve(best, () -> {});
        if (Double.isNaN(tiny.get().optimum)) {
          assertThat(best.primal()).as("seed %s", seed).isEmpty();
        } else {
          assertCertifiesTheOptimum(tiny.get(), best);
          solved++;
        }
      }
    }
    assertThat(solved).isGreaterThan(SEEDS / 10);
  }
}
