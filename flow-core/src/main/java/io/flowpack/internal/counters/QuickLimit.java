package io.flowpack.internal.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.Booleans;
import io.flowpack.model.Counter;
import java.util.ArrayList;
import java.util.List;

/**
 * Limits Σ share·demand by lengths that follow from a rule, so that no proof need list them. Each
 * pair spreads its share evenly over some of its counters, and a counter takes the most that any
 * pair asks of it. The best of three choices counts: given counters, what nodes send, or what they
 * receive. A pair that is in none of the chosen uses all its own. The verifier has the same rule.
 */
final class QuickLimit {
  private final CountedPairs counted;
  private final boolean[] given;
  private final List<boolean[]> choices = new ArrayList<>();
  private final SparseSum lengths;

  QuickLimit(CountedPairs counted) {
    this.counted = counted;
    List<Counter> all = counted.counters.all();
    lengths = new SparseSum(all.size());
    given = new boolean[all.size()];
    choices.add(given);
    for (Counter.Kind kind : List.of(Counter.Kind.SENT, Counter.Kind.RECEIVED)) {
      boolean[] ofKind = Booleans.toArray(Lists.transform(all, counter -> counter.kind() == kind));
      if (Booleans.contains(ofKind, true)) {
        choices.add(ofKind);
      }
    }
  }

  double on(PairShares shares, int[] counters) {
    for (int counter : counters) {
      given[counter] = true;
    }
    double least = POSITIVE_INFINITY;
    for (boolean[] chosen : choices) {
      lengths.clear();
      for (int i = 0; i < shares.size(); i++) {
        spread(shares.pairs.get(i), shares.shares.get(i), chosen);
      }
      least = Math.min(least, lengths.dot(counted.amounts));
    }
    for (int counter : counters) {
      given[counter] = false;
    }
    return least;
  }

  private void spread(int pair, double share, boolean[] chosen) {
    SparseRows rows = counted.byPair;
    double inChosen = 0;
    double inAll = 0;
    for (int at = rows.first[pair]; at < rows.first[pair + 1]; at++) {
      inChosen += chosen[rows.column[at]] ? rows.value[at] : 0;
      inAll += rows.value[at];
    }
    double length = share / (inChosen > 0 ? inChosen : inAll);
    for (int at = rows.first[pair]; at < rows.first[pair + 1]; at++) {
      if (inChosen == 0 || chosen[rows.column[at]]) {
        lengths.raiseTo(rows.column[at], length);
      }
    }
  }
}
