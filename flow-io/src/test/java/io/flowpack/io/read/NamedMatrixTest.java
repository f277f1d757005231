package io.flowpack.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.io.Fixtures;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.MatrixSolver;
import io.flowpack.packing.PackingResult;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedMatrixTest extends ReaderTestBase {
  private NamedMatrix matrix(String text, NamedMatrix.Entries entries) throws IOException {
    return NamedMatrix.read(Fixtures.file(folder, text), entries, options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3,0.5\n0,2\n",
        "x,y\n3,0.5\n0,2\n",
        "p,3,0.5\nq,0,2\n",
        ",x,y\np,3,0.5\nq,0,2\n",
        ",1,2\n1,3,0.5\n2,0,2\n",
        "x,y\np,3,0.5\nq,0,2\n",
        "Payoffs\n\nrow;x;y\r\np;3;0,5\r\nq;0;2\r\n",
        "3 0.5\n0 2\n",
        "%%MatrixMarket matrix coordinate real general\n% note\n2 2 3\n2 2 2\n1 1 3\n1 2 0.5\n",
        "%%MatrixMarket matrix array real general\n2 2\n3\n0\n0.5\n2\n"
      })
  void everyFormGivesTheSameGame(String text) throws IOException {
    Matrix matrix = matrix(text, NamedMatrix.Entries.ANY).matrix();
    PackingResult<Integer> game = MatrixSolver.of(matrix).game(0.002);
    assertThat(List.of(matrix.rows(), matrix.columns())).containsOnly(2);
    // Both rows pay 4/3 against a third of the first column; transposed, that share would be 4/9.
    assertThat(game.value()).isCloseTo(4 / 3.0, within(0.0021));
    assertThat(game.share(0)).isCloseTo(1 / 3.0, within(0.01));
  }

  @Test
  void symmetryFillsInTheOtherHalf() throws IOException {
    Matrix skew =
        matrix(
                "%%MatrixMarket matrix array integer skew-symmetric\n2 2\n5\n",
                NamedMatrix.Entries.ANY)
            .matrix();
    assertThat(List.of(skew.smallest(), skew.largest())).containsExactly(-5.0, 5.0);
    assertThat(
            matrix(
                    "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
                    NamedMatrix.Entries.ZERO_OR_ONE)
                .matrix()
                .emptyRows()
                .isEmpty())
        .isTrue();
  }

  @Test
  void setsMayBeListedByName() throws IOException {
    NamedMatrix sets =
        matrix(
            "# sites\nnorth pier: old town, dock\nhill: dock\n", NamedMatrix.Entries.ZERO_OR_ONE);
    assertThat(sets.columnNames()).containsExactly("north pier", "hill");
    assertThat(sets.rowNames()).containsExactly("old town", "dock");
    assertThat(matrix("a: 1 2 3\nb: 3\n", NamedMatrix.Entries.ZERO_OR_ONE).rowNames())
        .containsExactly("1", "2", "3");
  }

  @Test
  void faultsNameTheirLine() {
    assertRefused(
        () -> matrix("p,1,2\nq,3,4\nTotal,4,6\n", NamedMatrix.Entries.ANY), 3, "row of totals");
    assertRefused(() -> matrix("1,2\n3\n", NamedMatrix.Entries.ANY), 2, "1 cells, where 2");
    assertRefused(() -> matrix("1,NaN\n3,4\n", NamedMatrix.Entries.ANY), 1, "not a finite number");
    assertRefused(() -> matrix("1,x\n3,4\n", NamedMatrix.Entries.ANY), 1, "not a finite number");
    assertRefused(() -> matrix("1,2\n3,-4\n", NamedMatrix.Entries.NON_NEGATIVE), 2, "only a game");
    assertRefused(
        () -> matrix("1,0\n0,2\n", NamedMatrix.Entries.ZERO_OR_ONE), 2, "neither 0 nor 1");
    assertRefused(
        () ->
            matrix(
                "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1\n",
                NamedMatrix.Entries.ANY),
        2,
        "cut off");
  }
}
