package io.flowpack.internal.tuned.loop;

import com.google.common.primitives.Ints;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.constants.Tuning;
import java.util.Arrays;

/** The origins, dealt into interleaved groups so that each group is a fair sample of the rest. */
public final class Slices {
  private final int[] all;
  private final int[][] slices;
  private final boolean overlap;
  private int current = -1;

  public Slices(Instance instance, Pace pace) {
    all = new int[instance.origins.length];
    Arrays.setAll(all, origin -> origin);
    overlap =
        pace.mayOverlap()
            && (double) all.length * instance.graph.slotArc.length >= Tuning.LEAST_OVERLAPPED_WORK;
    int most = overlap ? Tuning.MOST_OVERLAPPED_SLICES : pace.mostSlices();
    slices = deal(all.length, most);
  }

  /** Deals the origins, by their numbers, into at most so many slices. */
  public static int[][] deal(int origins, int most) {
    int count = Ints.constrainToRange(origins / Tuning.LEAST_SLICE_SIZE, 1, most);
    int[][] slices = new int[count][];
    for (int slice = 0; slice < count; slice++) {
      int first = slice;
      slices[slice] = new int[(origins - first + count - 1) / count];
      Arrays.setAll(slices[slice], i -> first + i * count);
    }
    return slices;
  }

  public int count() {
    return slices.length;
  }

  public int[] all() {
    return all;
  }

  /** Returns the slices in turn, round and round. */
  int next() {
    current = (current + 1) % slices.length;
    return current;
  }

  public int[] get(int slice) {
    return slices[slice];
  }

  public boolean contains(int slice, int origin) {
    return origin % slices.length == slice;
  }

  /**
   * Whether one thread balances while the others price the next slice. That costs some rounds, as
   * the slice sees older lengths. It depends on size alone, so thread count never changes a result.
   */
  boolean overlap() {
    return overlap;
  }
}
