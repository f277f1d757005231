package io.flowpack.io.internal.wording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Options;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FailurePhrasesTest {
  @Test
  void aSweepThatWasStoppedClaimsNoPeakForThePeriodsThatItMissed() throws IOException {
    Network network = Network.of(2, List.of(Link.directed(0, 1, 10), Link.directed(0, 1, 10)));
    Study study =
        Study.of(
                network,
                List.of(
                    Period.of("night", List.of(new Demand(0, 1, 2))),
                    Period.of("noon", List.of(new Demand(0, 1, 30)))))
            .withFailures(Scenarios.circuits(network));
    FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults());
    FailureSweep whole = analysis.newSweep();
    FailureSweep stopped = analysis.newSweep();
    analysis.resume(
        whole,
        finding -> {
          if (study.get(finding.index()).period() == 0) {
            stopped.add(finding);
          }
        });

    assertThat(FailurePhrases.proof(whole)).contains("With nothing failed the peak is 150%");
    assertThat(FailurePhrases.answer(stopped)).contains("so far is 20%");
    assertThat(FailurePhrases.proof(stopped))
        .contains("not known for noon", "some are missing in noon")
        .doesNotContain("10%");
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    FailuresFile.write(stopped, Optional.empty(), Provenance.NONE, file);
    assertThat(file.toString(UTF_8)).contains("\"intact_congestion\": null");
  }
}
