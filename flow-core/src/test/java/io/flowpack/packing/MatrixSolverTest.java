package io.flowpack.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixSolverTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void resultsAreCertifiedThoughMostStepsSkipTheScan(int seed) {
    RandomMatrix signed = new RandomMatrix(seed, 20, 120, -2, 5);
    PackingResult<Integer> game = MatrixSolver.of(Matrix.ofRows(signed.entries)).game(0.05);
    PackingSolverTest.assertCertificate(signed, game, false);
    assertThat(game.value() - game.bound()).isLessThanOrEqualTo(0.05 + 1e-9);
    assertThat(game.iterations())
        .isLessThanOrEqualTo(PaperBounds.generalizedIterations(signed.rows, 5, 0.05));

    RandomMatrix positive = new RandomMatrix(seed, 20, 120, 0, 1);
    MatrixSolver solver = MatrixSolver.of(Matrix.ofRows(positive.entries));
    PackingSolverTest.assertCertificate(positive, solver.pack(0.05), false);
    PackingSolverTest.assertCertificate(positive, solver.cover(0.05), true);
  }

  @Test
  void aSparseGameCountsItsZeros() {
    // Rock, paper, scissors, with the draws left out.
    List<RowValues> columns =
        IntStream.range(0, 3)
            .mapToObj(
                c -> RowValues.sparse(new int[] {(c + 1) % 3, (c + 2) % 3}, new double[] {1, -1}))
            .toList();
    PackingResult<Integer> game = MatrixSolver.of(Matrix.ofColumns(3, columns)).game(0.01);
    assertThat(game.value()).isBetween(0.0, 0.01 + 1e-12);
    assertThat(game.share(0)).isCloseTo(1 / 3.0, within(0.02));
  }

  @Test
  void threadCountChangesNothing() {
    SplittableRandom random = new SplittableRandom(1);
    Matrix matrix =
        Matrix.ofRows(
            Stream.generate(() -> random.doubles(400).toArray())
                .limit(300)
                .toArray(double[][]::new));
    assertThat(MatrixSolver.of(matrix).withThreads(4).game(0.03).points())
        .isEqualTo(MatrixSolver.of(matrix).withThreads(1).game(0.03).points());
  }

  @Test
  void degenerateMatricesEnd() {
    PackingResult<Integer> uncoverable =
        MatrixSolver.of(Matrix.ofRows(new double[][] {{1, 0}, {0, 1}, {0, 0}})).cover(0.01);
    assertThat(List.of(uncoverable.value(), uncoverable.bound())).containsOnly(0.0);
    assertThat(uncoverable.dual().asList()).containsExactly(0.0, 0.0, 1.0);
    assertThat(MatrixSolver.of(Matrix.ofRows(new double[][] {{4, 4}, {4, 4}})).game(0.01).value())
        .isEqualTo(4);
    assertThat(MatrixSolver.of(Matrix.ofRows(new double[][] {{3, 2, 5}})).pack(0.01).value())
        .isEqualTo(2);
  }
}
