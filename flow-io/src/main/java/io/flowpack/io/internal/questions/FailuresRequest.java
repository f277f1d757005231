package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.read.Input;
import io.flowpack.io.report.Report;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds what each failure does. */
public final class FailuresRequest implements Request<FailuresRequest.Swept> {
  private final Input input;
  private final Study periods;
  private final FailureChoice failing;
  private final Rerouting rerouting;
  private final Optional<Path> output;

  /** With an output, a journal beside it lets the same request resume a sweep that was stopped. */
  public FailuresRequest(
      Input input,
      FailureChoice failing,
      Rerouting rerouting,
      Optional<Path> output,
      Consumer<String> warnings)
      throws InputException {
    this.input = input;
    this.failing = failing;
    this.rerouting = rerouting;
    this.output = output;
    periods = Demands.study(input, warnings);
  }

  private Study study(Options options) throws InputException {
    return periods.withFailures(failing.toList(input, options));
  }

  @Override
  public Swept answer(Options options) throws IOException {
    return new Swept(new JournaledSweep(study(options), rerouting, output, options));
  }

  /** Returns the request for only this many of the worst scenarios, which keeps no journal. */
  public Request<Worst> worst(int count) {
    return options -> {
      WorstFailures found = FailureAnalysis.of(study(options), rerouting, options).worst(count);
      return new Worst(found, Claim.ofPeaks(found.results().values(), options.epsilon(), false));
    };
  }

  /** All scenarios, or as many as there was time for. */
  public static final class Swept implements Result.Storable {
    private final JournaledSweep work;

    private Swept(JournaledSweep work) {
      this.work = work;
    }

    public FailureSweep sweep() {
      return work.sweep;
    }

    @Override
    public Claim claim() {
      return work.claim();
    }

    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      FailuresFile.write(work.sweep, provenance.input(), out);
    }

    @Override
    public Optional<Report> report() {
      return Optional.of(Report.of(work.sweep));
    }

    @Override
    public void stored() throws IOException {
      work.dropJournalIfComplete();
    }
  }

  public record Worst(WorstFailures found, Claim claim) implements Result.Storable {
    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      FailuresFile.write(found, provenance.input(), out);
    }
  }
}
