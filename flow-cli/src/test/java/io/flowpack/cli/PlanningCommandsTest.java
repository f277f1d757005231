package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningCommandsTest {
  private static final String DAY = " samples/nordic.graphml samples/nordic-day.csv ";
  private static final String MATRIX = " samples/nordic.graphml samples/nordic-demands.csv ";

  @TempDir Path folder;

  private String run(String line, int status) {
    Outcome outcome = Outcome.of(folder, line);
    assertThat(outcome.status()).as("%s: %s", line, outcome).isEqualTo(status);
    return outcome.out() + outcome.err();
  }

  private void edit(String file, String pattern, String replacement) throws IOException {
    Files.writeString(
        folder.resolve(file),
        Files.readString(folder.resolve(file)).replaceAll(pattern, replacement));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--module-size 100G:100,400G:250", "--routing ecmp"})
  void nothingOverloadsOnTheUpgradedNetwork(String options) throws IOException {
    run(
        "plan"
            + DAY
            + options
            + " -o plan.json --upgraded-network new.graphml --upgrades-csv buy.csv",
        0);
    assertThat(run("verify" + DAY + "--solution plan.json", 0)).contains("The plan holds");
    assertThat(Files.readAllLines(folder.resolve("buy.csv"))).hasSizeGreaterThan(2);
    assertThat(
            run(
                "failures new.graphml samples/nordic-day.csv "
                    + (options.contains("ecmp") ? options : ""),
                0))
        .contains("All demands still fit");
    assertThat(run("verify" + DAY + "--solution plan.json --circuits --pairs", 1))
        .contains("in the scenario");
  }

  @Test
  void theTunedNetworkHasTheStatedPeakAndAForgeryIsRejected() throws IOException {
    String peak =
        run(
                "igp"
                    + MATRIX
                    + "--epsilon 0.1 -o igp.json --tuned-network new.csv --changes-csv set.csv",
                0)
            .replaceAll("(?s).*from 160% to (\\S+%);.*", "$1");
    assertThat(run("ecmp new.csv samples/nordic-demands.csv", 0))
        .contains("(ECMP) peaks at " + peak);
    assertThat(Files.readAllLines(folder.resolve("set.csv")).get(1)).startsWith("weight,");
    run("verify" + MATRIX + "--solution igp.json", 0);
    edit("igp.json", "\"weight\":\\d+", "\"weight\":7");
    assertThat(run("verify" + MATRIX + "--solution igp.json", 1)).contains("is stated as");
  }

  @Test
  void aSeriesNeedsAPeriodToBeSolved() {
    assertThat(run("solve" + DAY, 2)).contains("--period");
    assertThat(run("solve" + DAY + "--period 20:00 --objective congestion", 0)).contains("117%");
  }

  @Test
  void aDemandWithNoAllowedPathIsNamed() {
    assertThat(run("solve" + MATRIX + "--max-hops 2", 3)).contains("the fewest hops are");
  }

  @Test
  void sparkWithoutItsModuleIsAClearError() {
    assertThat(run("failures" + MATRIX + "--spark local", 2))
        .contains("needs the module flow-spark");
  }
}
