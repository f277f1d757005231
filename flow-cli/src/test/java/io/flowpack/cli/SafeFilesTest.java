package io.flowpack.cli;

import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowpack.Options;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.FailuresQuestion;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files keep what they hold, and nothing reaches a reader or a file that it should not. */
class SafeFilesTest extends CommandTestBase {
  private static final String FILES = " links.csv demands.csv";

  @BeforeEach
  void writeATriangle() throws IOException {
    write(
        "links.csv",
        "source,target,direction,capacity (Gbps),latency",
        "x,y,duplex,10,4",
        "x,z,duplex,10,1",
        "z,y,duplex,10,1");
    write("demands.csv", "source,target,demand", "x,y,14", "y,x,4");
  }

  private List<Object> demandsIn(String network, String demands) throws IOException {
    return Input.read(folder.resolve(network), folder.resolve(demands), InputOptions.defaults())
        .periods()
        .stream()
        .<Object>map(
            period ->
                List.of(
                    period.name(),
                    period.demands(),
                    IntStream.range(0, period.demands().size()).mapToObj(period::traits).toList()))
        .toList();
  }

  @Test
  void convertedDemandsKeepTheirPeriodsAndTraits() throws IOException {
    write(
        "demands.csv",
        "year,source,target,demand (Mbps),protected,priority,max_hops,max_latency",
        "2030,x,y,4000,no,2,1,",
        "2030,y,x,500,,,,3ms",
        "2031,x,y,0,,,,",
        "2032,x,y,7000,yes,high,,");
    run("convert" + FILES + " -o new.graphml --demands-csv new.csv", 0);
    assertThat(demandsIn("new.graphml", "new.csv"))
        .hasSize(3)
        .isEqualTo(demandsIn("links.csv", "demands.csv"));

    assertThat(run("convert" + FILES + " -o other.csv --demands-csv more.csv --max-hops 2", 2))
        .contains("limits on paths");
    assertThat(folder.resolve("other.csv")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"convert -o", "plan --intact --upgraded-network", "igp --tuned-network"})
  void aWrittenNetworkKeepsTheChancesOfItsNodesOrIsRefused(String command) throws IOException {
    write("net.dot", "graph { x [mtbf=\"98 h\", mttr=\"2 h\"]; y; x -- y [capacity=50] }");
    run(command + " new.graphml net.dot demands.csv", 0);
    assertThat(run("availability new.graphml demands.csv --unavailability 0", 0))
        .contains("1 node down 2% of the time");
    assertThat(run(command + " new.csv net.dot demands.csv", 2))
        .contains("how often a node is down");
  }

  @Test
  void anIgnoredColumnDoesNotComeBackInAnExport() throws IOException {
    write(
        "links.csv",
        "source,target,capacity,srlg,qty,owner",
        "x,y,10,duct,2,us",
        "y,x,10,duct,2,us");
    run("convert links.csv -o new.csv --ignore-column srlg,qty", 0);
    assertThat(read("new.csv")).contains("owner").doesNotContain("srlg", "qty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "solve --objective min-cost --links-csv loads.csv", "failures"})
  void aRunWithNoResultReplacesNothing(String command) throws IOException {
    String line = command + FILES + " -o good.json --report good.html";
    run(line, 0);
    write("loads.csv", "kept");
    List<String> before = List.of(read("good.json"), read("good.html"), read("loads.csv"));

    assertThat(run(line + " --time-limit 1e-9", 4)).contains("there is no result");
    assertThat(List.of(read("good.json"), read("good.html"), read("loads.csv"))).isEqualTo(before);
  }

  @Test
  void textIsNeverWrittenUnderTheNameOfAWorkbook() {
    assertThat(run("plan" + FILES + " --upgrades-csv buy.xlsx", 2))
        .contains("no workbooks", ".csv");
    assertThat(folder.resolve("buy.xlsx")).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aJournalHasTheRightsOfItsFile() throws IOException {
    Set<PosixFilePermission> own = PosixFilePermissions.fromString("rw-------");
    Path output =
        Files.setPosixFilePermissions(Files.createFile(folder.resolve("sweep.json")), own);
    Input input =
        Input.read(
            folder.resolve("links.csv"), folder.resolve("demands.csv"), InputOptions.defaults());
    // The journal stays until the result is stored.
    new FailuresQuestion()
        .request(input, Settings.NONE.with(OUTPUT, output), new CaveatLog(warning -> {}, false))
        .ask(Options.defaults());
    assertThat(Files.getPosixFilePermissions(folder.resolve("sweep.json.journal"))).isEqualTo(own);
  }

  @ParameterizedTest
  @ValueSource(strings = {"counters", "totals", "interfaces", "groups", "allowed-paths"})
  void aStoredResultCannotMakeVerifyQuoteAFile(String option) throws IOException {
    Files.createDirectory(folder.resolve("home"));
    for (String secret : List.of("home/keys.csv", "keys.csv", ".keys")) {
      write(secret, "user,hunter2,path", "root,hunter3,hunter4");
      run("solve" + FILES + " -o result.json", 0);
      edit(
          "result.json",
          "\"input\": \\{",
          Matcher.quoteReplacement(
              "\"input\": {\""
                  + option
                  + "\": "
                  + new ObjectMapper().writeValueAsString(folder.resolve(secret).toString())));

      assertThat(run("verify" + FILES + " --solution result.json", 2))
          .doesNotContain("hunter")
          .contains("--" + option)
          .matches(text -> secret.equals("keys.csv") != text.contains("no file beside"));
    }
  }

  @Test
  void aRecordedFileIsReadBesideTheNetworkOrWhereTheUserNamesIt() throws IOException {
    Files.createDirectory(folder.resolve("other"));
    write("totals.csv", "node,sent,received", "x,3,1", "y,1,3");
    Files.copy(folder.resolve("totals.csv"), folder.resolve("other/totals.csv"));
    run("solve links.csv --totals totals.csv -o near.json", 0);
    run("verify links.csv --solution near.json", 0);

    run("solve links.csv --totals other/totals.csv -o far.json", 0);
    assertThat(run("verify links.csv --solution far.json", 2)).contains("give --totals FILE");
    run("verify links.csv --solution far.json --totals other/totals.csv", 0);
  }
}
