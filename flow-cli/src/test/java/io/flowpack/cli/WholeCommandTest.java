package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What makes a command quick changes nothing that it reads or says. */
class WholeCommandTest extends CommandTestBase {
  private static final String SAMPLE = " samples/nordic.graphml samples/nordic-demands.csv";
  private static final int ROWS = 30_000;

  private void writeLongList(String... lastRows) throws IOException {
    write("links.csv", "source,target,capacity", "a,b,1", "b,Bodø,1");
    write(
        "demands.csv",
        Stream.of(
                Stream.of("source,target,demand"),
                IntStream.rangeClosed(1, ROWS).mapToObj(row -> "a,b," + row),
                Stream.of(lastRows))
            .flatMap(rows -> rows)
            .toArray(String[]::new));
  }

  @Test
  void aLongListKeepsItsRowsInOrder() throws IOException {
    writeLongList();
    Input input =
        Input.read(
            folder.resolve("links.csv"), folder.resolve("demands.csv"), InputOptions.defaults());
    assertThat(input.demands().stream().mapToInt(demand -> (int) demand.amount()).toArray())
        .isEqualTo(IntStream.rangeClosed(1, ROWS).toArray());
  }

  @Test
  void aFileThatWasReadAheadStillGivesItsErrorsAndWarnings() throws IOException {
    writeLongList("", "a,b,much");
    assertThat(run("info links.csv demands.csv", 2)).contains("demands.csv:30003: the demand");
    writeLongList("#a,b,1");
    assertThat(run("info links.csv demands.csv", 0)).contains("demands.csv:30002: left out 1 row");
    Files.writeString(folder.resolve("demands.csv"), "source,target,demand\na,Bodø,1", ISO_8859_1);
    assertThat(run("info links.csv demands.csv", 0)).containsOnlyOnce("this is not UTF-8");
    write("links.csv", "source,target,capacity", "a,b,none at all");
    write("demands.csv", "source,target,demand", "a,b,\"1", "a,b,1");
    assertThat(run("info links.csv demands.csv", 2))
        .contains("links.csv:2")
        .doesNotContain("demands.csv");
  }

  @Test
  void theSummarySaysHowShortThePathsWereProved() {
    assertThat(run("solve" + SAMPLE + " --paths shortest", 0))
        .containsPattern("Their total is within [01](\\.\\d+)?% of the least");
    assertThat(run("solve" + SAMPLE + " --paths any", 0)).doesNotContain("Their total");
    assertThat(run("solve" + SAMPLE + " --json", 0)).contains("\"latency_gap\"");
  }

  /** A search of 400 million steps reaches 95.3%. */
  @Test
  void aCappedTuningOfTheSampleIsAsGoodAsALongOne() {
    assertThat(run("igp" + SAMPLE + " --weights --waypoints 1 --max-changes 3", 0))
        .containsPattern("The peak falls from 160% to 95(\\.[0-3])?%");
  }

  @Test
  void everyRehearsedCommandSucceeds() {
    assertThat(Rehearsal.statuses(Path.of("../samples"))).isNotEmpty().containsOnly(0);
  }
}
