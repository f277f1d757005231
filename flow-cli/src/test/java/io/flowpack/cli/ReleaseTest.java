package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Splitter;
import io.flowpack.io.result.FailuresFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the command line to what the release did. The files in the folder were written by it. */
class ReleaseTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  @BeforeEach
  void copyReleasedFiles() throws IOException {
    try (Stream<Path> files = Files.list(RELEASED)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  /** Each line is a result's name, its exit status and its command. */
  static List<String> commands() throws IOException {
    return Files.readAllLines(RELEASED.resolve("commands.txt"));
  }

  static List<String> flags() throws IOException {
    return Files.readAllLines(RELEASED.resolve("flags.txt"));
  }

  @ParameterizedTest
  @MethodSource("flags")
  void everyFlagIsStillOffered(String line) {
    List<String> words = Splitter.on(' ').splitToList(line);
    String help = Outcome.of(folder, words.get(0) + " --help").out();
    assertThat(Splitter.onPattern("[^\\w-]+").split(help)).containsAll(words);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandKeepsItsStatusFieldsAndAnswer(String line) throws IOException {
    List<String> parts = Splitter.on(' ').limit(3).splitToList(line);
    Outcome outcome = Outcome.of(folder, parts.get(2) + " --json");
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(Integer.parseInt(parts.get(1)));
    Map<String, String> then = fields(Files.readString(folder.resolve(parts.get(0) + ".json")));
    Map<String, String> now = fields(outcome.out());
    assertThat(now).containsKeys(then.keySet().toArray(String[]::new));
    for (String figure :
        List.of("/value:number", "/congestion:number", "/intact_congestion:number")) {
      if (then.containsKey(figure)) {
        assertThat(Double.parseDouble(now.get(figure)))
            .isCloseTo(
                Double.parseDouble(then.get(figure)),
                withinPercentage(line.contains("packing") ? 10 : 1));
      }
    }
    for (String text :
        List.of("/format:VALUE_STRING", "/status:VALUE_STRING", "/objective:VALUE_STRING")) {
      assertThat(now.get(text)).isEqualTo(then.get(text));
    }
  }

  /** Returns the first value at each path and type, with all the items of a list under one path. */
  private static Map<String, String> fields(String document) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(document)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          String path =
              json.getParsingContext().pathAsPointer().toString().replaceAll("/\\d+", "/*");
          fields.putIfAbsent(path + ":" + (token.isNumeric() ? "number" : token), json.getText());
        }
      }
    }
    return fields;
  }

  static List<String> solutions() throws IOException {
    return commands().stream().filter(line -> line.contains(" solve ")).toList();
  }

  @ParameterizedTest
  @MethodSource("solutions")
  void everyStoredSolutionStillVerifies(String line) {
    String inputs = line.replaceAll(".* solve | --.*", "");
    Outcome outcome =
        Outcome.of(folder, "verify " + inputs + " --solution " + line.replaceAll(" .*", ".json"));
    assertThat(outcome.status()).as("%s", outcome).isZero();
  }

  @Test
  void storedFailuresStillOpen() throws IOException {
    assertThat(FailuresFile.read(folder.resolve("failures.json"))).hasSize(15);
    assertThat(FailuresFile.read(folder.resolve("sampled.json"))).hasSize(5);
  }

  @Test
  void anUnfinishedJournalStillResumes() throws IOException {
    Outcome outcome =
        Outcome.of(
            folder,
            "failures campus-links.csv campus-demands.csv --circuits --nodes -o killed.json");
    assertThat(outcome.err()).contains("resuming after 6 scenarios");
    assertThat(outcome.status()).isZero();
    assertThat(FailuresFile.read(folder.resolve("killed.json"))).hasSize(15);
  }

  @Test
  void aWrongChoiceListsOnlyTheDocumentedOnes() {
    assertThat(Outcome.of(folder, "solve depots.min --objective most").err())
        .contains("'most' is none of concurrent, congestion, max-flow, min-cost, upgrade")
        .doesNotContain("MAX_FLOW");
  }
}
