package io.flowpack.io.internal.assembly;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Study;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Leaves out the demands that have no path. */
public final class Reachable {
  private Reachable() {}

  /** Throws an {@link UnroutableDemandException} if none is left. */
  public static Problem of(Problem problem) {
    ImmutableIntArray unreachable = Connectivity.unreachableDemands(problem);
    if (unreachable.length() == problem.demands().size()) {
      throw new UnroutableDemandException(problem, unreachable);
    }
    Set<Integer> skipped = new HashSet<>(unreachable.asList());
    return Period.of(problem)
        .keeping(k -> !skipped.contains(k))
        .on(problem.network(), problem.objective(), problem.flow());
  }

  /**
   * Returns a study of the same network and periods, in which nothing fails. A period may be left
   * empty.
   */
  public static Study of(Study study, Objective objective) {
    List<Period> periods =
        study.periods().stream().map(period -> of(period, study.network(), objective)).toList();
    if (periods.stream().allMatch(period -> period.demands().isEmpty())) {
      Problem first =
          study.periods().stream()
              .filter(period -> !period.demands().isEmpty())
              .findFirst()
              .orElseThrow()
              .on(study.network(), objective, FlowKind.FRACTIONAL);
      throw new UnroutableDemandException(first, Connectivity.unreachableDemands(first));
    }
    return Study.of(study.network(), periods);
  }

  private static Period of(Period period, Network network, Objective objective) {
    if (period.demands().isEmpty()) {
      return period;
    }
    Set<Integer> skipped =
        new HashSet<>(
            Connectivity.unreachableDemands(period.on(network, objective, FlowKind.FRACTIONAL))
                .asList());
    return period.keeping(k -> !skipped.contains(k));
  }
}
