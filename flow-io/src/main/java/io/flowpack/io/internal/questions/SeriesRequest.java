package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.io.result.SeriesFile;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds how each period fits the intact network.
 *
 * @param incomplete the periods that have missing samples
 * @param output the file beside which a journal is kept, if any
 */
public record SeriesRequest(Study study, Set<String> incomplete, Optional<Path> output)
    implements Request<SeriesRequest.Peaks> {
  public static SeriesRequest of(Input input, Optional<Path> output, CaveatLog log)
      throws InputException {
    Study study = Demands.study(input, Topics.ofRouting(Rerouting.ECMP), log);
    if (study.periods().stream()
        .anyMatch(
            period ->
                IntStream.range(0, period.demands().size())
                    .anyMatch(k -> period.traits(k).limitsPaths()))) {
      log.leaveOpen(
          "the best peaks keep to the limits on paths, but the peaks under ECMP may break them");
    }
    return new SeriesRequest(study, Set.copyOf(input.incompletePeriods()), output);
  }

  @Override
  public Peaks answer(Options options) throws IOException {
    return new Peaks(
        new JournaledSweep(study, Rerouting.OPTIMAL, output, options),
        incomplete,
        options.epsilon());
  }

  /** All periods, or as many as there was time for. */
  public static final class Peaks implements Result.Storable {
    public final List<PeriodResult> periods;
    public final Set<String> incomplete;

    private final JournaledSweep work;
    private final double epsilon;

    private Peaks(JournaledSweep work, Set<String> incomplete, double epsilon) {
      this.incomplete = incomplete;
      this.work = work;
      this.epsilon = epsilon;
      periods = work.analysis.periods(work.sweep);
    }

    @Override
    public Claim claim() {
      // A single period is the intact solution, which no sweep lists.
      return work.sweep.isSeries()
          ? work.claim()
          : Claim.of(periods.get(0).congestion(), periods.get(0).bound(), epsilon, false);
    }

    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      SeriesFile.write(periods, work.sweep.isComplete(), provenance, out);
    }

    @Override
    public Optional<PageContent> page() {
      return Optional.of(PageContent.of(work.sweep.study(), periods, incomplete));
    }

    @Override
    public void stored() throws IOException {
      work.dropJournalIfComplete();
    }
  }
}
