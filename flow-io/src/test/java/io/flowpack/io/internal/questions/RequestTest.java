package io.flowpack.io.internal.questions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.model.Deadline;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.Rerouting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a long-lived process needs of every question. */
class RequestTest {
  private static final Options OPTIONS = Options.defaults().withThreads(2);

  private static Input read(String... edits) throws IOException {
    return Input.read(
        Path.of("../samples/campus-links.csv"),
        Path.of("../samples/campus-demands.csv"),
        InputOptions.defaults().withEdits(List.of(edits)));
  }

  private static List<Request<? extends Result.Storable>> requests(Input input) throws IOException {
    CaveatLog warnings = new CaveatLog(warning -> {}, false);
    FailureChoice usual = FailureChoice.USUAL;
    return List.of(
        new SolveRequest(input.problem(), OptionalDouble.empty()),
        EcmpRequest.of(input, warnings),
        new FailuresRequest(input, usual, Rerouting.OPTIMAL, Optional.empty(), warnings),
        new FailuresRequest(input, usual, Rerouting.ECMP, Optional.empty(), warnings),
        new FailuresRequest(input, usual, Rerouting.OPTIMAL, Optional.empty(), warnings).worst(2),
        SeriesRequest.of(input, Optional.empty(), warnings),
        new PlanRequest(
            input,
            usual,
            Catalog.asListed(),
            Rerouting.OPTIMAL,
            1,
            Optional.empty(),
            Optional.empty(),
            warnings),
        new PlanRequest(
            input,
            usual,
            Catalog.asListed(),
            Rerouting.ECMP,
            1,
            Optional.empty(),
            Optional.empty(),
            warnings),
        new IgpRequest(input, usual, IgpRules.weights(), warnings));
  }

  private static String json(Request<? extends Result.Storable> request) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    request.ask(OPTIONS).result().orElseThrow().write(Provenance.NONE, out);
    return out.toString(UTF_8);
  }

  @Test
  void everyResultClaimsAValueAndABound() throws IOException {
    for (Request<?> request : requests(read("scale,,,2"))) {
      Claim claim = request.ask(OPTIONS).claim();
      assertThat(claim.status().hasRouting()).isTrue();
      assertThat(claim.stoppedEarly()).isFalse();
      assertThat(Solution.gap(claim.value(), claim.bound())).isFinite();
      assertThat(claim.status() == Status.CERTIFIED)
          .isEqualTo(Solution.gap(claim.value(), claim.bound()) <= OPTIONS.epsilon());
    }
  }

  @Test
  void everyRequestSaysInTheSameWayThatItWasCancelled() throws IOException {
    Deadline cancelled = Deadline.none();
    cancelled.cancel();
    for (Request<?> request : requests(read("scale,,,2"))) {
      assertThat(request.ask(OPTIONS.withDeadline(cancelled)).claim().stoppedEarly()).isTrue();
    }
  }

  @Test
  void requestsAtOnceGiveWhatTheyGiveAloneWhileOthersAreCancelled() throws Exception {
    List<Request<? extends Result.Storable>> requests = new ArrayList<>(requests(read()));
    requests.addAll(requests(read("scale,,,3", "capacity,core-a,labs,20G")));
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<String>> together = new ArrayList<>();
      for (Request<? extends Result.Storable> request : requests) {
        Deadline deadline = Deadline.none();
        together.add(pool.submit(() -> json(request)));
        Future<?> cancelled =
            pool.submit(
                () ->
                    request.ask(
                        OPTIONS
                            .withDeadline(deadline)
                            .withListener(progress -> deadline.cancel())));
        together.add(pool.submit(() -> json(request)));
        cancelled.get();
      }
      for (int i = 0; i < together.size(); i++) {
        assertThat(together.get(i).get()).isEqualTo(json(requests.get(i / 2)));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void twoSweepsInOneProcessNeverShareAJournal(@TempDir Path folder) throws IOException {
    FailureSweep sweep = FailureAnalysis.of(read().study(), Rerouting.OPTIMAL, OPTIONS).newSweep();
    try (SweepJournal unused = SweepJournal.open(folder.resolve("sweep.journal"), sweep, OPTIONS)) {
      assertThatThrownBy(
              () ->
                  SeriesRequest.of(
                          read(),
                          Optional.of(folder.resolve("sweep")),
                          new CaveatLog(warning -> {}, false))
                      .ask(OPTIONS))
          .hasMessageContaining("another sweep is writing this journal");
    }
  }

  @Test
  @Timeout(300)
  void nothingStaysBehindAfterAThousand() throws Exception {
    Input input = read();
    int threads = Thread.activeCount();
    List<WeakReference<Object>> used = new ArrayList<>();
    for (int asked = 0; asked < 1000; ) {
      asked += askAll(input.withEdits(List.of("scale,,," + (1 + asked / 1000.0))), used);
    }
    // The timeout ends the test if anything still holds one of these.
    while (used.stream().anyMatch(reference -> !reference.refersTo(null))) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("flowpack-background"));
    assertThat(Thread.activeCount() - threads).isLessThan(50);
  }

  private static int askAll(Input input, List<WeakReference<Object>> used) throws IOException {
    used.add(new WeakReference<>(input.network()));
    List<Request<? extends Result.Storable>> requests = requests(input);
    for (Request<?> request : requests) {
      Deadline deadline = Deadline.none();
      used.add(new WeakReference<>(deadline));
      // A loose gap ends the searches early.
      if (request.ask(OPTIONS.withEpsilon(0.5).withDeadline(deadline)).result().orElseThrow()
          instanceof SolveResult solved) {
        assertThat(solved.binding(1).await()).isPresent();
      }
    }
    return requests.size();
  }
}
