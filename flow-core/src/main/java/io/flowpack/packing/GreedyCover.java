package io.flowpack.packing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Takes the set with the most uncovered elements, again and again. When r elements remain and the
 * best set has d of them, a weight of 1/d on each proves that r/d sets are needed.
 */
final class GreedyCover {
  private static final int NONE = -1;

  private final int elements;
  private final int[][] members;
  private final int[][] setsOf;

  /** The iteration, counted from 1, that covered each element; 0 while it is uncovered. */
  private final int[] coveredAt;

  private final int[] uncoveredIn;

  // Sets wait in buckets by a count that may be stale, and sink when they are looked at.
  private final int[] firstInBucket;
  private final int[] nextInBucket;
  private int highestBucket;

  GreedyCover(Matrix sets) {
    elements = sets.rows();
    members =
        Arrays.stream(sets.columns)
            .map(
                set ->
                    IntStream.range(0, set.size())
                        .filter(i -> set.value(i) != 0)
                        .map(set::row)
                        .toArray())
            .toArray(int[][]::new);
    setsOf = transpose(members, elements);
    coveredAt = new int[elements];
    uncoveredIn = Arrays.stream(members).mapToInt(set -> set.length).toArray();
    firstInBucket = new int[elements + 1];
    nextInBucket = new int[members.length];
    Arrays.fill(firstInBucket, NONE);
    for (int set = members.length - 1; set >= 0; set--) {
      file(set);
    }
    highestBucket = elements;
  }

  private static int[][] transpose(int[][] members, int elements) {
    int[] count = new int[elements];
    Arrays.stream(members).flatMapToInt(Arrays::stream).forEach(element -> count[element]++);
    int[][] setsOf = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    for (int set = 0; set < members.length; set++) {
      for (int element : members[set]) {
        setsOf[element][--count[element]] = set;
      }
    }
    return setsOf;
  }

  SetCover run() {
    double[] chosen = new double[members.length];
    int iterations = 0;
    int boundIteration = 0;
    int boundGain = 0;
    double bound = 0;
    double reciprocals = 0;
    for (int remaining = elements; remaining > 0; ) {
      int set = takeBest();
      int gain = uncoveredIn[set];
      iterations++;
      reciprocals += (double) gain / remaining;
      if ((double) remaining / gain > bound) {
        bound = (double) remaining / gain;
        boundIteration = iterations;
        boundGain = gain;
      }
      cover(set, iterations);
      chosen[set] = 1;
      remaining -= gain;
    }
    return new SetCover(
        Arrays.stream(chosen),
        dual(boundIteration, boundGain),
        iterations / reciprocals,
        iterations,
        1 + (long) (bound * Math.log(elements)));
  }

  private DoubleStream dual(int iteration, int gain) {
    return Arrays.stream(coveredAt).mapToDouble(at -> at >= iteration ? 1.0 / gain : 0);
  }

  private int takeBest() {
    while (true) {
      int set = firstInBucket[highestBucket];
      if (set == NONE) {
        highestBucket--;
        continue;
      }
      firstInBucket[highestBucket] = nextInBucket[set];
      if (uncoveredIn[set] == highestBucket) {
        return set;
      }
      file(set);
    }
  }

  private void file(int set) {
    nextInBucket[set] = firstInBucket[uncoveredIn[set]];
    firstInBucket[uncoveredIn[set]] = set;
  }

  private void cover(int set, int iteration) {
    for (int element : members[set]) {
      if (coveredAt[element] == 0) {
        coveredAt[element] = iteration;
        for (int other : setsOf[element]) {
          uncoveredIn[other]--;
        }
      }
    }
  }
}
