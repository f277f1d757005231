package io.flowpack.internal.check;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.StatedRisks.Risk;
import io.flowpack.model.Demand;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges what the two paths of a pair share. It is quickest if demands come source by source. */
final class PairCheck {
  private final StatedRisks risks;

  /** Every link that exists has the length 1. */
  private final Supplier<Distances<Double>> hops;

  private @Nullable FromSource last;

  private record FromSource(
      int source, SourceGraph<Double> graph, Supplier<SecondPaths<Double>> seconds) {}

  PairCheck(StatedRisks risks, Supplier<Distances<Double>> hops) {
    this.risks = risks;
    this.hops = hops;
  }

  private FromSource from(int source) {
    if (last == null || last.source != source) {
      SourceGraph<Double> graph =
          new SourceGraph<>(risks, source, Arithmetic.ROUNDED_DOWN, hops.get().arcsFrom(""));
      last =
          new FromSource(
              source,
              graph,
              Suppliers.memoize(() -> new SecondPaths<>(graph, /* mayRepeat= */ true)));
    }
    return last;
  }

  /**
   * Takes two paths of the demand over links that exist, and returns what they share and must not.
   */
  Optional<String> fault(Demand demand, ImmutableIntArray path, ImmutableIntArray backup) {
    Set<Risk> shared = risks.shared(demand, path.asList(), backup.asList());
    if (areExcused(demand, shared)) {
      return Optional.empty();
    }
    shared.removeIf(risk -> risk.kind() != StatedRisks.Kind.GROUP && isExcused(demand, risk));
    return StatedRisks.allows(shared, allowedGroups(demand))
        ? Optional.empty()
        : Optional.of(
            "has a path and a backup that share "
                + shared.stream().map(risks::name).limit(3).collect(joining(" and "))
                + (risks.protection.partial() ? ", which is more than they must" : ""));
  }

  boolean areExcused(Demand demand, Set<Risk> shared) {
    if (shared.isEmpty() || !risks.protection.partial()) {
      return shared.isEmpty();
    }
    // Without groups, one search finds all that cannot be avoided.
    return risks.hasGroups
        ? shared.stream().allMatch(risk -> isExcused(demand, risk))
        : from(demand.source())
            .seconds
            .get()
            .to(demand.target())
            .map(second -> second.unavoidable().containsAll(shared))
            .orElse(true);
  }

  boolean isExcusedGroup(Demand demand, Risk risk) {
    return risk.kind() == StatedRisks.Kind.GROUP && isExcused(demand, risk);
  }

  /** Partial protection lets both paths cross a risk that hits every path. */
  private boolean isExcused(Demand demand, Risk risk) {
    return risks.protection.partial()
        && from(demand.source()).graph.avoiding(Set.of(risk)).distance(demand.target()).isEmpty();
  }

  /**
   * Returns how many groups a pair may share: under partial protection, as few as any pair does.
   */
  int allowedGroups(Demand demand) {
    if (!risks.protection.partial() || !risks.hasGroups) {
      return 0;
    }
    SourceGraph<Double> graph = from(demand.source()).graph;
    List<Integer> path = graph.links(graph.avoiding(Set.of()).path(demand.target()));
    Set<Risk> unavoidable = risks.shared(demand, path, path);
    unavoidable.removeIf(risk -> risk.kind() == StatedRisks.Kind.GROUP || !isExcused(demand, risk));
    // Under this floor all pairs tie, so the first that is found ends the search.
    GroupDistances<Double> search = new GroupDistances<>(graph, demand, Double.MAX_VALUE);
    int groups = 0;
    while (!path.isEmpty() && search.shortest(unavoidable, groups).isEmpty()) {
      groups++;
    }
    return groups;
  }
}
