package io.flowpack.internal.check;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.StatedRisks.Risk;
import io.flowpack.model.Demand;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Judges what the two paths of a pair share. It is quickest if demands come source by source. */
final class PairCheck {
  private final StatedRisks risks;

  /** Every link that exists has the length 1. */
  private final LoadingCache<Integer, SourceGraph<Double>> bySource;

  PairCheck(StatedRisks risks) {
    this.risks = risks;
    Supplier<Distances<Double>> hops =
        Suppliers.memoize(
            () ->
                new Distances<>(
                    risks.problem,
                    Arithmetic.ROUNDED_DOWN,
                    e -> true,
                    e -> risks.problem.network().resource(e).isPresent() ? 0.0 : 1.0));
    bySource =
        CacheBuilder.newBuilder()
            .maximumSize(1)
            .build(
                CacheLoader.from(
                    source ->
                        new SourceGraph<>(
                            risks, source, Arithmetic.ROUNDED_DOWN, hops.get().arcsFrom(""))));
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
    return shared.stream().allMatch(risk -> isExcused(demand, risk));
  }

  boolean isExcusedGroup(Demand demand, Risk risk) {
    return risk.kind() == StatedRisks.Kind.GROUP && isExcused(demand, risk);
  }

  /** Partial protection lets both paths cross a risk that hits every path. */
  private boolean isExcused(Demand demand, Risk risk) {
    return risks.protection.partial()
        && bySource
            .getUnchecked(demand.source())
            .avoiding(Set.of(risk))
            .distance(demand.target())
            .isEmpty();
  }

  /**
   * Returns how many groups a pair may share: under partial protection, as few as any pair does.
   */
  int allowedGroups(Demand demand) {
    if (!risks.protection.partial() || !risks.hasGroups) {
      return 0;
    }
    SourceGraph<Double> graph = bySource.getUnchecked(demand.source());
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
