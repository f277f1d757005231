package io.flowpack.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackingSolverTest {
  private static final double EPSILON = 0.15;
  private static final double WIDTH = 3;
  private static final double ROUNDING = 1e-7;

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  private static double b(double epsilon) {
    return (1 + epsilon) * Math.log(1 + epsilon) - epsilon;
  }

  private static long ceil(double iterations) {
    return Math.max(1, (long) Math.ceil(iterations));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void generalizedPackingKeepsItsInvariantAndGuarantee(int seed) {
    double lowest = seed % 3 - 2 + seed % 2 * 3;
    RandomMatrix matrix = new RandomMatrix(seed, 8, 8, lowest, WIDTH);
    double scaled = EPSILON / WIDTH;
    PackingSolver<Integer> solver =
        PackingSolver.of(matrix.oracle(false, 0, 0), matrix.rows, lowest, WIDTH)
            .withListener(
                state -> {
                  // The invariant in logarithms, where ln(1 + α) = 4ε/ω.
                  double steps = (double) state.iterations();
                  assertThat(
                          4
                              * scaled
                              * steps
                              * (state.value() - state.averageDualValue() - EPSILON)
                              / WIDTH)
                      .isLessThanOrEqualTo(
                          Math.log(matrix.rows) - 2 * steps * scaled * scaled + ROUNDING);
                  return true;
                });
    long table = ceil(WIDTH * WIDTH * Math.log(matrix.rows) / (2 * EPSILON * EPSILON));
    PackingResult<Integer> stopped = solver.packGeneralized(EPSILON);
    assertThat(stopped.iterations()).isLessThanOrEqualTo(table);
    assertThat(stopped.iterationBound()).isEqualTo(table);
    assertThat(stopped.value()).isLessThanOrEqualTo(stopped.bound() + EPSILON + ROUNDING);
    assertCertificate(matrix, stopped, false);
    PackingResult<Integer> full = solver.packGeneralized(EPSILON, table);
    assertThat(full.value()).isLessThanOrEqualTo(full.averageDualValue() + EPSILON + ROUNDING);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void packingKeepsItsInvariantAndGuarantee(int seed) {
    RandomMatrix matrix = new RandomMatrix(seed, 8, 8, 0, WIDTH);
    PackingSolver<Integer> solver =
        PackingSolver.of(matrix.oracle(false, 0, 0), matrix.rows, WIDTH)
            .withListener(state -> holdsInvariant(state, matrix, EPSILON));
    long table =
        ceil(
            (1 + EPSILON) * WIDTH * Math.log(matrix.rows) / (matrix.packingOptimum() * b(EPSILON)));
    PackingResult<Integer> stopped = solver.pack(EPSILON);
    assertThat(table).isBetween(stopped.iterations(), stopped.iterationBound());
    assertThat(stopped.value()).isLessThanOrEqualTo((1 + EPSILON) * stopped.bound() + ROUNDING);
    assertCertificate(matrix, stopped, false);
    PackingResult<Integer> full = solver.pack(EPSILON, table);
    assertThat(full.iterations()).isEqualTo(table);
    assertThat(full.value())
        .isLessThanOrEqualTo((1 + EPSILON) * full.averageDualValue() + ROUNDING);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void coveringKeepsItsInvariantAndGuarantee(int seed) {
    RandomMatrix matrix = new RandomMatrix(seed, 8, 8, 0, WIDTH);
    PackingSolver<Integer> solver =
        PackingSolver.of(matrix.oracle(true, 0, 0), matrix.rows, WIDTH)
            .withListener(state -> holdsInvariant(state, matrix, -EPSILON));
    long table = ceil(WIDTH * Math.log(matrix.rows) / (matrix.coveringOptimum() * b(-EPSILON)));
    PackingResult<Integer> stopped = solver.cover(EPSILON);
    assertThat(table).isBetween(stopped.iterations(), stopped.iterationBound());
    assertThat(stopped.value()).isGreaterThanOrEqualTo((1 - EPSILON) * stopped.bound() - ROUNDING);
    assertCertificate(matrix, stopped, true);
    PackingResult<Integer> full = solver.cover(EPSILON, table);
    assertThat(full.value())
        .isGreaterThanOrEqualTo((1 - EPSILON) * full.averageDualValue() - ROUNDING);
  }

  /** (1 + ε)^(|S|·λ/ω) ≤ m·e^(ε·|S|·v/ω), with a negative ε for covering. */
  private static boolean holdsInvariant(PackingState state, RandomMatrix matrix, double epsilon) {
    double steps = (double) state.iterations() / WIDTH;
    assertThat(steps * state.value() * Math.log(1 + epsilon))
        .isLessThanOrEqualTo(
            Math.log(matrix.rows) + epsilon * steps * state.averageDualValue() + ROUNDING);
    return true;
  }

  static void assertCertificate(
      RandomMatrix matrix, PackingResult<Integer> result, boolean covering) {
    DoubleSummaryStatistics rows = matrix.rowsOf(result);
    DoubleSummaryStatistics columns = matrix.weighted(result.dual()::get);
    assertThat(result.value())
        .isCloseTo(covering ? rows.getMin() : rows.getMax(), within(ROUNDING));
    assertThat(result.bound())
        .isCloseTo(covering ? columns.getMax() : columns.getMin(), within(ROUNDING));
    assertThat(covering ? matrix.coveringOptimum() : matrix.packingOptimum())
        .isBetween(
            Math.min(result.value(), result.bound()) - ROUNDING,
            Math.max(result.value(), result.bound()) + ROUNDING);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSloppyOracleKeepsThePropositionsAndAValidBound(int seed) {
    double relative = 0.2;
    double absolute = 0.1;
    RandomMatrix matrix = new RandomMatrix(seed, 8, 12, 0, WIDTH);
    double least = matrix.packingOptimum();
    double most = matrix.coveringOptimum();
    PackingSolver<Integer> packer =
        PackingSolver.of(matrix.oracle(false, relative, absolute), matrix.rows, WIDTH)
            .withOracleError(relative, absolute);
    PackingSolver<Integer> coverer =
        PackingSolver.of(matrix.oracle(true, relative, absolute), matrix.rows, WIDTH)
            .withOracleError(relative, absolute);

    PackingResult<Integer> general =
        packer.packGeneralized(
            EPSILON, PaperBounds.generalizedIterations(matrix.rows, WIDTH, EPSILON));
    assertThat(general.value())
        .isLessThanOrEqualTo(
            (1 + relative) * general.averageDualValue() + absolute + EPSILON + ROUNDING);
    PackingResult<Integer> packed =
        packer.pack(EPSILON, PaperBounds.packingIterations(matrix.rows, WIDTH, EPSILON, least));
    assertThat(packed.value())
        .isLessThanOrEqualTo(
            (1 + EPSILON) * ((1 + relative) * packed.averageDualValue() + absolute) + ROUNDING);
    PackingResult<Integer> covered =
        coverer.cover(
            EPSILON,
            PaperBounds.coveringIterations(
                matrix.rows, WIDTH, EPSILON, (1 - relative) * most - absolute));
    assertThat(covered.value())
        .isGreaterThanOrEqualTo(
            (1 - EPSILON) * ((1 - relative) * covered.averageDualValue() - absolute) - ROUNDING);

    for (PackingResult<Integer> result :
        List.of(general, packed, packer.pack(EPSILON), packer.packGeneralized(EPSILON))) {
      assertThat(matrix.weighted(result.dual()::get).getMin())
          .isBetween(result.bound() - ROUNDING, least + ROUNDING);
    }
    for (PackingResult<Integer> result : List.of(covered, coverer.cover(EPSILON))) {
      assertThat(matrix.weighted(result.dual()::get).getMax())
          .isBetween(most - ROUNDING, result.bound() + ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void integerPackingAndCoveringMeetTheirCounts(int seed) {
    double width = 0.02;
    double epsilon = 0.35;
    RandomMatrix matrix = new RandomMatrix(seed, 8, 8, 0, width);
    PackingResult<Integer> packed =
        PackingSolver.of(matrix.oracle(false, 0, 0), matrix.rows, width).packInteger(epsilon);
    assertThat(packed.iterations())
        .isBetween((long) (1 / matrix.packingOptimum()), packed.iterationBound());
    assertThat(packed.rowTotals().asList()).allMatch(total -> total <= 1 + epsilon + ROUNDING);
    PackingResult<Integer> covered =
        PackingSolver.of(matrix.oracle(true, 0, 0), matrix.rows, width).coverInteger(epsilon);
    assertThat(covered.iterations()).isBetween(1L, ceil(1 / matrix.coveringOptimum()));
    assertThat(covered.rowTotals().asList()).allMatch(total -> total >= 1 - epsilon - ROUNDING);
  }

  @Test
  void integerVariantsNameTheLeastEpsilon() {
    PackingSolver<String> solver =
        PackingSolver.of(weights -> Answer.best("x", RowValues.dense(0.1, 0.1, 0.1)), 3, 0.1);
    double packing = PaperBounds.leastIntegerPackingEpsilon(3, 0.1);
    double covering = PaperBounds.leastIntegerCoveringEpsilon(3, 0.1);
    assertThat(List.of(b(packing), b(-covering)))
        .allSatisfy(b -> assertThat(b).isCloseTo(0.1 * Math.log(3), within(1e-12)));
    assertThatThrownBy(() -> solver.packInteger(0.1)).hasMessageEndingWith("is " + packing);
    assertThatThrownBy(() -> solver.coverInteger(0.1)).hasMessageEndingWith("is " + covering);
  }

  @Test
  void weightsSurviveALongRun() {
    RandomMatrix matrix = new RandomMatrix(3, 8, 8, 0, 1);
    assertCertificate(
        matrix,
        PackingSolver.of(matrix.oracle(false, 0, 0), matrix.rows, 1).pack(0.9, 20_000),
        false);
    assertCertificate(
        matrix,
        PackingSolver.of(matrix.oracle(true, 0, 0), matrix.rows, 1).cover(0.9, 20_000),
        true);
  }

  @Test
  void aBrokenOracleGetsAClearError() {
    for (RowValues broken :
        List.of(RowValues.dense(0, 2), RowValues.dense(0, Double.NaN), RowValues.dense(0, -1))) {
      assertThatThrownBy(
              () -> PackingSolver.of(weights -> Answer.best("x", broken), 2, 1).pack(0.1))
          .isInstanceOf(OracleException.class)
          .hasMessageContaining("in row 1, outside the declared range from 0.0 to 1.0");
    }
    assertThatThrownBy(
            () ->
                PackingSolver.of(weights -> Answer.best("x", RowValues.dense(0, 0, 1)), 2, 1)
                    .pack(0.1))
        .hasMessageContaining("only 2 rows");
  }
}
