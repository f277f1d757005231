package io.flowpack.internal.availability;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.scenarios.Failure;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The things that fail by chance, numbered from the least reliable on. Those that never fail are
 * left out.
 */
public final class Components implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_COUNTED = 64;

  /** The index that the caller gave each. */
  public final int[] given;

  final double[] down;

  /** The logarithm of the chance that it is up, in which small chances keep their digits. */
  final double[] logUp;

  private final int[][] links;

  /** Those whose links only lose a member. */
  private final BitSet members = new BitSet();

  public Components(List<ImmutableIntArray> linksOfEach, double[] chances, IntPredicate isMember) {
    given =
        IntStream.range(0, chances.length)
            .filter(c -> chances[c] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -chances[c]))
            .mapToInt(c -> c)
            .toArray();
    down = Arrays.stream(given).mapToDouble(c -> chances[c]).toArray();
    logUp = Arrays.stream(down).map(chance -> Math.log1p(-chance)).toArray();
    links = Arrays.stream(given).mapToObj(c -> linksOfEach.get(c).toArray()).toArray(int[][]::new);
    IntStream.range(0, given.length).forEach(c -> members.set(c, isMember.test(given[c])));
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, down.length);
    return all;
  }

  public Failure failure(ImmutableIntArray failed) {
    BitSet whole = new BitSet();
    IntList reduced = new IntList();
    for (int i = 0; i < failed.length(); i++) {
      for (int link : links[failed.get(i)]) {
        if (members.get(failed.get(i))) {
          reduced.add(link);
        } else {
          whole.set(link);
        }
      }
    }
    return new Failure(
        ImmutableIntArray.copyOf(whole.stream()),
        ImmutableIntArray.copyOf(Arrays.stream(reduced.toArray()).sorted()));
  }

  /** Returns those whose failure would touch a routing. */
  BitSet usedBy(double[] load) {
    BitSet used = new BitSet(links.length);
    for (int c = 0; c < links.length; c++) {
      for (int link : links[c]) {
        if (load[link] > 0) {
          used.set(c);
          break;
        }
      }
    }
    return used;
  }

  /**
   * Returns a share of time that no choice of this many states exceeds. For each k, it takes the
   * time with k components down, but no more for one state than the likeliest such state has.
   */
  double mostTimeIn(int states) {
    double[] withDown = new double[Math.min(down.length, MOST_COUNTED) + 1];
    withDown[0] = 1;
    for (double chance : down) {
      for (int k = withDown.length - 1; k >= 0; k--) {
        withDown[k] = withDown[k] * (1 - chance) + (k > 0 ? withDown[k - 1] * chance : 0);
      }
    }
    double likeliest = Math.exp(logAllUp(all()));
    double total = 0;
    double left = states;
    for (int k = 0; k < withDown.length; k++) {
      if (left * likeliest <= withDown[k]) {
        return total + left * likeliest;
      }
      total += withDown[k];
      left -= withDown[k] / likeliest;
      likeliest *= k < down.length ? down[k] / (1 - down[k]) : 0;
    }
    return 1;
  }

  double logAllUp(BitSet some) {
    double sum = 0;
    for (int c = some.nextSetBit(0); c >= 0; c = some.nextSetBit(c + 1)) {
      sum += logUp[c];
    }
    return sum;
  }
}
