package io.flowpack.internal.check;

import com.google.common.collect.Lists;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks the bound on congestion that a single indivisible piece of a demand gives. */
final class WidestPaths {
  private WidestPaths() {}

  /** Whether some demand has no path on which its piece stays under {@code utilization}. */
  static boolean forces(Problem problem, double utilization) {
    if (problem.flow() == FlowKind.FRACTIONAL) {
      return false;
    }
    List<Link> links = problem.network().capacities();
    double[] capacities = links.stream().mapToDouble(Link::capacity).sorted().distinct().toArray();
    // Demands that fit the same links share one search; the key is the narrowest link they fit.
    Map<Integer, List<Integer>> byNarrowest =
        IntStream.range(0, problem.demands().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> {
                      double piece =
                          problem.flow() == FlowKind.INTEGRAL
                              ? 1
                              : problem.demands().get(k).amount();
                      double needed = Math.nextDown(piece / utilization);
                      int found = Arrays.binarySearch(capacities, needed);
                      return found >= 0 ? found + 1 : ~found;
                    }));
    return byNarrowest.entrySet().stream()
        .anyMatch(
            group -> {
              if (group.getKey() == capacities.length) {
                return true;
              }
              double narrowest = capacities[group.getKey()];
              Problem pieces =
                  Problem.of(
                          problem.network(),
                          Lists.transform(group.getValue(), problem.demands()::get),
                          problem.objective())
                      .withTraits(
                          Lists.transform(
                              group.getValue(),
                              k ->
                                  DemandTraits.NONE.withTrafficClass(
                                      problem.traits(k).trafficClass())));
              Distances<Double> wide =
                  new Distances<>(
                      pieces,
                      Arithmetic.ROUNDED_DOWN,
                      e -> links.get(e).capacity() >= narrowest,
                      e -> 0.0);
              return Distances.bySource(pieces).stream()
                  .anyMatch(demands -> wide.of(demands).contains(Optional.empty()));
            });
  }
}
