package io.flowpack.io.internal.decode;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.io.InputException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The quick way through a text with no quotes, against the CSV parser. */
class UnquotedRowsTest {
  private static final List<String> PIECES =
      List.of(
          "a", "7", "Bodø", "1.5", ",", ",", ";", "\t", "\n", "\n", " ", "\u00a0", "\u200b", "#",
          "'", "'=", "-", "\u3164", "\\");

  @Test
  void givesTheParsersRowsAndLines() throws InputException {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 5000; trial++) {
      String text =
          random
              .ints(random.nextInt(1, 30), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(joining());
      char separator = ",;\t".charAt(trial % 3);
      assertThat(UnquotedRows.of(text, separator).orElseThrow())
          .as(text)
          .containsExactlyElementsOf(
              Csv.parse(new Text(new Place("file", List.of()), text), separator));
    }
  }

  @Test
  void leavesQuotesAndLongLinesToTheParser() {
    assertThat(UnquotedRows.of("a,\"b\"", ',')).isEmpty();
    assertThat(UnquotedRows.of("a,".repeat(9000), ',')).isEmpty();
  }
}
