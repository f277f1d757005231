package io.flowpack.internal.check.tunings;

import com.google.common.collect.Streams;
import io.flowpack.model.Demand;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The demands that a tuning must list, and which of them stands for each demand of each period. */
final class SteeredDemands {
  final List<Demand> listed = new ArrayList<>();

  /** By period and demand, the index in the list. */
  final int[][] index;

  /** Those in the list that have a tunnel of their own. */
  final BitSet tunnelled = new BitSet();

  SteeredDemands(List<Period> periods) {
    index = new int[periods.size()][];
    Map<List<Object>, Integer> known = new HashMap<>();
    for (int p = 0; p < index.length; p++) {
      Period period = periods.get(p);
      index[p] = new int[period.demands().size()];
      for (int k = 0; k < index[p].length; k++) {
        Demand demand = period.demands().get(k);
        // In a single period, repeated pairs stay separate.
        List<Object> key =
            index.length == 1
                ? List.of(k)
                : List.of(demand.source(), demand.target(), period.traits(k));
        int at = known.computeIfAbsent(key, unseen -> listed.size());
        if (at == listed.size()) {
          listed.add(demand);
        } else {
          listed.set(at, demand.withAmount(listed.get(at).amount() + demand.amount()));
        }
        index[p][k] = at;
        tunnelled.set(at, period.traits(k).tunnel().isPresent());
      }
    }
    listed.replaceAll(total -> total.withAmount(total.amount() / periods.size()));
  }

  /** A mean over periods may have been added up in another order. */
  boolean are(List<Demand> stated) {
    return stated.size() == listed.size()
        && Streams.zip(
                stated.stream(),
                listed.stream(),
                (one, own) ->
                    one.withAmount(own.amount()).equals(own)
                        && Math.abs(one.amount() - own.amount()) <= 1e-12 * own.amount())
            .allMatch(same -> same);
  }
}
