package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowpack.Options;
import io.flowpack.ProgressListener;
import io.flowpack.RandomProblems;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Deadline;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Status;
import io.flowpack.model.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Whenever a search is stopped, what it has is true. */
class StoppingTest {
  private static final Options OUT_OF_TIME = Options.defaults().withTimeLimit(Duration.ofNanos(1));

  private static Study pairs(int seed) {
    Problem problem =
        RandomProblems.scaled(RandomProblems.connected(seed, Objective.UPGRADE, 10, 1), 3);
    return Study.of(problem).withFailures(Scenarios.pairs(Scenarios.circuits(problem.network())));
  }

  /** Interrupts the search at one of its reports, and clears the flag afterwards. */
  private static <T> T interruptedAt(int report, Function<Options, T> search) {
    AtomicInteger reports = new AtomicInteger();
    Thread caller = Thread.currentThread();
    try {
      return search.apply(
          Options.defaults()
              .withEpsilon(1e-6)
              .withListener(
                  step -> {
                    if (step.total().isEmpty() && reports.incrementAndGet() == report) {
                      caller.interrupt();
                    }
                  }));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aPlanWithNoTimeLooksAtNoFailure() {
    Study study = pairs(1);
    assertThat(Plan.cheapest(study, Catalog.asListed(), Options.defaults()).outages()).isNotEmpty();
    Plan plan = Plan.cheapest(study, Catalog.asListed(), OUT_OF_TIME);
    assertThat(plan.claim().status()).isEqualTo(Status.UNKNOWN);
    assertThat(plan.outages()).isEmpty();
    assertThat(plan.proof()).isEmpty();
    assertThat(plan.verify(Options.defaults()).faults()).isEmpty();
  }

  @Test
  void whatHasNoPartialResultSaysThatItStopped() {
    Study study = pairs(1);
    assertThatThrownBy(() -> Plan.forEcmp(study, Catalog.asListed(), OUT_OF_TIME))
        .isInstanceOf(CancellationException.class);
    FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults());
    assertThatThrownBy(() -> analysis.worst(1, OUT_OF_TIME))
        .isInstanceOf(CancellationException.class);
    Plan plan = Plan.cheapest(study, Catalog.asListed(), Options.defaults());
    assertThatThrownBy(() -> plan.verify(OUT_OF_TIME)).isInstanceOf(CancellationException.class);
  }

  @Test
  void anInterruptedPlanVerifies() {
    Set<Status> seen = new HashSet<>();
    for (int seed = 0; seed < 24; seed++) {
      Study study = pairs(seed);
      Catalog catalog =
          seed % 2 == 0
              ? Catalog.asListed()
              : Catalog.of(List.of(new CapacityModule(2, 1), new CapacityModule(5, 2)));
      Plan plan =
          interruptedAt(1 + seed / 2 % 4, options -> Plan.cheapest(study, catalog, options));
      assertThat(plan.verify(Options.defaults()).faults()).as("seed %s", seed).isEmpty();
      seen.add(plan.claim().status());
    }
    assertThat(seen).contains(Status.UNKNOWN, Status.FEASIBLE);
  }

  @Test
  void anInterruptedTuningVerifies() {
    for (int seed = 0; seed < 10; seed++) {
      Study study = RandomStudies.of(seed, false);
      IgpTuning tuning =
          interruptedAt(
              1 + seed % 2,
              options -> IgpTuning.of(study, IgpRules.weights().withWaypoints(1), options));
      assertThat(tuning.verify().faults()).as("seed %s", seed).isEmpty();
      assertThat(tuning.history()).hasSizeLessThanOrEqualTo(1 + seed % 2);
    }
  }

  @Test
  void aSweepCountsItsScenariosAndStopsWhenCancelled() {
    Deadline deadline = Deadline.none();
    List<Long> counts = new ArrayList<>();
    Study study = pairs(1);
    ProgressListener listener =
        step -> {
          if (step.phase() == Step.Phase.SWEEPING) {
            assertThat(step.total()).hasValue(study.failures().size());
            counts.add(step.progress().iteration());
            if (counts.size() == 4) {
              deadline.cancel();
            }
          }
        };
    FailureAnalysis analysis =
        FailureAnalysis.of(
            study,
            Rerouting.OPTIMAL,
            Options.defaults().withThreads(1).withDeadline(deadline).withListener(listener));
    FailureSweep sweep = analysis.newSweep();
    analysis.resume(sweep, finding -> {});
    assertThat(counts).containsExactly(0L, 1L, 2L, 3L);
    assertThat(sweep.byScenario().keySet()).containsExactly(1, 2, 3);
  }

  @Test
  void aSweepGoesByTheIndicesOfItsStudy() {
    Set<Boolean> seen = new HashSet<>();
    for (int seed = 0; seed < 12; seed++) {
      Study study = RandomStudies.of(seed, false);
      FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults());
      FailureSweep sweep = analysis.newSweep();
      analysis.resume(sweep, finding -> {});
      seen.add(sweep.isSeries());
      int offset = sweep.isSeries() ? 0 : 1;
      assertThat(sweep.byScenario()).hasSize(study.size() - offset);
      sweep
          .byScenario()
          .forEach(
              (index, result) -> {
                assertThat(result.congestion())
                    .isEqualTo(analysis.evaluate(study.get(index)).result().congestion());
              });
    }
    assertThat(seen).hasSize(2);
  }
}
