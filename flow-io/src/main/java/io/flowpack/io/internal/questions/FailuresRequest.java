package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.page.PageContent;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Counters;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Finds what each failure does. */
public final class FailuresRequest implements Request<FailuresRequest.Swept> {
  private final Input input;
  private final Study periods;
  private final FailureChoice failing;
  private final Rerouting rerouting;
  private final Optional<Path> output;
  private final Optional<Counters> limits;

  /** With an output, a journal beside it lets the same request resume a sweep that was stopped. */
  public FailuresRequest(
      Input input, FailureChoice failing, Rerouting rerouting, Optional<Path> output, CaveatLog log)
      throws InputException {
    this.input = input;
    this.failing = failing;
    this.rerouting = rerouting;
    this.output = output;
    periods = Demands.study(input, failing.and(Topics.ofRouting(rerouting)), log);
    Optional<Counters> measured = input.counters().filter(all -> rerouting == Rerouting.ECMP);
    Optional<String> beyond = measured.flatMap(all -> Demands.beyondCounters(input));
    beyond.ifPresent(why -> log.leaveOpen("there is no worst possible peak, as " + why));
    limits = measured.filter(all -> beyond.isEmpty());
    limits.ifPresent(all -> Demands.noteSuspectLimits(input, log));
  }

  private Study study(Options options) throws InputException {
    return periods.withFailures(failing.toList(input, options));
  }

  @Override
  public Swept answer(Options options) throws IOException {
    Study study = study(options);
    JournaledSweep work = new JournaledSweep(study, rerouting, output, options);
    Optional<WorstPossible> possible = worstPossible(study, options);
    return new Swept(work, possible, withLimits(work.claim(), possible, options));
  }

  private Optional<WorstPossible> worstPossible(Study study, Options options) {
    try {
      return limits.map(counters -> WorstPossible.of(study, counters, options));
    } catch (CancellationException stopped) {
      options.listener().onNotice(String.valueOf(stopped.getMessage()));
      return Optional.empty();
    }
  }

  /** The answer falls short if it should enclose the worst possible peak, and does not. */
  private Claim withLimits(Claim claim, Optional<WorstPossible> possible, Options options) {
    boolean enclosed =
        possible
            .filter(worst -> worst.bound() <= worst.congestion() * (1 + options.epsilon()))
            .isPresent();
    return limits.isEmpty() || enclosed || claim.stoppedEarly()
        ? claim
        : Claim.of(claim.value(), claim.bound(), options.epsilon(), true);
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
    private final Optional<WorstPossible> possible;
    private final Claim claim;

    private Swept(JournaledSweep work, Optional<WorstPossible> possible, Claim claim) {
      this.work = work;
      this.possible = possible;
      this.claim = claim;
    }

    /** Says what the counters leave open, if there are any. */
    public List<String> remarks() {
      double probable =
          work.sweep.isComplete()
              ? Math.max(claim.value(), work.sweep.intactCongestion())
              : Double.NaN;
      return possible.map(worst -> CounterPhrases.worstPossible(worst, probable)).orElse(List.of());
    }

    public FailureSweep sweep() {
      return work.sweep;
    }

    @Override
    public Claim claim() {
      return claim;
    }

    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      FailuresFile.write(work.sweep, possible, provenance, out);
    }

    @Override
    public Optional<PageContent> page() {
      return Optional.of(PageContent.of(work.sweep, remarks()));
    }

    @Override
    public void stored() throws IOException {
      work.dropJournalIfComplete();
    }
  }

  public record Worst(WorstFailures found, Claim claim) implements Result.Storable {
    @Override
    public void write(Provenance provenance, OutputStream out) throws IOException {
      FailuresFile.write(found, provenance, out);
    }
  }
}
