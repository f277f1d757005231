package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study file asks what the same options on the command line do. */
class StudyFileTest extends CommandTestBase {
  private static final String FILES = "network = 'links.csv'\ndemands = ['demands.csv']";

  /**
   * From x to y there are two ways of 10, so a demand of 15 peaks at 75%, and a failure leaves 5 to
   * buy on each way.
   */
  @BeforeEach
  void writeATriangle() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity",
        "x,y,duplex,10",
        "x,z,duplex,10",
        "z,y,duplex,10");
    write("demands.csv", "source,target,demand", "x,y,15", "y,x,1");
  }

  private JsonNode answer(String line) throws IOException {
    Outcome outcome = Outcome.of(folder, line + " --epsilon 1e-7 --json");
    assertThat(outcome.status()).as("%s", outcome).isZero();
    return new ObjectMapper().readTree(outcome.out());
  }

  private void assertValue(String line, double value) throws IOException {
    assertThat(answer(line).get("value").asDouble()).isCloseTo(value, within(1e-4));
  }

  @Test
  void theCommandLineWinsOverATableAndATableOverTheTop() throws IOException {
    write(
        "s.toml",
        FILES,
        "demand-scale = 2",
        "objective = 'congestion'",
        "[plan]",
        "demand-scale = 1",
        "module-size = '4:1'");
    assertValue("solve --study s.toml", 1.5);
    assertValue("plan --study s.toml", 6);
    assertValue("plan --study s.toml --module-size 5:1", 3);
    assertValue("plan --study s.toml --demand-scale 0.5", 0);
    write("more.csv", "source,target,demand", "x,y,5", "y,x,1");
    assertValue("solve links.csv more.csv --study s.toml", 0.5);
  }

  @Test
  void pathsCountFromTheFilesFolderAndTheResultVerifies() throws IOException {
    Files.createDirectory(folder.resolve("month"));
    write(
        "month/s.toml",
        "network = '../links.csv'",
        "demands = '../demands.csv'",
        "demand-scale = 1.2",
        "[plan]",
        "output = 'plan.json'",
        "[verify]",
        "solution = 'plan.json'");
    run("plan --study month/s.toml", 0);
    assertThat(read("month/plan.json")).contains("\"demand-scale\":\"1.2\"");
    assertThat(run("verify --study month/s.toml", 0)).contains("at a cost of 24");
  }

  @Test
  void aKeyAtTheTopServesOnlyTheCommandsWithAUseForIt() throws IOException {
    write(
        "s.toml",
        FILES,
        "target-utilization = 0.5",
        "module-size = 10",
        "unavailability = '1%'",
        "max-changes = 1",
        "intact = false");
    for (String command :
        List.of("solve", "failures", "series", "ecmp", "igp", "info", "availability")) {
      run(command + " --study s.toml", 0);
    }
    assertValue("plan --study s.toml", 60);
    assertValue("solve --study s.toml --objective upgrade", 10);
  }

  @Test
  void aLimitAtTheTopIsRefusedByACommandThatCannotKeepToIt() throws IOException {
    write("s.toml", FILES, "max-hops = 1");

    assertValue("solve --study s.toml --objective congestion", 1.5);
    assertThat(run("igp --study s.toml", 2)).contains("ECMP cannot keep to limits on paths");
    assertThat(run("convert --study s.toml -o s.lp", 2)).contains("cannot hold limits on paths");
    assertThat(folder.resolve("s.lp")).doesNotExist();
  }

  @Test
  void editsKeepTheirOrder() throws IOException {
    write("set.csv", "action,source,target,value", "demand,x,y,4");
    write(
        "s.toml", FILES, "objective = 'congestion'", "edit = ['scale,,,2']", "edits = ['set.csv']");
    assertValue("solve --study s.toml", 0.2);
    assertValue("solve --study s.toml --edit scale,,,3", 0.6);
  }

  @Test
  void aKeyGivesWayToAnOptionThatExcludesIt() throws IOException {
    write("s.toml", FILES, "circuits = true");
    assertThat(run("plan --study s.toml --intact", 0))
        .contains("s.toml:3: circuits is left out", "Nothing need be bought");
    assertThat(run("info --study s.toml --all-pairs 1", 0))
        .contains("s.toml:2: demands is left out", "Demands   6,");
    assertThat(run("plan --study s.toml --intact --nodes", 2))
        .contains("--intact does not go with --nodes");
  }

  @Test
  void aFileFromWindowsReadsTheSame() throws IOException {
    for (Charset encoding : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      Files.writeString(
          folder.resolve("s.toml"),
          ("\ufeff# Tromsø\n" + FILES + "\nobjective = 'congestion'").replace("\n", "\r\n"),
          encoding);
      assertValue("solve --study s.toml", 0.75);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          demand_scale = 2 | s.toml:3: no command has the option "demand_scale"; did you mean demand-scale?
          [plna]; pairs = true | s.toml:3: there is no command "plna"; did you mean plan?
          [igp]; module-size = 5 | s.toml:4: igp has no option "module-size"
          [igp]; waypoints = 1.5 | s.toml:4: waypoints: '1.5' is not a whole number
          study = 's.toml' | s.toml:3: no command has the option "study"
          demand-scale = 0 | s.toml:3: demand-scale: it must be positive
          demand-scale = [1, 2] | s.toml:3: demand-scale takes one value
          circuits = 1 | s.toml:3: circuits takes true or false
          period = 1.10 | s.toml:3: period takes a text in quotes
          period = 20:00:00 | s.toml:3: period takes a text in quotes
          routing = ecmp | s.toml:3: this is not TOML
          routing = 'rip' | s.toml:3: routing: 'rip' is none of optimal, ecmp
          intact = true; pairs = true | s.toml:3: --intact does not go with --pairs
          worst-possible = true | s.toml:3: --worst-possible needs --routing ecmp
          [plan]; unavailability = 0.01 | s.toml:4: --unavailability needs --availability
          output = 's.toml' | is also an input
          """)
  void aMistakeIsNamedWithItsLine(String lines, String message) throws IOException {
    write("s.toml", FILES, lines.replace("; ", "\n"));
    assertThat(run("plan --study s.toml", 2)).contains(message);
  }

  @Test
  void endlessNestingAndAMissingNetworkAreRefused() throws IOException {
    write("s.toml", "edit = " + "[".repeat(100_000));
    assertThat(run("plan --study s.toml", 2)).contains("s.toml:1:");
    write("s.toml", "demands = 'demands.csv'");
    assertThat(run("plan --study s.toml", 2)).contains("NETWORK");
  }

  @Test
  void theWorkbenchStartsFromAStudyAndItsJobsTakeTheCommandsOptions() throws IOException {
    write("s.toml", FILES, "demand-scale = 2", "routing = 'ecmp'");
    try (Served served = new Served(folder, "--study s.toml")) {
      JsonNode state = served.evaluate("{'page':{}}");
      assertThat(state.get("congestion").asDouble()).isEqualTo(3);
      assertThat(state.at("/page/command").asText()).startsWith("flowpack ecmp ");
      assertThat(state.at("/page/study").asText())
          .contains("demand-scale = 2\n")
          .doesNotContain("s.toml");
      JsonNode plan =
          served.finish(
              "{'question':'plan','routing':'optimal','intact':true,'module_size':'4:1','fractional':true,'epsilon':1e-6}");
      assertThat(plan.at("/result/value").asDouble()).isCloseTo(2.5, within(1e-4));
      for (String field :
          List.of(
              "'output':'a.json'",
              "'spark':'local'",
              "'demand_scale':2",
              "'intact':true,'pairs':true")) {
        assertThat(served.call("POST", "/api/jobs", "{'question':'plan'," + field + "}").status())
            .as(field)
            .isEqualTo(400);
      }
    }
  }
}
