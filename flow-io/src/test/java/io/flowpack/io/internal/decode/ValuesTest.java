package io.flowpack.io.internal.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Entities;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.values.Times;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  @Test
  void onlyWholeEntitiesAreDecoded() {
    assertThat(Entities.decode("Li&egrave;ge &amp; r1&eth0 &apos;&#228;&none;"))
        .isEqualTo("Liège & r1&eth0 'ä&none;");
    assertThat(Entities.decode("a&#99999999;")).startsWith("a");
  }

  private static List<String> split(String text) {
    return text == null ? List.of() : Splitter.on('+').splitToList(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {"1.0 ! true", "0,0 ! false", "TRUE ! true", "Nein ! false", "10 !", "1.5 !", "-1 !"})
  void flags(String text, Boolean meaning) {
    assertThat(Flags.parse(text)).isEqualTo(Optional.ofNullable(meaning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          [7, 8]            ! 7+8
          ['a, b', "c"]     ! a, b+c
          {x;y}             ! x+y
          c("x", "y")       ! x+y
          7 8               ! 7+8
          Duct 7|O'Hare     ! Duct 7+O'Hare
          (old) duct (west) ! (old) duct (west)
          []                !
          None              !
          """)
  void lists(String text, String names) {
    assertThat(NameLists.parse(text)).isEqualTo(split(names));
    assertThat(NameLists.parse(NameLists.of(split(names)))).isEqualTo(split(names));
  }

  @ParameterizedTest
  @CsvSource({
    "4ms, 4",
    "250 μs, 0.25",
    "250 µs, 0.25",
    "250usec, 0.25",
    "0.5 s, 500",
    "2 milliseconds, 2",
    "3000000 ns, 3",
    "4 km, NaN",
    "4, NaN"
  })
  void durations(String text, double milliseconds) {
    assertThat(Durations.parse(text, DecimalMark.POINT)).isCloseTo(milliseconds, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "4x10G, 4e10",
    "2 × 2.5 Gbps, 5e9",
    "100G*2, 2e11",
    "1 KiB/s, 8192",
    "1 Mibit/s, 1048576",
    "4x10, NaN",
    "1 Gi, NaN"
  })
  void rates(String text, double bitsPerSecond) {
    assertThat(Double.valueOf(Numerals.parseRate(text, DecimalMark.POINT)))
        .isEqualTo(Double.valueOf(bitsPerSecond));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          2032+2031                                  ! 2031+2032
          Q1 2032+Q4 2031                            ! Q4 2031+Q1 2032
          week 10+week 9                             ! week 9+week 10
          1:00 pm+9:00 am                            ! 9:00 am+1:00 pm
          22:00+23:00+00:00                          ! 22:00+23:00+00:00
          01.02.2031+02.01.2031                      ! 02.01.2031+01.02.2031
          2/1/2031+1/13/2031                         ! 1/13/2031+2/1/2031
          2/1/2031+1/2/2031                          ! 2/1/2031+1/2/2031
          2031-03-01T08:00-05:00+2031-03-01T09:00Z   ! 2031-03-01T09:00Z+2031-03-01T08:00-05:00
          Nov+Dec+Jan                                ! Nov+Dec+Jan
          W51+W52+W1                                 ! W51+W52+W1
          """)
  void timesGoInOrderOnlyWhereThatIsClear(String listed, String ordered) {
    assertThat(Times.inOrder(split(listed), name -> name)).isEqualTo(split(ordered));
  }
}
