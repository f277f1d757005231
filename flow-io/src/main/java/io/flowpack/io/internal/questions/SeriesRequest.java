package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.InputException;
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
import java.util.function.Consumer;

/**
 * Finds how each period fits the intact network.
 *
 * @param output the file beside which a journal is kept, if any
 */
public record SeriesRequest(Study study, Optional<Path> output)
    implements Request<SeriesRequest.Peaks> {
  public static SeriesRequest of(Input input, Optional<Path> output, Consumer<String> warnings)
      throws InputException {
    return new SeriesRequest(Demands.study(input, warnings), output);
  }

  @Override
  public Peaks answer(Options options) throws IOException {
    return new Peaks(
        new JournaledSweep(study, Rerouting.OPTIMAL, output, options), options.epsilon());
  }

  /** All periods, or as many as there was time for. */
  public static final class Peaks implements Result.Storable {
    public final List<PeriodResult> periods;

    private final JournaledSweep work;
    private final double epsilon;

    private Peaks(JournaledSweep work, double epsilon) {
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
      SeriesFile.write(periods, work.sweep.isComplete(), provenance.input(), out);
    }

    @Override
    public Optional<PageContent> page() {
      return Optional.of(PageContent.of(work.sweep.study(), periods));
    }

    @Override
    public void stored() throws IOException {
      work.dropJournalIfComplete();
    }
  }
}
