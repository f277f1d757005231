package io.flowpack.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private interface Program {
    void run(String[] args) throws IOException;
  }

  /** Returns the output, with decimal points in any locale. */
  private static String output(Program program, String... args) throws IOException {
    PrintStream original = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      program.run(args);
    } finally {
      System.setOut(original);
    }
    return out.toString(UTF_8).replaceAll("(\\d),(\\d)", "$1.$2");
  }

  @Test
  void ownGraph() throws IOException {
    assertThat(output(OwnGraph::main))
        .containsPattern("can grow (1.99|2.00) times")
        .contains("[Oslo, Bergen]", "[Oslo, Trondheim, Bergen]");
  }

  @Test
  void importAndPlan() throws IOException {
    assertThat(output(ImportAndPlan::main, "../nordic.graphml", "../nordic-demands.csv"))
        .contains("verified: true", "links that bind: 3", "at 1.26");
  }

  @Test
  void roundingExperiment(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("roundings.csv");

    RoundingExperiment.main(new String[] {file.toString()});
    assertThat(total(file, "search"))
        .isGreaterThan(total(file, "randomized"))
        .isGreaterThanOrEqualTo(total(file, "oblivious"));

    RoundingExperiment.main(
        new String[] {file.toString(), "../nordic.graphml", "../nordic-demands.csv"});
    assertThat(total(file, "search")).isLessThan(total(file, "randomized"));
  }

  private static double total(Path file, String rounding) throws IOException {
    List<String> rows =
        Files.readAllLines(file).stream()
            .filter(row -> row.toLowerCase(Locale.ROOT).startsWith(rounding + ","))
            .toList();
    assertThat(rows).hasSize(20).allMatch(row -> row.contains(",true,"));
    return rows.stream()
        .mapToDouble(row -> Double.parseDouble(Splitter.on(',').splitToList(row).get(2)))
        .sum();
  }

  @Test
  void spanningTrees() throws IOException {
    assertThat(output(SpanningTrees::main))
        .containsPattern("(2.9[789]|3.00) trees fit, and no more than 3.00");
  }

  @Test
  void howManyNines() throws IOException {
    assertThat(output(HowManyNines::main))
        .contains("fits 99.980%", "working [Oslo, Bergen]", "backup [Oslo, Trondheim, Bergen]");
  }

  @Test
  void fromEitherPlant() throws IOException {
    // 30 from the north at 3, 20 from the south at 4, and 10 past the hub at 9, to within 1%.
    assertThat(output(FromEitherPlant::main))
        .containsPattern("costs 26[0-3], with (49|50) through the hub")
        .contains("[North, Hub, Shop]", "[South, Hub, Shop]", "[South, Shop]");
  }

  @Test
  void surviveFailures() throws IOException {
    assertThat(output(SurviveFailures::main))
        .contains(
            "add 30 to (Oslo : Trondheim)",
            "add 30 to (Trondheim : Bergen)",
            "ECMP from 1.50 to 0.75");
  }

  @Test
  void tryAChange() throws IOException {
    assertThat(output(TryAChange::main)).contains("from 0.5 to 0.7");
  }

  @Test
  void fromCounters() throws IOException {
    assertThat(
            output(
                FromCounters::main,
                "../baltic-isis.txt",
                "../baltic-interfaces.csv",
                "../baltic-counters.csv"))
        .contains("never above 1.37; upgrade 4 circuits");
  }
}
