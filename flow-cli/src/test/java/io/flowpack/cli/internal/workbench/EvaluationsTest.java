package io.flowpack.cli.internal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Options;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Rerouting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Calls that overlap. A listener holds each solve until the test lets it go, so nothing is timed.
 */
class EvaluationsTest {
  private final Semaphore solving = new Semaphore(0);
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final ExecutorService callers = Executors.newCachedThreadPool();
  private volatile boolean holding;
  private Evaluations evaluations;

  @BeforeEach
  void solveTheStart() throws IOException {
    Options options =
        Options.defaults()
            .withListener(
                progress -> {
                  if (holding) {
                    solving.release();
                    released.join();
                  }
                });
    Input input =
        Input.read(
            Path.of("../samples/nordic.graphml"),
            Path.of("../samples/nordic-demands.csv"),
            InputOptions.defaults().with("skip-unreachable", true));
    evaluations = new Evaluations(input, Settings.NONE, options);
    evaluations.answer(
        new State(Optional.empty(), List.of(), Rerouting.OPTIMAL, false), Optional.empty());
    holding = true;
  }

  @AfterEach
  void letAllGo() {
    released.complete(null);
    callers.shutdown();
  }

  /** Returns the status that the call would get. */
  private CompletableFuture<Integer> call(int factor, Optional<String> client) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            evaluations.answer(
                new State(Optional.empty(), List.of("scale,,," + factor), Rerouting.OPTIMAL, false),
                client);
            return 200;
          } catch (Refusal refused) {
            return refused.status;
          } catch (IOException failed) {
            throw new UncheckedIOException(failed);
          }
        },
        callers);
  }

  @Test
  void aNewerCallCancelsOnlyThatOfItsOwnClient() {
    List<CompletableFuture<Integer>> calls = new ArrayList<>();
    for (Optional<String> client :
        List.of(
            Optional.of("one"),
            Optional.of("other"),
            Optional.<String>empty(),
            Optional.of("one"))) {
      calls.add(call(2 + calls.size(), client));
      solving.acquireUninterruptibly();
    }
    released.complete(null);
    assertThat(calls).map(CompletableFuture::join).containsExactly(409, 200, 200, 200);
  }

  @Test
  void oneCallTooManyIsTurnedAway() {
    List<CompletableFuture<Integer>> calls =
        IntStream.range(0, 65).mapToObj(i -> call(2 + i, Optional.empty())).toList();
    assertThat(CompletableFuture.anyOf(calls.toArray(CompletableFuture[]::new)).join())
        .isEqualTo(429);
    released.complete(null);
    assertThat(calls).map(CompletableFuture::join).filteredOn(status -> status == 200).hasSize(64);
  }
}
