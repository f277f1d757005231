package io.flowpack.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SetCoverTest {
  @Test
  void coversAreValidAndWithinTheirGuarantees() {
    for (int seed = 0; seed < 60; seed++) {
      RandomMatrix sets = new RandomMatrix(seed, 14, 9, 0, 1);
      for (int row = 0; row < sets.rows; row++) {
        double[] entries = sets.entries[row];
        Arrays.setAll(entries, set -> entries[set] < 0.3 ? 1 : 0);
        entries[row % sets.columns] = 1;
      }
      double fractionalOptimum = 1 / sets.coveringOptimum();
      double logElements = Math.log(sets.rows);

      SetCover greedy = MatrixSolver.of(Matrix.ofRows(sets.entries)).greedySetCover();
      assertValid(sets, greedy, fractionalOptimum);
      assertThat(greedy.primal().asList()).isSubsetOf(0.0, 1.0);
      assertThat(greedy.value())
          .isBetween((double) smallestCover(sets), 1 + greedy.bound() * logElements);
      assertThat(greedy.iterations()).isLessThanOrEqualTo(greedy.iterationBound());
      assertGreedyInvariant(sets, greedy);

      SetCover fractional = MatrixSolver.of(Matrix.ofRows(sets.entries)).fractionalSetCover(0.05);
      assertValid(sets, fractional, fractionalOptimum);
      assertThat(fractional.value()).isLessThanOrEqualTo(fractional.bound() / 0.95 + 1e-9);
    }
  }

  /** Replays the cover: after each set, fewer than n / exp(Σ 1/v) elements are left. */
  private static void assertGreedyInvariant(RandomMatrix sets, SetCover greedy) {
    List<double[]> uncovered = new ArrayList<>(Arrays.asList(sets.entries));
    double reciprocals = 0;
    while (!uncovered.isEmpty()) {
      int best =
          IntStream.range(0, sets.columns)
              .boxed()
              .filter(set -> greedy.primal().get(set) == 1)
              .max(
                  Comparator.comparingDouble(
                      set -> uncovered.stream().mapToDouble(row -> row[set]).sum()))
              .orElseThrow();
      int before = uncovered.size();
      uncovered.removeIf(row -> row[best] == 1);
      reciprocals += 1 / greedy.bound();
      assertThat((double) uncovered.size())
          .isLessThan(before)
          .isLessThan(sets.rows / Math.exp(reciprocals));
    }
    assertThat(greedy.averageDualValue()).isLessThanOrEqualTo(greedy.bound() + 1e-9);
  }

  private static void assertValid(RandomMatrix sets, SetCover cover, double fractionalOptimum) {
    for (double[] element : sets.entries) {
      assertThat(
              IntStream.range(0, sets.columns)
                  .mapToDouble(set -> element[set] * cover.primal().get(set))
                  .sum())
          .isGreaterThan(1 - 1e-9);
    }
    assertThat(sets.weighted(cover.dual()::get).getMax()).isLessThan(1 + 1e-9);
    assertThat(fractionalOptimum).isBetween(cover.bound() - 1e-7, cover.value() + 1e-7);
  }

  private static int smallestCover(RandomMatrix sets) {
    return IntStream.range(0, 1 << sets.columns)
        .filter(
            chosen ->
                Arrays.stream(sets.entries)
                    .allMatch(
                        row ->
                            IntStream.range(0, sets.columns)
                                .anyMatch(set -> row[set] == 1 && (chosen >> set & 1) == 1)))
        .map(Integer::bitCount)
        .min()
        .orElseThrow();
  }

  @Test
  void anElementInNoSetIsNamed() {
    assertThatThrownBy(
            () -> MatrixSolver.of(Matrix.ofRows(new double[][] {{1}, {0}})).greedySetCover())
        .hasMessage("the elements [1] are in no set");
  }
}
