package io.flowpack.internal.counters;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Counter;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one failure at a time does to the pairs' shares of each link, and a quick limit on the load
 * that it adds. In a flat network, only pairs that crossed a failed link move. One thread uses each
 * instance.
 */
final class FailureShares {
  /** What all threads share: the intact shares, and the counters that each link is in. */
  record Intact(
      Network network,
      CountedPairs counted,
      SparseRows byPair,
      SparseRows byLink,
      List<int[]> countersOn) {
    static Intact of(Network network, CountedPairs counted) {
      int links = network.capacities().size();
      PairRoutes routes = new PairRoutes(network);
      SparseRows byPair =
          SparseRows.of(
              counted.byPair.rows(),
              links,
              (sum, pair) -> {
                if (counted.connected.get(pair)) {
                  routes.addShares(sum, pair);
                }
              });
      ImmutableIntArray index = network.linkIndices(counted.counters.network());
      SparseRows asMeasured = counted.byIndex(Counter.Kind.LOAD, index.length());
      int[][] countersOn = new int[links][0];
      for (int e = 0; e < index.length(); e++) {
        if (index.get(e) >= 0) {
          countersOn[index.get(e)] =
              Arrays.copyOfRange(asMeasured.column, asMeasured.first[e], asMeasured.first[e + 1]);
        }
      }
      return new Intact(network, counted, byPair, byPair.transposed(links), List.of(countersOn));
    }
  }

  private final Intact intact;
  private final PairRoutes routes;
  private final QuickLimit quick;
  private final SparseSum change;
  private final BitSet moved = new BitSet();

  /** For each link, the pairs that have moved: their shares now, and by how much those rose. */
  private final PairShares[] after;

  private final PairShares[] rises;
  private ImmutableIntArray failed = ImmutableIntArray.of();

  FailureShares(Intact intact) {
    this.intact = intact;
    int links = intact.network().capacities().size();
    routes = new PairRoutes(intact.network());
    quick = new QuickLimit(intact.counted());
    change = new SparseSum(links);
    after = Stream.generate(PairShares::new).limit(links).toArray(PairShares[]::new);
    rises = Stream.generate(PairShares::new).limit(links).toArray(PairShares[]::new);
  }

  /** Fails these links, in place of any earlier ones. */
  void fail(ImmutableIntArray links) {
    failed = links;
    routes.fail(links);
    moved.clear();
    SparseRows byLink = intact.byLink();
    links.forEach(
        e ->
            Arrays.stream(byLink.column, byLink.first[e], byLink.first[e + 1]).forEach(moved::set));
    if (intact.network().hasAreas() && !links.isEmpty()) {
      moved.or(intact.counted().connected);
    }
    for (int e = 0; e < after.length; e++) {
      after[e].clear();
      rises[e].clear();
    }
    for (int pair = moved.nextSetBit(0); pair >= 0; pair = moved.nextSetBit(pair + 1)) {
      change.clear();
      routes.addShares(change, pair);
      record(pair, after);
      intact.byPair().addTo(change, pair, -1);
      record(pair, rises);
    }
  }

  private void record(int pair, PairShares[] byLink) {
    for (int i = 0; i < change.size(); i++) {
      byLink[change.index(i)].addIfPositive(pair, change.value(i));
    }
  }

  /** Returns the pairs that cross a link now. */
  PairShares crossing(int link) {
    PairShares all = new PairShares();
    SparseRows byLink = intact.byLink();
    for (int at = byLink.first[link]; at < byLink.first[link + 1]; at++) {
      if (!moved.get(byLink.column[at])) {
        all.addIfPositive(byLink.column[at], byLink.value[at]);
      }
    }
    for (int i = 0; i < after[link].size(); i++) {
      all.addIfPositive(after[link].pairs.get(i), after[link].shares.get(i));
    }
    return all;
  }

  /** Returns a limit on a link's load, mainly from its own counter. */
  double mostLoad(int link) {
    return quick.on(crossing(link), intact.countersOn().get(link));
  }

  /** Returns, for each link, a limit on the load that the failure adds. */
  double[] mostAdded() {
    int[] onFailed =
        failed.stream().flatMap(e -> Arrays.stream(intact.countersOn().get(e))).toArray();
    return Arrays.stream(rises)
        .mapToDouble(rise -> rise.size() == 0 ? 0 : quick.on(rise, onFailed))
        .toArray();
  }
}
