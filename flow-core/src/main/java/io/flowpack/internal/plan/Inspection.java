package io.flowpack.internal.plan;

import static java.util.Objects.requireNonNull;

import io.flowpack.cluster.Cluster;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.run.Leash;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Threads;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a plan against all scenarios, those that last lacked most first. A scenario whose last
 * routing still fits costs nothing. Batches are fixed, so threads never change the result.
 */
final class Inspection implements AutoCloseable {
  /** Scenarios × links for which loads are kept, and scenarios × demands for which paths are. */
  private static final long MOST_LOADS = 30_000_000;

  private static final long MOST_PATHS = 8_000_000;
  private static final int MOST_BATCH = 32;
  private static final double SHARED_GAP = 0.05;

  /** Hears what each batch found, and steers the rest of the pass. */
  interface Guide {
    /**
     * Returns the plan to go on with, given the one so far and each link's highest load so far; or
     * nothing, to end the pass.
     */
    Optional<double[]> next(double[] plan, double[] peak, List<Inequality> found);
  }

  private final ScenarioSet scenarios;
  private final Circuits circuits;
  private final Cuts cuts;
  private final ArcGraph graph;
  private final Run run;
  private final double[][] loads;
  private final double[] lack;
  private final Map<Integer, ScenarioFit.Memory> memories = new LinkedHashMap<>();
  private final Flows intact;
  private double[] sharedLengths;
  private final Cluster cluster;
  private final Cluster.Shared<Departure.Ground> ground;
  private Cluster.@Nullable Shared<Departure> shared;

  /** A cluster is slow to answer, so it gets larger batches. */
  private final int batchFactor;

  private double[] peak = new double[0];
  private long work;

  Inspection(ScenarioSet scenarios, Circuits circuits, Cuts cuts, Cluster cluster, Run run) {
    this.cluster = cluster;
    ground = cluster.share(new Departure.Ground(scenarios, circuits, new Leash(run)));
    batchFactor = cluster instanceof Threads ? 1 : 4 * cluster.slots();
    this.scenarios = scenarios;
    this.circuits = circuits;
    this.cuts = cuts;
    this.run = run;
    graph = scenarios.instance.graph;
    loads = new double[(int) Math.min(scenarios.size(), MOST_LOADS / graph.linkCount)][];
    lack = new double[scenarios.size()];

    intact = new Flows(scenarios.instance, run);
    sharedLengths = new double[graph.linkCount];
  }

  /** Returns about how many multiplications its solves have made: a clock that repeats exactly. */
  long work() {
    return work;
  }

  /** Returns the scenario whose last routing loads these links most. */
  int fullestIn(int[] links) {
    return IntStream.range(0, loads.length)
        .filter(s -> loads[s] != null)
        .boxed()
        .max(
            Comparator.comparingDouble(
                s ->
                    Arrays.stream(links)
                        .mapToDouble(e -> loads[s][e] - graph.capacity[e])
                        .max()
                        .orElseThrow()))
        .orElse(0);
  }

  /**
   * Returns the highest load of each link in routings of all scenarios, if the pass got to its end.
   */
  Optional<double[]> pass(double[] start, ScenarioFit.Care care, Guide guide) {
    if (run.shouldStop()) {
      return Optional.empty();
    }
    double[] plan = start;
    double[] capacity = circuits.capacity(graph, plan);
    int[] order =
        IntStream.range(0, lack.length)
            .boxed()
            .sorted(Comparator.comparingDouble(s -> -lack[s]))
            .mapToInt(s -> s)
            .toArray();
    peak = new double[graph.linkCount];
    leaveDeparture();
    int size = 2 * batchFactor;
    for (int next = 0; next < order.length; ) {
      IntList batch = new IntList();
      for (; next < order.length && batch.size() < size; next++) {
        int s = order[next];
        if (s < loads.length && loads[s] != null && fits(loads[s], capacity, care)) {
          count(loads[s]);
          lack[s] /= 2;
        } else {
          batch.add(s);
        }
      }
      List<Inequality> found = new ArrayList<>();
      boolean routed = solve(batch.toArray(), capacity, care, found);
      Optional<double[]> steered = guide.next(plan, peak, found);
      if (!routed || steered.isEmpty() || run.shouldStop()) {
        return Optional.empty();
      }
      plan = steered.get();
      capacity = circuits.capacity(graph, plan);
      size =
          found.isEmpty()
              ? Math.min(MOST_BATCH * batchFactor, 2 * size)
              : Math.max(2 * batchFactor, size / 2);
    }
    return Optional.of(peak);
  }

  private static boolean fits(double[] load, double[] capacity, ScenarioFit.Care care) {
    double slack = care.exact() ? FailureSolver.FITS : Primal.FITS;
    for (int e = 0; e < capacity.length; e++) {
      if (load[e] > capacity[e] * slack) {
        return false;
      }
    }
    return true;
  }

  private void count(double[] load) {
    for (int e = 0; e < peak.length; e++) {
      peak[e] = load[e] > peak[e] ? load[e] : peak[e];
    }
  }

  /** Returns whether each has a routing. */
  private boolean solve(
      int[] batch, double[] capacity, ScenarioFit.Care care, List<Inequality> found) {
    if (shared == null
        && !Arrays.stream(batch).allMatch(memories::containsKey)
        && !routeIntact(capacity)) {
      return false;
    }
    Map<Integer, ScenarioFit.Finding> fits = new ConcurrentHashMap<>();
    int[] remembered = Arrays.stream(batch).filter(memories::containsKey).toArray();
    int[] fresh = Arrays.stream(batch).filter(s -> !memories.containsKey(s)).toArray();
    // Scenarios that were short before go on from their own paths, which stay on this machine.
    int[] here = cluster instanceof Threads ? batch : remembered;
    Workers.forEach(
        run.threads,
        here.length,
        (worker, i) -> {
          if (run.shouldStop()) {
            return;
          }
          ScenarioFit.Memory memory = memories.get(here[i]);
          fits.put(
              here[i],
              memory == null
                  ? requireNonNull(shared).get().solve(here[i], capacity, care)
                  : new ScenarioFit(scenarios, circuits, here[i], capacity, care, run)
                      .solveFrom(memory));
        });
    if (here.length < batch.length) {
      solveOnCluster(fresh, capacity, care, fits);
    }
    boolean routed = true;
    for (int scenario : batch) {
      ScenarioFit.Finding fit = fits.get(scenario);
      routed &= fit != null && record(scenario, fit, capacity, found);
    }
    return routed;
  }

  private void solveOnCluster(
      int[] batch,
      double[] capacity,
      ScenarioFit.Care care,
      Map<Integer, ScenarioFit.Finding> fits) {
    Cluster.Shared<Departure> from = requireNonNull(shared);
    int tasks = Math.min(batch.length, 2 * cluster.slots());
    cluster.run(
        tasks,
        task ->
            IntStream.iterate(task, i -> i < batch.length, i -> i + tasks)
                .mapToObj(i -> from.get().solve(batch[i], capacity, care))
                .toArray(ScenarioFit.Finding[]::new),
        findings -> Arrays.stream(findings).forEach(fit -> fits.put(fit.scenario, fit)),
        run::shouldStop);
  }

  /** Frees what it has sent to the cluster. No pass may follow. */
  @Override
  public void close() {
    leaveDeparture();
    ground.release();
  }

  private void leaveDeparture() {
    if (shared != null) {
      shared.release();
      shared = null;
    }
  }

  private boolean record(
      int scenario, ScenarioFit.Finding fit, double[] capacity, List<Inequality> found) {

    work +=
        (1L + fit.rounds)
            * (20L * scenarios.instance.origins.length * graph.linkCount
                + 20L * scenarios.instance.problem.demands().size());
    for (Inequality inequality : fit.inequalities) {

      found.add(inequality);
      found.addAll(
          cuts.readOff(
              inequality.byLink(graph), scenarios.failedLinks(scenarios.failure(scenario))));
    }
    remember(scenario, fit.memory);
    double[] load = fit.load;
    lack[scenario] =
        load == null
            ? Double.MAX_VALUE
            : circuits.cost(circuits.needed(graph.withCapacity(capacity), load, Primal.FITS));
    if (load != null) {
      count(load);
      if (scenario < loads.length) {
        loads[scenario] = load;
      }
    }
    return load != null;
  }

  private void remember(int scenario, ScenarioFit.@Nullable Memory memory) {
    memories.remove(scenario);
    if (memory != null) {
      memories.put(scenario, memory);
    }
    if ((long) memories.size()
            * (scenarios.instance.problem.demands().size()
                + (long) scenarios.instance.origins.length * graph.nodeCount / 2)
        > MOST_PATHS) {
      memories.remove(memories.keySet().iterator().next());
    }
  }

  /** Spreads the intact traffic over the plan, so that most failures find room. */
  private boolean routeIntact(double[] capacity) {
    ArcGraph planned = graph.withCapacity(capacity);
    Goal goal = Goals.congestion(planned, e -> capacity[e] > 0);
    double volume = planned.volume(sharedLengths);
    if (volume > 0) {
      goal.lengths().adopt(sharedLengths, Tuning.FAILURE_GAP, volume);
    }
    if (!intact.routeStranded(goal.startingLengths())) {
      return false;
    }
    if (intact.lostAmount() == 0) {
      Descent descent =
          new Descent(goal, intact, goal.firstSharpness(), run.part(SHARED_GAP, run.threads, 1));
      descent.runUntil(() -> descent.isCertified() || descent.rounds() >= 3, () -> {});
      sharedLengths =
          graph.perLink(
              e ->
                  planned.isLimited(e) && descent.best().value() > 0
                      ? goal.lengths().tollWith(e, 0)
                      : 0);
      volume = planned.volume(sharedLengths);
      if (volume > 0) {
        goal.lengths().adopt(sharedLengths, Tuning.FAILURE_GAP, volume);
      }
    }
    // A link that is not built yet is the last resort.
    double[] length = goal.startingLengths();
    double longest = 1 + Arrays.stream(length).filter(Double::isFinite).sum();
    double cheapest = Arrays.stream(circuits.price).filter(price -> price > 0).min().orElse(1);
    for (int e = 0; e < graph.linkCount; e++) {
      if (capacity[e] == 0 && scenarios.instance.isOpen(e)) {
        length[e] = longest * Math.max(1, circuits.price[circuits.ofLink[e]] / cheapest);
      }
    }
    if (!intact.routeStranded(length)) {
      return false;
    }
    shared = cluster.share(new Departure(ground, intact.byOrigin, length, sharedLengths));
    return true;
  }
}
