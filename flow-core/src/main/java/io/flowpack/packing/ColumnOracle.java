package io.flowpack.packing;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.flowpack.internal.run.Workers;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a matrix's best column. Every guarantee holds as long as the columns taken do as well, on
 * average, as the best bound so far; so most steps try a few recent favourites and never scan the
 * matrix.
 */
final class ColumnOracle implements Oracle<Integer> {
  /** A smaller matrix is scanned sooner than a second thread starts. */
  private static final long LEAST_PARALLEL_ENTRIES = 100_000;

  private static final int BLOCKS = 16;

  /** Columns are tried this many at a time, and the best of them is taken. */
  private static final int BATCH = 8;

  /** How much of the lead that earlier steps have over the bound a step may use up. */
  private static final double LENIENCE = 0.5;

  /** The share of columns, best first at the last scan, that is tried before scanning again. */
  private static final int FAVOURITES_ONE_IN = 4;

  private static final int MOST_SAMPLED = 1024;

  private final RowValues[] columns;
  private final int threads;

  /** −1 for covering, so that lower scores are always better. */
  private final int sign;

  private int[] favourites = new int[0];
  private int nextFavourite;
  private double scoreSum;
  private double steps;
  private double provedScore = NEGATIVE_INFINITY;
  private @Nullable Weights lastWeights;

  ColumnOracle(Matrix matrix, boolean covering, int threads) {
    columns = matrix.columns;
    sign = covering ? -1 : 1;
    this.threads = matrix.entries < LEAST_PARALLEL_ENTRIES ? 1 : threads;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Other weights are a probe, which needs the true best.
  public Answer<Integer> query(Weights weights) {
    if (lastWeights == null) {
      lastWeights = weights;
    }
    boolean probe = weights != lastWeights;
    int favourite = probe ? -1 : goodFavourite(weights);
    if (favourite >= 0) {
      return Answer.goodEnough(favourite, columns[favourite]);
    }
    double[] scores = scores(weights);
    int best = 0;
    for (int column = 1; column < scores.length; column++) {
      best = scores[column] < scores[best] ? column : best;
    }
    if (!probe) {
      provedScore = Math.max(provedScore, scores[best]);
      count(scores[best]);
      chooseFavourites(scores);
    }
    return Answer.best(best, columns[best]);
  }

  private int goodFavourite(Weights weights) {
    int best = -1;
    double bestScore =
        steps == 0 ? provedScore : provedScore + LENIENCE * (provedScore - scoreSum / steps);
    for (int tried = 0; tried < favourites.length && (best < 0 || tried % BATCH != 0); tried++) {
      int column = favourites[nextFavourite];
      nextFavourite = (nextFavourite + 1) % favourites.length;
      double score = sign * weights.dot(columns[column]);
      if (score <= bestScore) {
        best = column;
        bestScore = score;
      }
    }
    if (best >= 0) {
      count(bestScore);
    }
    return best;
  }

  private void count(double score) {
    scoreSum += score;
    steps++;
  }

  private double[] scores(Weights weights) {
    double[] scores = new double[columns.length];
    int blocks = threads == 1 ? 1 : BLOCKS;
    Workers.forEach(
        threads,
        blocks,
        (worker, block) -> {
          int end = (int) ((block + 1L) * columns.length / blocks);
          for (int column = (int) ((long) block * columns.length / blocks);
              column < end;
              column++) {
            scores[column] = sign * weights.dot(columns[column]);
          }
        });
    return scores;
  }

  private void chooseFavourites(double[] scores) {
    int count = columns.length / FAVOURITES_ONE_IN;
    if (count >= BATCH) {
      // A sorted sample, since selection is quadratic where many scores tie.
      int size = Math.min(scores.length, MOST_SAMPLED);
      double cutoff =
          IntStream.range(0, size)
              .mapToDouble(i -> scores[(int) ((long) i * scores.length / size)])
              .sorted()
              .toArray()[(size - 1) / FAVOURITES_ONE_IN];
      favourites =
          IntStream.range(0, scores.length)
              .filter(column -> scores[column] <= cutoff)
              .limit(count)
              .toArray();
      nextFavourite = 0;
    }
  }
}
