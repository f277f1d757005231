package io.flowpack.internal.check;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.flowpack.internal.check.StatedRisks.Risk;
import io.flowpack.model.Demand;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The verifier's own search for the shortest pair that keeps groups apart. Of two paths that share
 * a risk, one must avoid it, unless the pair may share it; every case is followed until its two
 * shortest paths are no shorter than a pair that is known.
 *
 * @param <T> the kind of number
 */
final class GroupDistances<T extends Comparable<T>> {
  /** Well above the solver's limit, as ties may fall otherwise. */
  private static final int MOST_CASES = 1_000_000;

  private static final double TIE = 1 - 1e-12;

  /**
   * The risks that each path avoids, those that both may cross, and how many more groups they may
   * share.
   */
  private record Case(Set<Risk> one, Set<Risk> other, Set<Risk> shared, int groups) {
    Case oneAvoiding(Risk risk) {
      return new Case(with(one, risk), other, shared, groups);
    }

    Case otherAvoiding(Risk risk) {
      return new Case(one, with(other, risk), shared, groups);
    }

    Case sharing(Risk group) {
      return new Case(one, other, with(shared, group), groups - 1);
    }

    private static Set<Risk> with(Set<Risk> some, Risk risk) {
      return ImmutableSet.<Risk>builder().addAll(some).add(risk).build();
    }
  }

  private final SourceGraph<T> graph;
  private final Demand demand;
  private final T floor;

  /** Nothing stands for an infinite length. */
  private final Comparator<Optional<T>> byLength =
      Comparators.emptiesLast(Comparator.<T>naturalOrder());

  /** Takes a length that no pair is under. */
  GroupDistances(SourceGraph<T> graph, Demand demand, T floor) {
    this.graph = graph;
    this.demand = demand;
    this.floor = floor;
  }

  /** Returns at most the length of the shortest pair; nothing if there is none. */
  Optional<T> shortest(Set<Risk> unavoidable, int groups) {
    Optional<T> toBeat = Optional.empty();
    Optional<T> least = Optional.empty();
    Deque<Case> open = new ArrayDeque<>(List.of(new Case(Set.of(), Set.of(), unavoidable, groups)));
    for (int cases = 0; !open.isEmpty(); cases++) {
      checkArgument(
          cases < MOST_CASES,
          "the risk groups are too entangled to check the pairs of paths %s",
          graph.risks.problem.describe(demand));
      Case next = open.pop();
      Optional<T> bound = bound(next);
      if (byLength.compare(bound, toBeat) < 0) {
        Set<Risk> conflicts =
            Sets.difference(
                graph.risks.shared(demand, path(next.one), path(next.other)), next.shared);
        if (!StatedRisks.allows(conflicts, next.groups)) {
          divide(next, conflicts, open);
          continue;
        }
        toBeat = bound.map(length -> graph.numbers.times(length, TIE));
      }
      least = shorter(least, bound);
    }
    return least;
  }

  private void divide(Case whole, Set<Risk> conflicts, Deque<Case> open) {
    Risk risk =
        Collections.max(
            conflicts,
            Comparator.comparing(
                each -> shorter(sum(whole.oneAvoiding(each)), sum(whole.otherAvoiding(each))),
                byLength));
    Stream.of(whole.oneAvoiding(risk), whole.otherAvoiding(risk))
        .limit(whole.one.equals(whole.other) ? 1 : 2)
        .sorted(Comparator.comparing(this::sum, byLength.reversed()))
        .forEach(open::push);
    if (whole.groups > 0 && risk.kind() == StatedRisks.Kind.GROUP) {
      open.push(whole.sharing(risk));
    }
  }

  private Optional<T> shorter(Optional<T> one, Optional<T> other) {
    return byLength.compare(one, other) <= 0 ? one : other;
  }

  private Optional<T> bound(Case of) {
    return sum(of).map(length -> Comparators.max(floor, length));
  }

  private Optional<T> sum(Case of) {
    return distance(of.one)
        .flatMap(one -> distance(of.other).map(other -> graph.numbers.plus(one, other)));
  }

  private Optional<T> distance(Set<Risk> avoided) {
    return graph.avoiding(avoided).distance(demand.target());
  }

  private List<Integer> path(Set<Risk> avoided) {
    return graph.links(graph.avoiding(avoided).path(demand.target()));
  }
}
