package io.flowpack.model;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The demands of one period while they are edited. A period that no edit touches costs nothing. */
final class DemandEdits {
  private final Period original;
  private final List<Demand> added = new ArrayList<>();

  /**
   * By demand, with the added ones last; 0 for one that was taken out. None until an edit comes.
   */
  private double[] amounts = new double[0];

  /** Made on first use, so that a table with a row for every pair takes linear time. */
  private @Nullable ListMultimap<Ends, Integer> byEnds;

  private record Ends(int source, int target) {
    /** The usual hash of two small numbers collides on all but a few pairs. */
    @Override
    public int hashCode() {
      return source * 0x9E3779B9 + target;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ends that && source == that.source && target == that.target;
    }
  }

  DemandEdits(Period original) {
    this.original = original;
  }

  private int size() {
    return original.demands().size() + added.size();
  }

  private Demand demand(int k) {
    int listed = original.demands().size();
    return k < listed ? original.demands().get(k) : added.get(k - listed);
  }

  private ListMultimap<Ends, Integer> byEnds() {
    if (byEnds == null) {
      byEnds = ArrayListMultimap.create(size(), 1);
      for (int k = 0; k < size(); k++) {
        byEnds.put(new Ends(demand(k).source(), demand(k).target()), k);
      }
    }
    return byEnds;
  }

  private int[] matching(int source, int target) {
    if (amounts.length == 0) {
      amounts = original.demands().stream().mapToDouble(Demand::amount).toArray();
    }
    IntStream candidates =
        source != Editor.ANY && target != Editor.ANY
            ? byEnds().get(new Ends(source, target)).stream().mapToInt(k -> k)
            : IntStream.range(0, size())
                .filter(k -> isAt(source, demand(k).source()) && isAt(target, demand(k).target()));
    return candidates.filter(k -> amounts[k] > 0).toArray();
  }

  private static boolean isAt(int wanted, int node) {
    return wanted == Editor.ANY || wanted == node;
  }

  int scale(int source, int target, double factor) {
    int[] found = matching(source, target);
    for (int k : found) {
      amounts[k] = factor == 0 ? 0 : factor * amounts[k];
    }
    return found.length;
  }

  void removeAt(int node) {
    scale(node, Editor.ANY, 0);
    scale(Editor.ANY, node, 0);
  }

  void set(int source, int target, double amount) {
    int[] found = matching(source, target);
    double total = Arrays.stream(found).mapToDouble(k -> amounts[k]).sum();
    for (int k : found) {
      amounts[k] = Double.isInfinite(total) ? amount / found.length : amount * (amounts[k] / total);
    }
    if (found.length == 0 && amount > 0) {
      amounts = Doubles.ensureCapacity(amounts, size() + 1, size());
      amounts[size()] = amount;
      byEnds().put(new Ends(source, target), size());
      added.add(new Demand(source, target, amount));
    }
  }

  Period period() {
    if (amounts.length == 0) {
      return original;
    }
    List<Integer> kept = IntStream.range(0, size()).filter(k -> amounts[k] > 0).boxed().toList();
    return Period.of(original.name(), Lists.transform(kept, k -> demand(k).withAmount(amounts[k])))
        .withTraits(
            Lists.transform(
                kept, k -> k < original.demands().size() ? original.traits(k) : DemandTraits.NONE));
  }
}
