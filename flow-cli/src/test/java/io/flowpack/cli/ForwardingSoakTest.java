package io.flowpack.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Options;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;

/**
 * Mixes areas, bundles, tunnels and fast reroute with endpoints, edits and periods, from files to
 * stored results. The core's soak of this name holds the forwarding itself to the verifier's.
 */
class ForwardingSoakTest extends CommandTestBase {
  private static final int COUNT = Math.max(60, Integer.getInteger("soak", 1000) / 8);
  private static final String FILES = " links.csv demands.csv";

  private int answered;

  private void forEachStudy(ThrowingConsumer<DrawnStudy> check) throws IOException {
    int first = Integer.getInteger("seed", 0);
    for (int seed = first; seed < first + COUNT; seed++) {
      DrawnStudy drawn = DrawnStudy.asDeployed(seed);
      drawn.writeTo(folder);
      try {
        check.accept(drawn);
      } catch (AssertionError failed) {
        throw new AssertionError("seed " + seed + "\n" + drawn + failed.getMessage(), failed);
      }
    }
    assertThat(answered).isGreaterThan(COUNT / 4);
  }

  /**
   * Some demand may have no route, a full link may not be for sale, or weights may not be whole.
   */
  private boolean answers(String line) {
    Outcome outcome = Outcome.of(folder, line);
    if (!outcome.err().contains("segments keep their weights")) {
      assertThat(outcome.status()).as("%s: %s", line, outcome).isIn(0, 3);
    }
    answered += outcome.status() == 0 ? 1 : 0;
    return outcome.status() == 0;
  }

  /** The drawn failures hold the circuits of each pair, as a plan's do. */
  private static String swept(DrawnStudy drawn) {
    String options = drawn.failureOptions.replace(" --intact", " --circuits");
    return options.startsWith(" --pairs") ? " --circuits" + options : options;
  }

  @Test
  void aSweepOfTheFilesIsThatOfTheModel() throws IOException {
    forEachStudy(
        drawn -> {
          boolean fast = drawn.oneIn(2);
          if (answers(
              "failures --routing ecmp -o sweep.json"
                  + FILES
                  + drawn.editOptions
                  + swept(drawn)
                  + (fast ? " --fast-reroute" : ""))) {
            Study model =
                Study.of(drawn.network, drawn.periods)
                    .withFailures(
                        drawn.failures.isEmpty()
                            ? Scenarios.circuits(drawn.network)
                            : drawn.failures);
            FailureAnalysis analysis =
                FailureAnalysis.of(
                    fast ? model.withFastReroute() : model, Rerouting.ECMP, Options.defaults());
            FailureSweep sweep = analysis.newSweep();
            analysis.resume(sweep, finding -> {});
            assertThat(outcomes(FailuresFile.read(folder.resolve("sweep.json"))))
                .isEqualTo(outcomes(sweep.byScenario().values()));
          }
        });
  }

  private static Set<String> outcomes(Collection<ScenarioResult> results) {
    return results.stream()
        .filter(result -> !result.scenario().isIntact())
        .map(
            result ->
                String.format(
                    Locale.ROOT,
                    "%s%s %.7g %.7g",
                    result.scenario().name().replaceFirst(" in p\\d$", ""),
                    result.scenario().failedMembers(),
                    result.congestion(),
                    result.lostDemand()))
        .collect(toSet());
  }

  @Test
  void aPlanVerifiesAndItsNetworkNeedsNoMore() throws IOException {
    forEachStudy(
        drawn -> {
          String asked =
              " --routing ecmp"
                  + drawn.failureOptions
                  + (drawn.failures.isEmpty() ? "" : drawn.pick("", " --fast-reroute"));
          if (answers(
              "plan -o plan.json --upgraded-network "
                  + drawn.written()
                  + FILES
                  + drawn.editOptions
                  + asked)) {
            run("verify --solution plan.json" + FILES, 0);
            assertThat(run("plan" + drawn.readBack() + drawn.maintenanceOptions + asked, 0))
                .doesNotContain("What to buy");
          }
        });
  }

  @Test
  void aTuningVerifies() throws IOException {
    forEachStudy(
        drawn -> {
          if (answers(
              "igp --weights --time-limit 0.2 -o igp.json"
                  + FILES
                  + drawn.editOptions
                  + drawn.failureOptions)) {
            run("verify --solution igp.json" + FILES, 0);
          }
        });
  }
}
