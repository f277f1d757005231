package io.flowpack.io.internal.assembly;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Study;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Leaves out the demands that have no path. */
public final class Reachable {
  private Reachable() {}

  /** Throws an {@link UnroutableDemandException} if none is left. */
  public static Problem of(Problem problem) {
    Period kept = of(problem, Period.of(problem));
    if (kept.demands().size() == problem.demands().size() && !kept.demands().isEmpty()) {
      return problem;
    }
    if (kept.demands().isEmpty()) {
      throw noneLeft(problem);
    }
    return kept.on(problem.network(), problem.objective(), problem.flow());
  }

  /**
   * Returns a study of the same network and periods, in which nothing fails. A period may be left
   * empty.
   */
  public static Study of(Study study, Objective objective) {
    Function<Period, Problem> asProblem =
        period -> period.on(study.network(), objective, FlowKind.FRACTIONAL);
    List<Period> periods =
        study.periods().stream()
            .map(
                period -> period.demands().isEmpty() ? period : of(asProblem.apply(period), period))
            .toList();
    if (periods.stream().allMatch(period -> period.demands().isEmpty())) {
      throw noneLeft(
          asProblem.apply(Iterables.find(study.periods(), period -> !period.demands().isEmpty())));
    }
    return Study.of(study.network(), periods);
  }

  /** Takes a period and the problem of its demands. */
  private static Period of(Problem problem, Period period) {
    BitSet skipped = new BitSet();
    Connectivity.unreachableDemands(problem).forEach(skipped::set);
    return skipped.isEmpty() ? period : period.keeping(k -> !skipped.get(k));
  }

  private static UnroutableDemandException noneLeft(Problem problem) {
    return new UnroutableDemandException(
        problem, ImmutableIntArray.copyOf(IntStream.range(0, problem.demands().size())));
  }
}
