package io.flowpack.cli.internal.workbench;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.flowpack.Options;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.model.Deadline;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Answers what-ifs. Each starts from the routing of its period before any edit, never from another
 * call's, so the order of calls changes no answer.
 */
final class Evaluations {
  private static final int MOST_RUNNING = 4;
  private static final int MOST_OPEN = 64;
  private static final int MOST_PERIODS_KEPT = 8;

  private final Input input;
  private final Settings settings;
  private final Options options;
  private final Semaphore open = new Semaphore(MOST_OPEN);
  private final Semaphore running = new Semaphore(MOST_RUNNING, true);
  private final Deadline closing = Deadline.none();
  private final Map<String, Deadline> byClient = new ConcurrentHashMap<>();
  private final Cache<Start, WhatIf> starts =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_PERIODS_KEPT).build();

  /** Picking a link or changing the routing asks about the same state again. */
  private volatile Optional<Comparison> last = Optional.empty();

  /** A period, with or without the edits of the command line. */
  private record Start(String period, boolean isUnedited) {}

  /** A period before and after some edits. */
  record Comparison(WhatIf start, List<String> edits, boolean isOfPage, WhatIf now) {}

  Evaluations(Input input, Settings settings, Options options) {
    this.options = options;
    this.input = input;
    this.settings = settings;
  }

  /** Cancels any call of the same client that is not yet answered. */
  Comparison answer(State state, Optional<String> client) throws IOException {
    Deadline deadline = closing.cancelledWhen(() -> false);
    client.map(name -> byClient.put(name, deadline)).ifPresent(Deadline::cancel);
    try {
      return inTurn(state, deadline);
    } finally {
      client.ifPresent(name -> byClient.remove(name, deadline));
    }
  }

  private Comparison inTurn(State state, Deadline deadline) throws IOException {
    if (!open.tryAcquire()) {
      throw new Refusal(
          Refusal.TOO_MANY, MOST_OPEN + " calls are already waiting for their answers");
    }
    running.acquireUninterruptibly();
    try {
      return compare(state, deadline);
    } finally {
      running.release();
      open.release();
    }
  }

  private Comparison compare(State state, Deadline deadline) throws IOException {
    String period = state.period().orElse(input.periods().get(0).name());
    WhatIf start =
        startOf(new Start(period, state.isOfPage() && !input.edits().isEmpty()), deadline);
    Optional<Comparison> known =
        last.filter(
            same ->
                same.start.equals(start)
                    && same.isOfPage == state.isOfPage()
                    && same.edits.equals(state.edits()));
    if (known.isPresent()) {
      return known.get();
    }
    WhatIf now =
        state.edits().isEmpty() && hasFiniteDemands(start.input)
            ? start
            : ask(
                state.isOfPage()
                    ? state.in(period).inputFrom(input, settings)
                    : state.applyTo(start.input, settings),
                Optional.of(start),
                deadline);
    Comparison comparison = new Comparison(start, state.edits(), state.isOfPage(), now);
    last = Optional.of(comparison);
    return comparison;
  }

  private WhatIf startOf(Start which, Deadline deadline) throws IOException {
    WhatIf start = starts.getIfPresent(which);
    if (start == null) {
      Input before =
          State.inPeriod(
              which.isUnedited ? input.withoutEdits() : input,
              which.period,
              /* keepingLinks= */ true);
      // An edit may be what gives an unlimited demand its amount.
      start =
          hasFiniteDemands(before)
              ? ask(before, Optional.empty(), deadline)
              : WhatIf.withoutDemands(before);
      starts.put(which, start);
    }
    return start;
  }

  private static boolean hasFiniteDemands(Input input) {
    return input.demands().stream().allMatch(demand -> Double.isFinite(demand.amount()));
  }

  private WhatIf ask(Input edited, Optional<WhatIf> start, Deadline deadline) throws IOException {
    checkWanted(deadline);
    Request.Attempt<WhatIf> answer =
        WhatIf.request(edited, start).ask(options.withDeadline(deadline));
    checkWanted(deadline);
    return answer
        .result()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.OUT_OF_TIME, "the time limit passed before there was a routing"));
  }

  private void checkWanted(Deadline deadline) {
    if (deadline.isCancelled()) {
      throw new Refusal(
          Refusal.REPLACED,
          closing.isCancelled()
              ? "the workbench is closing"
              : "a newer call of the same client has replaced this one");
    }
  }

  void cancelAll() {
    closing.cancel();
  }
}
