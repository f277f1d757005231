package io.flowpack.internal.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The most that any traffic within the counters can put on each link under ECMP, in any scenario. A
 * quick limit settles most links in most scenarios, and a {@link LoadProgram} the others. Loads are
 * divided by their scenario's target utilization. Failure 0 is the intact network.
 */
public final class WorstLoads {
  /** What is wanted to within the gap. */
  public enum Aim {
    /** The highest utilization. */
    PEAK,
    /** Each link's load beyond its capacity. */
    OVERFLOW
  }

  /** Programs are solved this many at a time, whatever the threads, so that results repeat. */
  private static final int LINKS_AT_ONCE = 4;

  private static final int FAILURES_AT_ONCE = 16;
  private static final double AIMED_SHARE_OF_GAP = 0.99;

  /** A load that each link never exceeds, and the failure for which that limit is highest. */
  public final double[] bound;

  public final int[] boundingFailure;
  public final List<CounterLengths> proof = new ArrayList<>();

  /** The highest utilization that some traffic was found to reach. */
  private double peak;

  /** The failure under which it does, and that traffic. */
  public int peakFailure;

  public List<Demand> peakTraffic = List.of();
  public boolean stoppedEarly;

  private final CountedPairs counted;
  private final List<Conditions> failures;
  private final IntToDoubleFunction target;
  private final Aim aim;
  private final Run run;
  private final double[] capacity;
  private final List<Supplier<FailureShares>> byWorker;
  private final double[] intactBound;
  private final double[] reached;

  /** The bound of each program that was solved, by its failure and its link. */
  private final Map<List<Integer>, Double> solved = new HashMap<>();

  private record Solved(int failure, int link, LoadProgram program) {}

  /**
   * Takes counters that see every pair, and each failure's target.
   *
   * @throws CancellationException if stopped before there is any bound
   */
  public WorstLoads(
      Network network,
      CountedPairs counted,
      List<Conditions> failures,
      IntToDoubleFunction target,
      Aim aim,
      Run run) {
    this.counted = counted;
    this.failures = failures;
    this.target = target;
    this.aim = aim;
    this.run = run;
    capacity = network.capacities().stream().mapToDouble(Link::capacity).toArray();
    FailureShares.Intact intact = FailureShares.Intact.of(network, counted);
    byWorker =
        Stream.<Supplier<FailureShares>>generate(
                () -> Suppliers.memoize(() -> new FailureShares(intact)))
            .limit(run.threads)
            .toList();
    intactBound = IntStream.range(0, capacity.length).mapToDouble(shares(0, 0)::mostLoad).toArray();
    reached = new double[capacity.length];
    bound = new double[capacity.length];
    boundingFailure = new int[capacity.length];
    limitQuickly();
    solveLikeliest();
    solveTheRest();
  }

  private FailureShares shares(int worker, int failure) {
    FailureShares shares = byWorker.get(worker).get();
    shares.fail(linksDown(failure));
    return shares;
  }

  private ImmutableIntArray linksDown(int failure) {
    return ImmutableIntArray.copyOf(failures.get(failure).down().stream());
  }

  /**
   * Returns what a load counts for: over its target, and on a bundle that lacks members, for a peak
   * scaled up and for an overflow with them added.
   */
  private double counted(int failure, int link, double load) {
    double lost = failures.get(failure).lostOn(link);
    double overTarget = load / target.applyAsDouble(failure);
    return lost == 0
        ? overTarget
        : aim == Aim.PEAK
            ? overTarget * capacity[link] / (capacity[link] - lost)
            : overTarget + lost;
  }

  /** Returns the load that counts for this much. */
  private double carried(int failure, int link, double counted) {
    double lost = failures.get(failure).lostOn(link);
    return target.applyAsDouble(failure)
        * (aim == Aim.PEAK && lost > 0 ? counted * (1 - lost / capacity[link]) : counted - lost);
  }

  private void limitQuickly() {
    Workers.forEach(
        run.threads,
        failures.size(),
        (worker, failure) -> {
          run.checkGoing("the worst possible loads had any limit");
          raise(bound, boundingFailure, failure, limits(shares(worker, failure), failure));
        });
  }

  private double[] limits(FailureShares shares, int failure) {
    double[] limits = shares.mostAdded();
    Arrays.setAll(limits, e -> counted(failure, e, intactBound[e] + limits[e]));
    linksDown(failure).forEach(e -> limits[e] = 0);
    return limits;
  }

  private synchronized void raise(double[] most, int[] where, int failure, double[] limits) {
    for (int e = 0; e < most.length; e++) {
      if (limits[e] > most[e] || (limits[e] == most[e] && failure < where[e])) {
        most[e] = limits[e];
        where[e] = failure;
      }
    }
  }

  /** Returns the load up to which a link's limit need not be sharpened. */
  private double enough(int link) {
    double gap = 1 + AIMED_SHARE_OF_GAP * run.epsilon;
    if (capacity[link] == POSITIVE_INFINITY) {
      return POSITIVE_INFINITY;
    }
    return aim == Aim.PEAK
        ? gap * peak * capacity[link]
        : capacity[link] + gap * Math.max(0, reached[link] - capacity[link]);
  }

  /**
   * Solves each doubtful link intact and in its likeliest failure, which spares most other
   * programs.
   */
  private void solveLikeliest() {
    List<Integer> fullestFirst =
        IntStream.range(0, capacity.length)
            .filter(e -> bound[e] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -bound[e] / capacity[e]))
            .toList();
    for (List<Integer> links : Lists.partition(fullestFirst, LINKS_AT_ONCE)) {
      if (run.shouldStop()) {
        return;
      }
      List<Integer> doubtful = links.stream().filter(e -> bound[e] > enough(e)).toList();
      solveAll(doubtful.size(), (worker, i) -> solveLikeliest(worker, doubtful.get(i)));
    }
  }

  private List<Solved> solveLikeliest(int worker, int link) {
    // Every failure's quick limit rests on the intact one, so that is solved to the end.
    Solved intact =
        new Solved(0, link, new LoadProgram(counted, shares(worker, 0).crossing(link), 0, run));
    int failure = boundingFailure[link];
    double gain =
        counted(failure, link, intactBound[link]) - counted(failure, link, intact.program().bound);
    return failure == 0 || bound[link] - gain <= enough(link)
        ? List.of(intact)
        : List.of(intact, solve(shares(worker, failure), failure, link));
  }

  private Solved solve(FailureShares shares, int failure, int link) {
    return new Solved(
        failure,
        link,
        new LoadProgram(counted, shares.crossing(link), carried(failure, link, enough(link)), run));
  }

  private void solveTheRest() {
    double[] most = new double[bound.length];
    int[] where = new int[bound.length];
    for (int first = 0; first < failures.size() && !run.shouldStop(); first += FAILURES_AT_ONCE) {
      int offset = first;
      solveAll(
          Math.min(FAILURES_AT_ONCE, failures.size() - first),
          (worker, i) -> settle(worker, offset + i, most, where));
      run.count(Math.min(failures.size(), first + FAILURES_AT_ONCE), failures.size());
    }
    stoppedEarly = run.shouldStop();
    if (!stoppedEarly) {
      System.arraycopy(most, 0, bound, 0, most.length);
      System.arraycopy(where, 0, boundingFailure, 0, where.length);
    }
  }

  private List<Solved> settle(int worker, int failure, double[] most, int[] where) {
    FailureShares shares = shares(worker, failure);
    double[] limits = limits(shares, failure);
    List<Solved> programs = new ArrayList<>();
    for (int e = 0; e < limits.length; e++) {
      if (limits[e] > enough(e)) {
        Double known = solved.get(List.of(failure, e));
        if (known == null) {
          Solved found = solve(shares, failure, e);
          programs.add(found);
          known = found.program().bound;
        }
        limits[e] = Math.min(limits[e], counted(failure, e, known));
      }
    }
    raise(most, where, failure, limits);
    return programs;
  }

  /** Takes a task for a worker and an index. */
  private void solveAll(int count, BiFunction<Integer, Integer, List<Solved>> task) {
    List<List<Solved>> found = new ArrayList<>(Collections.nCopies(count, List.of()));
    Workers.forEach(run.threads, count, (worker, i) -> found.set(i, task.apply(worker, i)));
    Iterables.concat(found).forEach(this::take);
  }

  private void take(Solved found) {
    int link = found.link();
    LoadProgram program = found.program();
    solved.put(List.of(found.failure(), link), program.bound);
    if (found.failure() > 0 || program.bound < intactBound[link]) {
      proof.add(program.proof(linksDown(found.failure()), link));
    }
    if (found.failure() == 0) {
      intactBound[link] = Math.min(intactBound[link], program.bound);
    }
    double load = counted(found.failure(), link, program.reached);
    reached[link] = Math.max(reached[link], load);
    if (load / capacity[link] > peak) {
      peak = load / capacity[link];
      peakFailure = found.failure();
      peakTraffic = program.traffic;
    }
  }
}
