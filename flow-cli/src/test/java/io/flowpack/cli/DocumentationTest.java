package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.EditAction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the README, the docs and the help texts say, and checks the output that they show. */
class DocumentationTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```");

  private static final Pattern NUMBER = Pattern.compile("\\d+(,\\d{3})*(\\.\\d+)?");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(
          Stream.of("../README.md", "../CHANGELOG.md", "../flow-bench/README.md").map(Path::of),
          docs.filter(page -> page.toString().endsWith(".md")))
          .toList()
          .stream();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** Times vary, and last digits may between processors; a line's first number must be near. */
  private static boolean isAlike(String shown, String printed) {
    Matcher first = NUMBER.matcher(withoutTime(shown));
    Matcher second = NUMBER.matcher(withoutTime(printed));
    return shape(shown).equals(shape(printed))
        && (!first.find()
            || !second.find()
            || Math.abs(value(first) - value(second)) <= 0.011 * value(first));
  }

  private static String withoutTime(String line) {
    return line.replaceAll("That took \\S+ s\\.", "");
  }

  private static String shape(String line) {
    return NUMBER.matcher(withoutTime(line)).replaceAll("#").replaceAll(" +", " ").stripTrailing();
  }

  private static double value(Matcher number) {
    return Double.parseDouble(number.group().replace(",", ""));
  }

  /** In a console block, the lines after a command are some of its output. */
  @ParameterizedTest
  @MethodSource("pages")
  void commandsRunAndPrintWhatIsShown(Path page) throws IOException {
    for (String block : blocks(page, "console")) {
      for (String example :
          Splitter.on(Pattern.compile("(?m)^\\$ "))
              .omitEmptyStrings()
              .split(block.replace("\\\n", ""))) {
        List<String> lines = example.lines().toList();
        assertThat(lines.get(0)).startsWith("./flowpack ");
        Outcome outcome = Outcome.of(folder, lines.get(0).substring("./flowpack ".length()));
        assertThat(outcome.status()).as("%s: %s", lines.get(0), outcome).isZero();
        List<String> shown = lines.stream().skip(1).filter(line -> !line.equals("…")).toList();
        assertThat(shown)
            .as("%s printed%n%s", lines.get(0), outcome.out())
            .allMatch(line -> outcome.out().lines().anyMatch(printed -> isAlike(line, printed)));
      }
    }
    for (String line :
        String.join("", blocks(page, "sh"))
            .lines()
            .filter(line -> line.startsWith("./flowpack "))
            .toList()) {
      assertWorks(line.replaceAll("^\\S+ |#.*", ""));
    }
  }

  private void assertWorks(String line) throws IOException {
    if (line.startsWith("explore ")) {
      try (Served served =
          new Served(folder, line.substring("explore ".length()).replace("--no-browser", ""))) {
        assertThat(served.evaluate("{}").get("congestion").asDouble()).isPositive();
      }
    } else {
      assertThat(Outcome.of(folder, line).status()).as(line).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaSnippetsComeFromTheCompiledExamples(Path page) throws IOException {
    StringBuilder examples = new StringBuilder();
    try (Stream<Path> sources =
        Files.list(Path.of("../samples/java/src/main/java/io/flowpack/examples"))) {
      for (Path source : sources.toList()) {
        examples.append(CharMatcher.whitespace().removeFrom(Files.readString(source)));
      }
    }
    assertThat(blocks(page, "java"))
        .allMatch(snippet -> examples.indexOf(CharMatcher.whitespace().removeFrom(snippet)) >= 0);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    Matcher link =
        Pattern.compile("\\]\\((?!http)([^)#]*)#?([^)]*)").matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            heading -> Ascii.toLowerCase(heading).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void theStudyThatIsShownIsPartOfTheSample() throws IOException {
    assertThat(Files.readAllLines(Path.of("../samples/nordic.toml")))
        .containsSubsequence(blocks(Path.of("../docs/studies.md"), "toml").get(0).lines().toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "solve",
        "verify",
        "failures",
        "availability",
        "plan",
        "series",
        "igp",
        "explore",
        "deduce",
        "ecmp",
        "info",
        "convert",
        "matrix",
        "completion"
      })
  void eachHelpHasAnExampleThatWorks(String command) {
    String help = Outcome.of(folder, command + " --help").out();

    List<String> examples =
        help.substring(help.indexOf("Examples:"))
            .lines()
            .skip(1)
            .takeWhile(line -> !line.isEmpty())
            .toList();
    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            example -> {
              assertThat(example).startsWith("  flowpack ");
              assertWorks(example.substring("  flowpack ".length()));
            });
  }

  @Test
  void aHelpStartsWithExamplesAndTheMostUsedOptionsAndLeavesOutThoseItCannotUse() {
    assertThat(Outcome.of(folder, "igp --help").out())
        .containsSubsequence(
            "Examples:",
            "Most used:",
            "--weights",
            "--study",
            "What may change:",
            "--max-moves",
            "--circuits",
            "--epsilon",
            "--links")
        .doesNotContain("--max-hops", "--max-paths", "--target-utilization");
    assertThat(Outcome.of(folder, "solve --help").out())
        .contains("--max-hops", "--max-paths", "--target-utilization");
    assertThat(Outcome.of(folder, "info samples/pipeline.max --max-hops 3").status()).isZero();
  }

  @Test
  void theSchemaOfEditsHasEveryColumnAndAction() throws IOException {
    JsonNode fields =
        new ObjectMapper()
            .readTree(Path.of("../docs/schemas/edits.schema.json").toFile())
            .get("fields");

    assertThat(fields.findValuesAsText("name"))
        .isEqualTo(Stream.of(Column.values()).map(Column::toString).toList());
    assertThat(fields.at("/0/constraints/enum"))
        .extracting(JsonNode::asText)
        .isEqualTo(Stream.of(EditAction.values()).map(EditAction::toString).toList());
  }
}
