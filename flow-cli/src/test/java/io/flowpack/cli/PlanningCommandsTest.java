package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningCommandsTest extends CommandTestBase {
  private static final String DAY = " samples/nordic.graphml samples/nordic-day.csv ";
  private static final String MATRIX = " samples/nordic.graphml samples/nordic-demands.csv ";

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
    Files.writeString(
        folder.resolve("igp.json"),
        read("igp.json")
            .replaceAll("weight\":\\d+", "weight\":7")
            .replaceFirst("changed\": \\d+", "changed\": 0"));
    assertThat(run("verify" + MATRIX + "--solution igp.json", 1)).contains("the peak is stated");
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
