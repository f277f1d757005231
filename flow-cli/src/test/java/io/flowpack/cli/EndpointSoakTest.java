package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.flowpack.model.Objective;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Asks every question of studies with an endpoint, whose members have shares in half of them. The
 * core's soak holds the answers to linear programs; here they must be printed, drawn, stored and
 * verified.
 */
class EndpointSoakTest extends CommandTestBase {
  private static final String FILES = " links.csv demands.csv";

  private final Multiset<String> seen = HashMultiset.create();

  @Test
  void everyAnswerIsWrittenAndVerifies() throws IOException {
    int first = Integer.getInteger("seed", 0);
    for (int seed = first;
        seed < first + Math.max(200, Integer.getInteger("soak", 1000) / 5);
        seed++) {
      DrawnStudy drawn = new DrawnStudy(seed, seed % 3 == 0);
      if (!drawn.resources.hasEndpoint) {
        continue;
      }
      drawn.writeTo(folder);
      if (drawn.oneIn(2)) {
        List<String> rows = read("endpoints.csv").lines().toList();
        write("endpoints.csv", rows.get(0) + ",share", rows.get(1) + ",1", rows.get(2) + ",3");
      }
      for (String question : questions(drawn)) {
        String line =
            question
                + FILES
                + drawn.editOptions
                + " --skip-unreachable --tables-csv="
                + folder.resolve("tables")
                + (question.startsWith("ecmp") ? "" : " -o found.json --report page.html");
        try {
          check(line);
        } catch (AssertionError failed) {
          throw new AssertionError(
              "seed "
                  + seed
                  + ": "
                  + line
                  + "\n"
                  + drawn
                  + read("endpoints.csv")
                  + failed.getMessage(),
              failed);
        }
      }
    }
    assertThat(seen.elementSet())
        .containsOnly("solve", "ecmp", "failures", "series", "plan", "igp", "availability");
  }

  private static List<String> questions(DrawnStudy drawn) {
    String routing = drawn.pick("", " --routing ecmp --ignore-limits");
    return List.of(
        "solve --period p0 --objective "
            + drawn.pick(Objective.values())
            + drawn.pick("", " --max-stretch 2"),
        "solve --period p0 --objective congestion"
            + drawn.pick(
                " --flow unsplittable",
                " --max-paths 2",
                " --method packing --epsilon 0.3 --ignore-limits"),
        "ecmp --period p0 --ignore-limits",
        "failures" + drawn.failureOptions + routing,
        "plan" + drawn.failureOptions + routing + drawn.pick("", " --module-size 4:1"),
        "availability --unavailability 1% --node-unavailability 0.1%" + routing,
        drawn.pick("series", "igp --ignore-limits"));
  }

  private void check(String line) {
    Outcome outcome = Outcome.of(folder, line);
    if (outcome.status() == 2) {
      assertThat(outcome.err()).containsAnyOf("only on offer", "unbounded", "has a setup cost");
      return;
    }
    assertThat(outcome.status()).as("%s", outcome).isIn(0, 3);
    assertThat(outcome.out()).doesNotContain("unknown", "NaN");
    String command = Splitter.on(' ').splitToList(line).get(0);
    if (outcome.status() == 0) {
      seen.add(command);
      if (command.matches("solve|plan|igp")) {
        run("verify" + FILES + " --solution found.json", 0);
      }
    }
  }
}
