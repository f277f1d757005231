package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Splitter;
import io.flowpack.io.result.AvailabilityFile;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.SeriesFile;
import io.flowpack.planning.PeriodResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the command line to what each release did. The files in its folder were written by it. */
class ReleaseTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final String FIRST = "40f116d";
  private static final String SECOND = "43559b4";
  private static final String THIRD = "1.1.0";

  @TempDir Path folder;

  /** A command, its exit status, and the file that the release wrote for it. */
  record Stored(String release, String file, int status, String command) {
    static Stored parse(String release, String line) {
      List<String> parts = Splitter.on(' ').limit(3).splitToList(line);
      return new Stored(
          release, parts.get(0) + ".json", Integer.parseInt(parts.get(1)), parts.get(2));
    }
  }

  private void copyFilesOf(String release) throws IOException {
    try (Stream<Path> files = Files.list(RELEASED.resolve(release))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  static List<Stored> commands() throws IOException {
    List<Stored> commands = new ArrayList<>();
    for (String release : List.of(FIRST, SECOND, THIRD)) {
      Files.readAllLines(RELEASED.resolve(release).resolve("commands.txt"))
          .forEach(line -> commands.add(Stored.parse(release, line)));
    }
    return commands;
  }

  static List<String> flags() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String release : List.of(FIRST, SECOND, THIRD)) {
      lines.addAll(Files.readAllLines(RELEASED.resolve(release).resolve("flags.txt")));
    }
    return lines;
  }

  @ParameterizedTest
  @MethodSource("flags")
  void everyFlagIsStillTaken(String line) {
    List<String> words = Splitter.on(' ').splitToList(line);
    for (String flag : words.subList(1, words.size())) {
      assertThat(Outcome.of(words.get(0), flag).err()).as(flag).doesNotContain("Unknown option");
    }
    assertThat(Outcome.of(words.get(0), "--no-such-flag").err()).contains("Unknown option");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandKeepsItsStatusFieldsAndAnswer(Stored stored) throws IOException {
    copyFilesOf(stored.release());
    // The one upgrade step that these need: risk groups now fail too, unless something is chosen.
    boolean failedCircuits =
        stored
            .command()
            .matches(
                "(plan|failures)"
                    + " (?!.*--(circuits|nodes|pairs|groups|intact|protect|availability)).*");
    Outcome outcome =
        Outcome.of(folder, stored.command() + (failedCircuits ? " --circuits" : "") + " --json");
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(stored.status());
    Map<String, String> then = fields(Files.readString(folder.resolve(stored.file())));
    Map<String, String> now = fields(outcome.out());
    assertThat(now).containsKeys(then.keySet().toArray(String[]::new));
    for (String figure :
        List.of(
            "/value:number",
            "/congestion:number",
            "/intact_congestion:number",
            "/before:number",
            "/value_with_best_rerouting:number",
            "/periods/*/congestion:number",
            "/periods/*/ecmp_congestion:number",
            "/scenarios/*/congestion:number")) {
      if (then.containsKey(figure)) {
        assertThat(Double.parseDouble(now.get(figure)))
            .isCloseTo(
                Double.parseDouble(then.get(figure)),
                withinPercentage(stored.command().contains("packing") ? 10 : 1));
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

  static List<Stored> certificates() throws IOException {
    return commands().stream()
        .filter(stored -> stored.command().matches("(solve|plan|igp) .*"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("certificates")
  void everyStoredCertificateStillVerifies(Stored stored) throws IOException {
    copyFilesOf(stored.release());
    String inputs = stored.command().replaceAll("^\\w+ | --.*", "");
    Outcome outcome = Outcome.of(folder, "verify " + inputs + " --solution " + stored.file());
    assertThat(outcome.status()).as("%s", outcome).isZero();
  }

  /** Each relied on a default that has changed, so that the same command now answers otherwise. */
  @ParameterizedTest
  @CsvSource({
    "solution.json, inventory.csv demands.csv",
    "plan.json, inventory.csv demands.csv",
    "igp.json, inventory.csv demands.csv",
    "deduced.json, triangle.csv --counters counters.csv --totals totals.csv",
    "worst-possible.json, triangle.csv --counters counters.csv --totals totals.csv",
    "dump.json, dump.txt",
    "both-ends.json, both-ends.csv polled.csv",
    "wrapped.json, wrapped.txt",
    "segment.json, segment.csv segment-demands.csv",
    "segment-plan.json, segment.csv segment-demands.csv"
  })
  void aResultOfAnOldDefaultVerifiesAsItWasMade(String result, String input) throws IOException {
    copyFilesOf("be3fe44");
    String verify = "verify " + input + " --solution " + result;
    Outcome outcome = Outcome.of(folder, verify);
    assertThat(outcome.status()).as("%s", outcome).isZero();
    assertThat(outcome.out()).contains("release 1.1.0 or earlier");

    Path file = folder.resolve(result);
    Files.writeString(file, Files.readString(file).replaceFirst("\\{", "{\"input_rules\": 2,"));
    assertThat(Outcome.of(folder, verify).status()).isIn(1, 2);
  }

  @Test
  void storedFailuresAndSeriesStillOpen() throws IOException {
    assertThat(FailuresFile.read(RELEASED.resolve(FIRST + "/failures.json"))).hasSize(15);
    assertThat(FailuresFile.read(RELEASED.resolve(FIRST + "/sampled.json"))).hasSize(5);
    assertThat(FailuresFile.read(RELEASED.resolve(SECOND + "/failures-series.json"))).hasSize(12);
    assertThat(FailuresFile.read(RELEASED.resolve(SECOND + "/failures-worst.json"))).hasSize(15);
    assertThat(SeriesFile.read(RELEASED.resolve(SECOND + "/series.json")))
        .extracting(PeriodResult::name)
        .containsExactly("morning", "evening");
  }

  @Test
  void aStoredAvailabilityAndWorstPossiblePeakStillOpen() throws IOException {
    copyFilesOf(THIRD);

    assertThat(AvailabilityFile.read(folder.resolve("availability.json")).atLeast())
        .isBetween(0.9, 0.9999);
    assertThat(
            Outcome.of(
                    folder, "verify links.csv --solution worst-possible.json --totals totals.csv")
                .status())
        .isZero();
  }

  @Test
  void anUnfinishedJournalStillResumes() throws IOException {
    copyFilesOf(FIRST);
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
