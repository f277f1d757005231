package io.flowpack.io.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralsTest {
  @Test
  void readsBackEveryDoubleExactly() {
    new SplittableRandom(1)
        .longs(20_000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(
            value ->
                assertThat(Numerals.parse(Double.toString(value), DecimalMark.POINT))
                    .isEqualTo(value));
  }

  @Test
  void readsDecimalsOfEveryLengthAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(1, 22), 0, 10).forEach(text::append);
      if (trial % 4 > 0) {
        text.insert(random.nextInt(1, text.length() + 1), '.');
      }
      assertThat(Numerals.parse(text.toString(), DecimalMark.POINT))
          .isEqualTo(Double.parseDouble(text.toString()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5.",
        "5.e3",
        "007",
        "+5",
        ".5",
        "-.5e+2",
        "9007199254740993",
        "1e-400",
        "4.9e-324",
        "1e-99999999999",
        "0.1000000000000000055511151231257827021181583404541015625"
      })
  void roundsAsTheJdkDoes(String text) {
    assertThat(Numerals.parse(text, DecimalMark.POINT)).isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e309", "1e99999999999"})
  void takesNoOverflowForUnlimited(String text) {
    assertThat(Numerals.parse(text, DecimalMark.POINT)).isNaN();
  }
}
