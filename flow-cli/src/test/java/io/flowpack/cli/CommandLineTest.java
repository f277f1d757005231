package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String NORDIC = " samples/nordic.graphml samples/nordic-demands.csv ";
  private static final String RING = " samples/ring-links.csv samples/ring-demands.csv ";

  @TempDir Path folder;

  private Outcome run(int status, String line) {
    Outcome outcome = Outcome.of(folder, line);
    assertThat(outcome.status()).as("%s: %s", line, outcome).isEqualTo(status);
    assertThat(outcome.err()).doesNotContain("Exception");
    return outcome;
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--objective congestion --links shared",
        "--objective max-flow --demand-scale 3",
        "--objective min-cost",
        "--objective upgrade --target-utilization 0.5",
        "--objective congestion --flow unsplittable --rounding oblivious",
        "--method packing --epsilon 0.1"
      })
  void whatIsSolvedVerifiesWithTheOptionsInTheFile(String options) {
    run(
        0,
        "solve"
            + NORDIC
            + "-o s.json --report r.html --links-csv l.csv --paths-csv p.csv --graphml g.graphml "
            + options);
    assertThat(run(0, "verify" + NORDIC + "--solution s.json").out())
        .contains("The solution holds");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("s.json", "r.html", "l.csv", "p.csv", "g.graphml");
  }

  @Test
  void verifySaysWhatDiffers() {
    run(0, "solve" + NORDIC + "--demand-scale 2 -o s.json");
    Outcome scaled = run(1, "verify" + NORDIC + "--demand-scale 3 --solution s.json");
    assertThat(scaled.err()).contains("--demand-scale is 3.0 here, but was 2.0");
    assertThat(run(1, "verify" + RING + "--solution s.json").out())
        .contains("it has 44 links, and the input has 4");
  }

  @Test
  void jsonReplacesTheSummary() {
    assertThat(run(0, "solve samples/pipeline.max --json").out())
        .startsWith("{")
        .contains("\"value\": 21.0", "\"gap\": 0.0")
        .endsWith("}\n");
    assertThat(run(0, "matrix set-cover samples/sensor-sites.txt --json").out())
        .startsWith("{")
        .contains("\"value\": 3.0", "\"primal\"", "\"dual\"", "\"iterations\": 3");
    assertThat(run(0, "ecmp" + RING + "--json").out()).contains("\"ecmp_congestion\": 1.0");
  }

  @Test
  void noRoutingIsStatusThree() throws IOException {
    assertThat(run(3, "solve" + NORDIC + "--objective min-cost --demand-scale 2 -o s.json").out())
        .contains("do not fit");
    assertThat(run(0, "verify" + NORDIC + "--solution s.json").out()).contains("infeasible");
    write("d.csv", "from,to,demand\n6,1,1\n1,6,1\n");
    assertThat(run(3, "solve samples/pipeline.max d.csv --objective concurrent").err())
        .contains("from 6 to 1 has no path", "--skip-unreachable");
    assertThat(
            run(0, "solve samples/pipeline.max d.csv --objective concurrent --skip-unreachable")
                .err())
        .contains("left out 1 demand");
    assertThat(run(0, "info samples/pipeline.max d.csv").out())
        .contains("no path for 1 demand: 6 → 1");
  }

  @Test
  void stoppingEarlyIsStatusFourWithAResultThatVerifies() {
    assertThat(
            run(4, "solve" + NORDIC + "--method packing --epsilon 1e-6 --time-limit 2 -o s.json")
                .out())
        .contains("Stopped early", "very long");
    run(0, "verify" + NORDIC + "--solution s.json");
  }

  @Test
  void anIntegralityGapIsStatusZeroButNotCertified() {
    assertThat(run(0, "solve" + RING + "--objective max-flow --flow integral --json").out())
        .contains("\"status\": \"feasible\"", "\"value\": 1.0");
    assertThat(
            run(
                    0,
                    "solve"
                        + RING
                        + "--objective max-flow --flow integral --method packing --epsilon 1 -o"
                        + " s.json")
                .out())
        .contains("condition does not hold", "overload of 2×");
    assertThat(run(0, "verify" + RING + "--solution s.json").out()).contains("overload of 2×");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solv | Did you mean solve?
          solve x.csv --epsilom 1 | Did you mean --epsilon?
          solve missing.csv | missing.csv: no such file
          solve samples/ring-links.csv | there are no demands
          solve samples/pipeline.max --epsilon 0 | epsilon must be
          solve samples/pipeline.max --objective cheap | Invalid value for option '--objective'
          solve samples/pipeline.max --objective congestion | is unlimited
          solve samples/pipeline.max --module-size 5 | needs --objective upgrade
          solve samples/pipeline.max --rounding oblivious | applies only to
          solve samples/pipeline.max -o nowhere/s.json | its folder does not exist
          solve samples/pipeline.max -o same.json --report same.json | choose another name
          convert samples/pipeline.max -o out.xyz | choose one with --to
          matrix set-cover samples/penalty-kicks.csv | penalty-kicks.csv:2: the entry 0.55
          """)
  void badInputOrUsageIsStatusTwo(String line, String message) {
    assertThat(run(2, line).err()).contains(message);
  }

  @Test
  void anErrorLeavesEarlierFilesAlone() throws IOException {
    write("s.json", "earlier");
    write("l.csv", "from,to,capacity\na,b,x\n");
    run(2, "solve l.csv --all-pairs 1 -o s.json");
    run(2, "convert l.csv -o l.csv");
    assertThat(folder.resolve("s.json")).hasContent("earlier");
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws IOException {
    write("l.csv", "from,to,capacity,direction\na\u001b[2J\u009b\u202e,b,1,shared\n");
    write("d.csv", "from,to,demand\nc\u0007,b,1\n");
    for (Outcome outcome :
        List.of(
            run(0, "solve l.csv --all-pairs 1"),
            run(0, "solve l.csv --all-pairs 1 --json"),
            run(0, "failures l.csv --all-pairs 1"),
            run(2, "solve l.csv d.csv"))) {
      assertThat(outcome.out() + outcome.err())
          .doesNotContain("\u001b", "\u009b", "\u202e", "\u0007")
          .contains("\\u00");
    }
  }

  @Test
  void aStoppedSweepResumesUnlessTheInputHasChanged() throws IOException {
    String sweep = "failures" + NORDIC + "--pairs --nodes -o f.json";
    run(0, sweep.replace("f.json", "whole.json"));
    // The journal of a sweep that was killed after twenty scenarios.
    Input input =
        Input.read(
            Path.of("../samples/nordic.graphml"),
            Path.of("../samples/nordic-demands.csv"),
            InputOptions.defaults());
    FailureAnalysis analysis =
        FailureAnalysis.of(input.network(), input.demands(), Options.defaults());
    List<Scenario> scenarios =
        ImmutableList.copyOf(
            Iterables.concat(
                Scenarios.nodes(input.network()),
                Scenarios.pairs(Scenarios.circuits(input.network()))));
    FailureSweep begun = new FailureSweep(analysis.intact(), scenarios);
    try (SweepJournal journal =
        SweepJournal.open(folder.resolve("f.json.journal"), begun, Options.defaults())) {
      IntStream.range(0, 20)
          .forEach(i -> journal.append(begun.add(i, analysis.evaluate(scenarios.get(i)))));
    }
    assertThat(run(2, sweep + " --demand-scale 2").err()).contains("is for other input");
    assertThat(run(0, sweep).err()).contains("resuming after 20 scenarios");
    assertThat(folder.resolve("f.json"))
        .hasSameTextualContentAs(folder.resolve("whole.json"), UTF_8);
    assertThat(folder.resolve("f.json.journal")).doesNotExist();
  }

  @Test
  void theUpgradedNetworkMeetsTheTarget() throws IOException {
    run(
        0,
        "solve"
            + NORDIC
            + "--objective upgrade --demand-scale 2 --target-utilization 0.8 --module-size 100"
            + " --upgraded-network up.graphml --upgrades-csv buy.csv");
    run(
        0,
        "solve up.graphml samples/nordic-demands.csv --demand-scale 2 --objective congestion"
            + " --epsilon 1e-4 -o s.json");
    Matcher value =
        Pattern.compile("\"value\": ([^,]+)").matcher(Files.readString(folder.resolve("s.json")));
    assertThat(value.find()).isTrue();
    assertThat(Double.parseDouble(value.group(1))).isLessThan(0.8 * 1.00011);
  }
}
