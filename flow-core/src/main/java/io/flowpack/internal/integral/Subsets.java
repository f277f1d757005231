package io.flowpack.internal.integral;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.IntList;
import java.util.SplittableRandom;

/** The small subsets of a few of a link's pieces, in order of their total amounts. */
final class Subsets {
  /** The 130 subsets of up to 3 in 9 give some 17,000 exchanges, so that one is often exact. */
  private static final int SAMPLE = 9;

  private static final int MOST_MEMBERS = 3;

  private final IntList sample = new IntList();

  /** Each subset as a bit for each piece in the sample. */
  private final int[] members = new int[1 << SAMPLE];

  private final double[] total = new double[1 << SAMPLE];
  private final int[] mergedMembers = new int[1 << SAMPLE];
  private final double[] mergedTotal = new double[1 << SAMPLE];
  private int size;

  /** Draws from the pieces on one link that are not also on the other. */
  void draw(Placement placement, int link, int otherLink, SplittableRandom random) {
    IntList pieces = placement.onLink[link];

    sample.clear();
    members[0] = 0;
    total[0] = 0;
    size = 1;
    for (int draws = 3 * Math.min(SAMPLE, pieces.size());
        draws > 0 && sample.size() < SAMPLE;
        draws--) {
      int piece = pieces.get(random.nextInt(pieces.size()));
      if (!sample.contains(piece) && !Ints.contains(placement.path[piece], otherLink)) {
        mergeWith(1 << sample.size(), placement.amount[piece]);
        sample.add(piece);
      }
    }
  }

  /** Merges the subsets so far with those that also have a new piece, which keeps them in order. */
  private void mergeWith(int bit, double amount) {
    int merged = 0;
    int without = 0;
    for (int with = 0; with < size; with++) {
      if (Integer.bitCount(members[with]) < MOST_MEMBERS) {
        for (; without < size && total[without] <= total[with] + amount; without++) {
          mergedMembers[merged] = members[without];
          mergedTotal[merged++] = total[without];
        }
        mergedMembers[merged] = members[with] | bit;
        mergedTotal[merged++] = total[with] + amount;
      }
    }
    System.arraycopy(members, without, members, merged, size - without);
    System.arraycopy(total, without, total, merged, size - without);
    System.arraycopy(mergedMembers, 0, members, 0, merged);
    System.arraycopy(mergedTotal, 0, total, 0, merged);
    size = merged + size - without;
  }

  int size() {
    return size;
  }

  double total(int subset) {
    return total[subset];
  }

  void addPieces(int subset, IntList pieces) {
    for (int bits = members[subset]; bits != 0; bits &= bits - 1) {
      pieces.add(sample.get(Integer.numberOfTrailingZeros(bits)));
    }
  }
}
