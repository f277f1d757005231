package io.flowpack.internal.sweep;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the scenarios with the highest peaks. The others need only a routing under the lowest of
 * those. Batches are fixed, so threads never change the result.
 */
public final class WorstSearch {
  /** Each batch is a part of what is done, so that the ceiling rises early and often. */
  private static final int BATCH_PARTS = 4;

  private static final int LEAST_BATCH = 8;
  private static final int MOST_BATCH = 256;
  private static final String UNFINISHED = "the worst scenarios were known";

  private final ScenarioSolver solver;
  private final ScenarioSet scenarios;
  private final CutOff cutOff;
  private final int count;
  private final Run run;
  private final Queue<Double> highest = new PriorityQueue<>();
  private final List<double[]> intactLoads = new ArrayList<>();

  public WorstSearch(ScenarioSolver solver, int count, Run run) {
    this.solver = solver;
    this.count = count;
    this.run = run;
    scenarios = solver.scenarios;
    cutOff = new CutOff(scenarios);
  }

  /**
   * Returns the figures of every failure in every period. Those with the highest peaks, and those
   * that cut off most, are solved to the gap.
   */
  public List<ScenarioFigures> rows() {
    for (int period = 0; period < scenarios.periods(); period++) {
      intactLoads.add(solver.protectedLoads(period, part()).orElseThrow(WorstSearch::stopped));
    }
    double[] carried =
        IntStream.range(0, scenarios.size())
            .mapToDouble(
                s ->
                    down(s).stream()
                        .mapToDouble(e -> intactLoads.get(scenarios.period(s))[e])
                        .sum())
            .toArray();
    int[] order =
        IntStream.range(0, carried.length)
            .filter(s -> scenarios.failure(s) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(s -> -carried[s]))
            .mapToInt(s -> s)
            .toArray();
    ScenarioFigures[] rows = new ScenarioFigures[order.length];
    for (int done = 0; done < order.length; ) {
      run.checkGoing(UNFINISHED);
      int from = done;
      done +=
          Math.min(
              order.length - from,
              Ints.constrainToRange(from / BATCH_PARTS, LEAST_BATCH, MOST_BATCH));
      double ceiling = highest.size() < count ? NEGATIVE_INFINITY : highest.element();
      Workers.forEach(
          run.threads,
          done - from,
          (worker, i) ->
              rows[from + i] =
                  screened(order[from + i], ceiling)
                      .orElseGet(() -> solved(order[from + i], ceiling)));
      Arrays.stream(rows, from, done).forEach(row -> highest.add(row.congestion()));
      while (highest.size() > count) {
        highest.remove();
      }
      run.count(done, order.length);
    }
    sharpen(rows, ScenarioFigures::lost);
    sharpen(rows, ScenarioFigures::congestion);
    return List.of(rows);
  }

  /**
   * Solves the leading rows to the gap, until all of them are. Doing so may send one down the list.
   */
  private void sharpen(ScenarioFigures[] rows, ToDoubleFunction<ScenarioFigures> key) {
    Set<Integer> sharpened = new HashSet<>();
    for (boolean changed = true; changed; ) {
      int[] loose =
          IntStream.range(0, rows.length)
              .boxed()
              .collect(Comparators.least(count, order(rows, key)))
              .stream()
              .mapToInt(i -> i)
              .filter(
                  i ->
                      key.applyAsDouble(rows[i]) > 0
                          && Solution.gap(rows[i].congestion(), rows[i].bound()) > run.epsilon
                          && sharpened.add(i))
              .toArray();
      Workers.forEach(
          run.threads,
          loose.length,
          (worker, i) -> rows[loose[i]] = solved(rows[loose[i]].index(), NEGATIVE_INFINITY));
      changed = loose.length > 0;
    }
  }

  private static Comparator<Integer> order(
      ScenarioFigures[] rows, ToDoubleFunction<ScenarioFigures> key) {
    return Comparator.<Integer>comparingDouble(i -> -key.applyAsDouble(rows[i]))
        .thenComparingInt(i -> rows[i].index());
  }

  private Optional<ScenarioFigures> screened(int s, double ceiling) {
    if (ceiling <= 0 || !scenarios.instance.allowsAnyPath()) {
      return Optional.empty();
    }
    // A little under the ceiling, so that a mere detour does not tie with the worst.
    return new Detours(
            scenarios.instance, scenarios.conditions(s).reduced(scenarios.instance.graph))
        .peak(intactLoads.get(scenarios.period(s)), down(s), ceiling * (1 - 1e-9)).stream()
            .mapToObj(
                peak ->
                    new ScenarioFigures(
                        s,
                        Arrays.stream(cutOff.in(s))
                            .mapToDouble(k -> scenarios.amount(scenarios.period(s), true, k))
                            .sum(),
                        peak,
                        0))
            .findFirst();
  }

  private ScenarioFigures solved(int s, double ceiling) {
    FailureSolver.Result result =
        solver.rerouted(scenarios.conditions(s), ceiling, part()).orElseThrow(WorstSearch::stopped);
    return new ScenarioFigures(s, result.lost, result.congestion, result.dual.bound);
  }

  private BitSet down(int s) {
    return scenarios.conditions(s).down();
  }

  private Run part() {
    run.checkGoing(UNFINISHED);
    return run.part(run.epsilon, 1, 1);
  }

  private static CancellationException stopped() {
    return new CancellationException("stopped before " + UNFINISHED);
  }
}
