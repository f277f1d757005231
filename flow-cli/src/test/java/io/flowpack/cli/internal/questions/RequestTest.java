package io.flowpack.cli.internal.questions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ObjectArrays;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.Arguments;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.model.Deadline;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
            InputOptions.defaults())
        .withEdits(List.of(edits));
  }

  private static Request<Result> request(Input input, Question question, String... options)
      throws IOException {
    Usage usage = question.usage();
    Settings asked =
        new Arguments(List.of(usage), ObjectArrays.concat(usage.name, options)).settings();
    return question.request(input, asked, new CaveatLog(warning -> {}, false));
  }

  private static List<Request<Result>> requests(Input input) throws IOException {
    return List.of(
        request(input, new SolveQuestion()),
        request(input, new EcmpQuestion()),
        request(input, new FailuresQuestion()),
        request(input, new FailuresQuestion(), "--routing=ecmp"),
        request(input, new FailuresQuestion(), "--worst=2"),
        request(input, new SeriesQuestion()),
        request(input, new PlanQuestion()),
        request(input, new PlanQuestion(), "--routing=ecmp"),
        request(input, new IgpQuestion()));
  }

  private static String json(Request<Result> request) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    request.ask(OPTIONS).result().orElseThrow().json().write(Provenance.NONE, out);
    return out.toString(UTF_8);
  }

  @Test
  void everyAnswerHasAClaimAProofAndTables() throws IOException {
    for (Request<Result> request : requests(read("scale,,,2"))) {
      Result result = request.ask(OPTIONS).result().orElseThrow();
      assertThat(result.ending()).isEqualTo(Ending.DONE);
      assertThat(List.of(result.answer().claim(), result.answer().proof()))
          .allMatch(sentence -> sentence.endsWith(".") && !sentence.contains("unknown"));
      assertThat(result.answer().tables())
          .isNotEmpty()
          .extracting(table -> table.name)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void everyRequestSaysInTheSameWayThatItWasCancelled() throws IOException {
    Deadline cancelled = Deadline.none();
    cancelled.cancel();
    for (Request<Result> request : requests(read("scale,,,2"))) {
      assertThat(
              request
                  .ask(OPTIONS.withDeadline(cancelled))
                  .result()
                  .map(Result::ending)
                  .orElse(Ending.EMPTY))
          .isIn(Ending.STOPPED_EARLY, Ending.EMPTY);
    }
  }

  @Test
  void requestsAtOnceGiveWhatTheyGiveAloneWhileOthersAreCancelled() throws Exception {
    List<Request<Result>> requests = new ArrayList<>(requests(read()));
    requests.addAll(requests(read("scale,,,3", "capacity,core-a,labs,20G")));
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<String>> together = new ArrayList<>();
      for (Request<Result> request : requests) {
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
                  request(read(), new SeriesQuestion(), "--output=" + folder.resolve("sweep"))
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
    List<Request<Result>> requests = requests(input);
    for (Request<Result> request : requests) {
      Deadline deadline = Deadline.none();
      used.add(new WeakReference<>(deadline));
      // A loose gap ends the searches early.
      assertThat(
              request
                  .ask(OPTIONS.withEpsilon(0.5).withDeadline(deadline))
                  .result()
                  .orElseThrow()
                  .answer()
                  .tables())
          .isNotEmpty();
    }
    return requests.size();
  }
}
