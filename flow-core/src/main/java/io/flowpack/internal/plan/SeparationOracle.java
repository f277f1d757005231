package io.flowpack.internal.plan;

import static java.util.Objects.requireNonNull;

import io.flowpack.cluster.Cluster;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.RunHandle;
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
 * Tries a plan against all scenarios, and finds the inequalities that it breaks. Those with the
 * largest shortfall last time go first. A scenario whose last routing still fits costs nothing.
 * Batches are fixed, so threads never change the result.
 */
final class SeparationOracle implements AutoCloseable {
  /** Scenarios × links for which loads are kept, and scenarios × demands for which paths are. */
  private static final long MOST_LOADS = 30_000_000;

  private static final long MOST_PATHS = 8_000_000;

  /** Batches double while they find nothing, and halve when they do. */
  private static final int LEAST_BATCH = 2;

  private static final int MOST_BATCH = 32;

  /**
   * Other machines are slow to answer, so their batches are this many times larger for each slot.
   */
  private static final int REMOTE_BATCH_FACTOR = 4;

  /** The intact routing is only a start for the scenarios, so a rough one will do. */
  private static final double INTACT_GAP = 0.05;

  private static final int MOST_INTACT_ROUNDS = 3;

  /** About how many multiplications a round makes for each origin and link, and for each demand. */
  private static final long WORK_PER_ENTRY = 20;

  /** Hears what each batch found, and steers the rest of the pass. */
  interface BatchListener {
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
  private final double[] shortfall;
  private final Map<Integer, ScenarioFit.LastSolve> lastSolves = new LinkedHashMap<>();
  private final Flows intact;
  private double[] sharedLengths;
  private final Cluster cluster;
  private final Cluster.Shared<ScenarioStart.PlanningProblem> problem;
  private Cluster.@Nullable Shared<ScenarioStart> shared;

  private final int batchFactor;

  private double[] peak = new double[0];
  private long work;

  SeparationOracle(ScenarioSet scenarios, Circuits circuits, Cuts cuts, Cluster cluster, Run run) {
    this.cluster = cluster;
    problem =
        cluster.share(new ScenarioStart.PlanningProblem(scenarios, circuits, new RunHandle(run)));
    batchFactor = cluster.isLocal() ? 1 : REMOTE_BATCH_FACTOR * cluster.slots();
    this.scenarios = scenarios;
    this.circuits = circuits;
    this.cuts = cuts;
    this.run = run;
    graph = scenarios.instance.graph;
    loads = new double[(int) Math.min(scenarios.size(), MOST_LOADS / graph.linkCount)][];
    shortfall = new double[scenarios.size()];

    intact = new Flows(scenarios.instance, run);
    sharedLengths = new double[graph.linkCount];
  }

  /** Returns about how many multiplications its solves have made: a clock that repeats exactly. */
  long work() {
    return work;
  }

  /** Takes the loads of a routing for each scenario, which was found elsewhere. */
  void adopt(double[][] known) {
    System.arraycopy(known, 0, loads, 0, loads.length);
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
  Optional<double[]> pass(double[] start, ScenarioFit.Precision precision, BatchListener listener) {
    if (run.shouldStop()) {
      return Optional.empty();
    }
    double[] plan = start;
    double[] capacity = circuits.capacity(graph, plan);
    int[] order =
        IntStream.range(0, shortfall.length)
            .boxed()
            .sorted(Comparator.comparingDouble(s -> -shortfall[s]))
            .mapToInt(s -> s)
            .toArray();
    peak = new double[graph.linkCount];
    releaseStart();
    int size = LEAST_BATCH * batchFactor;
    for (int next = 0; next < order.length; ) {
      IntList batch = new IntList();
      for (; next < order.length && batch.size() < size; next++) {
        int s = order[next];
        if (s < loads.length && loads[s] != null && fits(loads[s], capacity, precision)) {
          count(loads[s]);
          shortfall[s] /= 2;
        } else {
          batch.add(s);
        }
      }
      List<Inequality> found = new ArrayList<>();
      boolean routed = solve(batch.toArray(), capacity, precision, found);
      Optional<double[]> steered = listener.next(plan, peak, found);
      if (!routed || steered.isEmpty() || run.shouldStop()) {
        return Optional.empty();
      }
      plan = steered.get();
      capacity = circuits.capacity(graph, plan);
      size =
          found.isEmpty()
              ? Math.min(MOST_BATCH * batchFactor, 2 * size)
              : Math.max(LEAST_BATCH * batchFactor, size / 2);
    }
    return Optional.of(peak);
  }

  private static boolean fits(double[] load, double[] capacity, ScenarioFit.Precision precision) {
    double slack = precision.exact() ? FailureSolver.FITS : Primal.FITS;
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
      int[] batch, double[] capacity, ScenarioFit.Precision precision, List<Inequality> found) {
    if (shared == null
        && !Arrays.stream(batch).allMatch(lastSolves::containsKey)
        && !routeIntact(capacity)) {
      return false;
    }
    Map<Integer, ScenarioFit.Finding> fits = new ConcurrentHashMap<>();
    int[] remembered = Arrays.stream(batch).filter(lastSolves::containsKey).toArray();
    int[] fresh = Arrays.stream(batch).filter(s -> !lastSolves.containsKey(s)).toArray();
    // Scenarios that were short before go on from their own paths, which stay on this machine.
    int[] here = cluster.isLocal() ? batch : remembered;
    Workers.forEach(
        run.threads,
        here.length,
        (worker, i) -> {
          if (run.shouldStop()) {
            return;
          }
          ScenarioFit.LastSolve lastSolve = lastSolves.get(here[i]);
          fits.put(
              here[i],
              lastSolve == null
                  ? requireNonNull(shared).get().solve(here[i], capacity, precision)
                  : new ScenarioFit(scenarios, circuits, here[i], capacity, precision, run)
                      .solveFrom(lastSolve));
        });
    if (here.length < batch.length) {
      solveOnCluster(fresh, capacity, precision, fits);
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
      ScenarioFit.Precision precision,
      Map<Integer, ScenarioFit.Finding> fits) {
    Cluster.Shared<ScenarioStart> from = requireNonNull(shared);
    int tasks = Math.min(batch.length, 2 * cluster.slots());
    cluster.run(
        tasks,
        task ->
            IntStream.iterate(task, i -> i < batch.length, i -> i + tasks)
                .mapToObj(i -> from.get().solve(batch[i], capacity, precision))
                .toArray(ScenarioFit.Finding[]::new),
        findings -> Arrays.stream(findings).forEach(fit -> fits.put(fit.scenario, fit)),
        run::shouldStop);
  }

  /** Frees what it has sent to the cluster. No pass may follow. */
  @Override
  public void close() {
    releaseStart();
    problem.release();
  }

  private void releaseStart() {
    if (shared != null) {
      shared.release();
      shared = null;
    }
  }

  private boolean record(
      int scenario, ScenarioFit.Finding fit, double[] capacity, List<Inequality> found) {

    work +=
        (1L + fit.rounds)
            * (WORK_PER_ENTRY * scenarios.instance.origins.length * graph.linkCount
                + WORK_PER_ENTRY * scenarios.instance.problem.demands().size());
    for (Inequality inequality : fit.inequalities) {

      found.add(inequality);
      found.addAll(cuts.readOff(inequality.byLink(graph), scenarios.conditions(scenario).down()));
    }
    remember(scenario, fit.lastSolve);
    double[] load = fit.load;
    shortfall[scenario] =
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

  private void remember(int scenario, ScenarioFit.@Nullable LastSolve lastSolve) {
    lastSolves.remove(scenario);
    if (lastSolve != null) {
      lastSolves.put(scenario, lastSolve);
    }
    if ((long) lastSolves.size()
            * (scenarios.instance.problem.demands().size()
                + (long) scenarios.instance.origins.length * graph.nodeCount / 2)
        > MOST_PATHS) {
      lastSolves.remove(lastSolves.keySet().iterator().next());
    }
  }

  /** Spreads the intact traffic over the plan, so that most failures find room. */
  private boolean routeIntact(double[] capacity) {
    ArcGraph planned = graph.withCapacity(capacity);
    Goal goal = Goals.congestion(planned, e -> capacity[e] > 0, sharedLengths, Tuning.FAILURE_GAP);
    if (!intact.routeStranded(goal.startingLengths())) {
      return false;
    }
    if (intact.lostAmount() == 0) {
      Descent descent =
          new Descent(goal, intact, goal.firstSharpness(), run.part(INTACT_GAP, run.threads, 1));
      descent.runUntil(
          () -> descent.isCertified() || descent.rounds() >= MOST_INTACT_ROUNDS, () -> {});
      sharedLengths =
          graph.perLink(
              e ->
                  planned.isLimited(e) && descent.best().value() > 0
                      ? goal.lengths().tollWith(e, 0)
                      : 0);
      goal.startFrom(sharedLengths, Tuning.FAILURE_GAP, planned);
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
    shared = cluster.share(new ScenarioStart(problem, intact.byOrigin, length, sharedLengths));
    return true;
  }
}
