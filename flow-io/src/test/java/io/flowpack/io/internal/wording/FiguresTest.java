package io.flowpack.io.internal.wording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          400 | 1e9 | 400G
          400000 | 1e3 | 400M
          4e11 | 1 | 400G
          1200 | 1e9 | 1.2T
          5e-7 | 1e9 | 0.5k
          500 | 1 | 500
          3 | 1e5 | 300k
          1500 | 8e6 | 1,500 Mbyte/s
          2 | 1048576 | 2 Mibit/s
          7 | 12345 | 86.42k
          """)
  void aRateReadsBackAsItself(double value, double unit, String shown) {
    assertThat(Figures.rate(value, OptionalDouble.of(unit), RoundingMode.HALF_EVEN))
        .isEqualTo(shown);
    assertThat(Numerals.parseAny(shown, DecimalMark.POINT))
        .isCloseTo(value * unit, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "1.0000001, 100%",
    "1.0004, 100.04%",
    "1.006, 101%",
    "0.0005, 0.05%",
    "0.0001, 0.01%"
  })
  void aShareKeepsItsDigitsAndAnOverloadIsNeverFull(double share, String shown) {
    assertThat(Figures.percent(share)).isEqualTo(shown);
  }
}
