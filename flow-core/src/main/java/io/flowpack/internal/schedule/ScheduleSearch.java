package io.flowpack.internal.schedule;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.FullestLinks;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Segments;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.scenarios.WatchList;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds waypoints for each period that lower the peak, and then the next fullest links, within a
 * limit on the moves from one period to the next. It anneals in rounds of growing length, on the
 * scenarios that have been the worst. What a round finds is evaluated in all of them.
 */
public final class ScheduleSearch {
  /** Utilizations that differ by less than this share are equal but for rounding. */
  static final double TIE = 1e-9;

  /** Fixed, so that the thread count cannot change the result. */
  private static final int CHAINS = 2;

  private static final double FIRST_WORK_PER_LINK_AND_DEMAND = 2_000;
  private static final double GROWTH = 1.3;

  /** While the search waits for rounds to gain nothing, they stay within both of these. */
  private static final double MOST_GROWTH = 150;

  private static final double MOST_WORK_PER_SHORT_ROUND = 1e8;

  /** They grow further if it must use all its time anyway. */
  private static final double MOST_WORK_PER_ROUND = 5e8;

  /** Without a time limit, a chain stops after this much work. */
  private static final double MOST_WORK = 2e9;

  /** First temperatures, before a random factor of 0.2 to 2.7. */
  private static final double REFINING_TEMPERATURE = 0.002;

  private static final double EXPLORING_TEMPERATURE = 0.02;
  private static final int REFINING_SQUARINGS = 5;
  private static final int EXPLORING_SQUARINGS = 3;

  /** A round is idle unless it {@link #gains} this share. */
  private static final double LEAST_GAIN = 5e-3;

  private static final int MOST_IDLE_ROUNDS = 10;

  /** The rest is for undoing needless changes. */
  private static final double LOWERING_SHARE_OF_TIME = 0.95;

  private static final int MOST_WATCHED = 48;
  private static final int NEWLY_WATCHED = 12;
  private static final int MOST_PRUNINGS = 8;

  /** The links of all the segments that are kept, over all watched scenarios. */
  private static final long MOST_ENTRIES = 24_000_000;

  /** A schedule with its loads in all scenarios. Never changed. */
  public static final class Found {
    /** By period and demand. */
    public final int[][][] via;

    public final PeakLoads loads;

    /** Period by period, each link's highest utilization. */
    private final double[] utilization;

    private Found(int[][][] via, PeakLoads loads, double[] utilization) {
      this.via = via;
      this.loads = loads;
      this.utilization = utilization;
    }
  }

  private final ScenarioSet scenarios;
  private final ArcGraph graph;
  private final double[] weight;
  private final ScheduleLimits limits;
  private final FullestLinks.Depth depth;
  private final Run run;
  private final BooleanSupplier tooLate;
  private final SplittableRandom random;
  private final WatchList watched = new WatchList();
  private final LoadingCache<Integer, Segments> segments;
  private final CutOff cutOff;
  private final SteerableDemands steerable;

  /** How many links count: those asked for, and the unavoidable ones among them. */
  private int counted;

  private final int[][][] start;
  private Found best;
  private double evaluationSeconds;

  /**
   * Starts with the same waypoints in every period.
   *
   * @param loads those of these waypoints
   */
  public ScheduleSearch(
      ScenarioSet scenarios,
      double[] weight,
      int[][] via,
      PeakLoads loads,
      ScheduleLimits limits,
      FullestLinks.Depth depth,
      Run run) {
    this.scenarios = scenarios;
    this.weight = weight;
    this.limits = limits;
    this.depth = depth;
    this.run = run;
    graph = scenarios.instance.graph;
    tooLate = run.pastGrace();
    random = new SplittableRandom(run.seed);
    cutOff = new CutOff(scenarios);
    steerable = new SteerableDemands(scenarios, via);
    long kinds = Math.min(MOST_WATCHED, (long) scenarios.windows.size() * scenarios.perPeriod());
    segments =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(kinds)
            .build(
                CacheLoader.from(
                    s ->
                        new Segments(
                            scenarios.conditions(s).reduced(graph),
                            scenarios.conditions(s).weights(weight),
                            MOST_ENTRIES / kinds)));
    counted = depth.links();
    if (scenarios.size() <= MOST_WATCHED) {
      watched.add(IntStream.range(0, scenarios.size()).toArray(), MOST_WATCHED);
    }
    start = Collections.nCopies(scenarios.periods(), via).toArray(int[][][]::new);
    // Its utilizations by period are yet to be found, for which there may be no time.
    best = new Found(start, loads, new double[0]);
  }

  /**
   * Searches until the peak is within the gap of this bound and the next links gain no more, and
   * then undoes the changes that it can do without.
   */
  public Found search(double bound) {
    try {
      best = evaluate(start);
      lower(bound);
      prune();
      return best;
    } catch (CancellationException stopped) {
      // Only what has been evaluated in all scenarios is kept.
      return best;
    }
  }

  private void lower(double bound) {
    Run searching =
        run.part(run.epsilon, run.threads, LOWERING_SHARE_OF_TIME)
            .leaving((CHAINS + 1) * evaluationSeconds);
    double first = FIRST_WORK_PER_LINK_AND_DEMAND * (graph.linkCount + steerable.count());
    double spent = 0;
    for (int round = 0, idle = 0; !searching.shouldStop(); round++) {
      counted = depth.passesOver() ? countLinks() : depth.links();
      boolean certified = run.certifies(best.loads.peak(), bound);
      boolean usesAllTime = run.hasTimeLimit() && !certified;
      if ((certified && counted == 1)
          || (idle >= MOST_IDLE_ROUNDS && !usesAllTime)
          || (spent >= MOST_WORK && !run.hasTimeLimit())) {
        return;
      }
      double most =
          usesAllTime
              ? MOST_WORK_PER_ROUND
              : Math.min(MOST_GROWTH * first, MOST_WORK_PER_SHORT_ROUND);
      double work = Math.max(first, Math.min(first * Math.pow(GROWTH, round), most));
      Found before = best;
      round(round, (long) work, searching);
      idle = gains(before) ? 0 : idle + 1;
      spent += work;
      run.report(round + 1L, best.loads.peak(), bound);
    }
  }

  /** Gains further down are kept too, but in a long series there is no end to them. */
  private boolean gains(Found before) {
    return ranking(best).beatsWithin(counted, ranking(before), LEAST_GAIN)
        || byLink(best).beats(byLink(before), LEAST_GAIN);
  }

  private Ranking byLink(Found found) {
    return new Ranking(graph.utilizations(found.loads.load), graph.linkCount, counted, 1);
  }

  private int countLinks() {
    int[] links = FullestLinks.of(graph, best.loads.load);
    int count = 0;
    for (int left = depth.links(); left > 0 && count < links.length && !run.shouldStop(); count++) {
      left -= FullestLinks.isUnavoidable(scenarios, cutOff, best.loads, links[count]) ? 0 : 1;
    }
    // Traffic may yet move onto links that are empty now.
    return Math.max(count, depth.links());
  }

  private void round(int round, long work, Run searching) {
    WatchedScenario[] watching = watching();
    SplittableRandom[] randoms =
        Stream.generate(random::split).limit(CHAINS).toArray(SplittableRandom[]::new);
    int[][][][] found = new int[CHAINS][][][];
    Workers.forEach(
        run.threads,
        CHAINS,
        (worker, chain) -> {
          // One chain refines the best. The other is hotter, and now and then starts afresh.
          boolean exploring = chain > 0;
          int[][][] from = exploring && round % 2 == 1 ? start : best.via;
          found[chain] =
              new ScheduleAnnealer(
                      new ScheduleState(scenarios, watching, limits, from, run),
                      counted,
                      randoms[chain])
                  .cool(
                      work,
                      (exploring ? EXPLORING_TEMPERATURE : REFINING_TEMPERATURE)
                          * Math.exp(randoms[chain].nextDouble(-1.5, 1)),
                      exploring ? EXPLORING_SQUARINGS : REFINING_SQUARINGS,
                      searching);
        });
    for (int[][][] via : found) {
      Found evaluated = evaluate(via);
      best = ranking(evaluated).beats(ranking(best), TIE) ? evaluated : best;
    }
  }

  /** If a scenario that was not watched needs a change, it is watched in the next attempt. */
  private void prune() {
    for (int attempt = 0; attempt < MOST_PRUNINGS && !run.shouldStop(); attempt++) {
      ScheduleState state = new ScheduleState(scenarios, watching(), limits, best.via, run);
      if (!new Pruning(state, ranking(best).level).undoNeedless(run.leaving(evaluationSeconds))) {
        return;
      }
      Found pruned = evaluate(state.snapshot());
      if (!ranking(best).beats(ranking(pruned), TIE)) {
        best = pruned;
        return;
      }
    }
  }

  private WatchedScenario[] watching() {
    return Arrays.stream(watched.toArray()).mapToObj(this::watch).toArray(WatchedScenario[]::new);
  }

  private WatchedScenario watch(int s) {
    run.checkGoing("all scenarios were watched");
    return new WatchedScenario(
        scenarios, s, weight, segments.getUnchecked(scenarios.firstAlike(s)), steerable);
  }

  private Ranking ranking(Found evaluated) {
    return new Ranking(evaluated.utilization, graph.linkCount, counted, 1);
  }

  /** Forwards all scenarios, and watches the worst from now on. */
  private Found evaluate(int[][][] via) {
    double[] utilization = new double[scenarios.periods() * graph.linkCount];
    int[] scenario = new int[utilization.length];
    double before = run.seconds();
    PeakLoads loads =
        new PeakLoads(
            scenarios,
            weight,
            period -> via[period],
            run.threads,
            tooLate,
            (load, s) -> noteHighest(s, load, utilization, scenario));
    evaluationSeconds = run.seconds() - before;
    Found evaluated = new Found(via, loads, utilization);
    int[] known = watched.toArray();
    int[] worst =
        Arrays.stream(ranking(evaluated).cells).map(cell -> scenario[cell]).distinct().toArray();
    watched.add(
        IntStream.concat(
                Arrays.stream(worst).filter(s -> !Ints.contains(known, s)).limit(NEWLY_WATCHED),
                Arrays.stream(worst).filter(s -> Ints.contains(known, s)))
            .toArray(),
        MOST_WATCHED);
    return evaluated;
  }

  private synchronized void noteHighest(
      int s, double[] load, double[] utilization, int[] scenario) {
    double[] own = graph.utilizations(load);
    for (int e = 0; e < own.length; e++) {
      int cell = scenarios.period(s) * graph.linkCount + e;
      if (own[e] > utilization[cell] || (own[e] == utilization[cell] && s < scenario[cell])) {
        utilization[cell] = own[e];
        scenario[cell] = s;
      }
    }
  }
}
