package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.ecmp.FullestLinks;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.scenarios.WatchList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds weights and waypoints by simulated annealing, in rounds of growing length. A round forwards
 * only the scenarios that have been the worst, and its result is then evaluated in all. Once the
 * peak cannot be lowered, it may go on to the next fullest links.
 */
public final class IgpSearch {
  /** Fixed, so that the thread count cannot change the result. */
  private static final int CHAINS = 2;

  /** The first round's work grows with the network up to a limit, and with the demands. */
  private static final double FIRST_WORK_PER_NODE_AND_LINK = 200;

  private static final long MOST_FIRST_WORK = 100_000;
  private static final double FIRST_WORK_PER_DEMAND = 50;

  /** Each round is this much longer than the last, up to this share of all the work. */
  private static final double GROWTH = 1.35;

  private static final double MOST_ROUND_SHARE = 0.25;

  /** The share of the time for lowering the peak; the rest is for reducing the changes. */
  private static final double LOWERING_SHARE_OF_TIME = 0.9;

  /** First temperatures, as shares of the peak, before a random factor of 0.2 to 2.7. */
  private static final double REFINING_TEMPERATURE = 0.001;

  private static final double EXPLORING_TEMPERATURE = 0.01;

  /**
   * At the cap on changes, a new change must replace an old one, which raises the peak for a while.
   * Many short, hot rounds, mostly on the weights, then do better than a few long ones.
   */
  private static final double CAPPED_TEMPERATURE = 0.12;

  private static final double LEAST_CAPPED_WEIGHT_SHARE = 0.3;
  private static final double CAPPED_WORK_PER_NODE_LINK_AND_CHANGE = 50;
  private static final int MOST_IDLE_CAPPED_ROUNDS = 45;

  /** A softer peak lets the exploring chain move further; see {@link SoftPeak}. */
  private static final int EXPLORING_SQUARINGS = 3;

  private static final int REFINING_SQUARINGS = 4;
  private static final int REDUCING_SQUARINGS = 6;

  /** With both kinds of move, a chain's share of weight moves is log-uniform from this to 1. */
  private static final double LEAST_WEIGHT_SHARE = 0.02;

  /** A chain stops this share of the gap above the bound. */
  private static final double AIMED_SHARE_OF_GAP = 0.1;

  /** The peak may rise to this share of the gap above the bound, if that saves changes. */
  private static final double TRADED_SHARE_OF_GAP = 0.25;

  /**
   * Without a time limit, a chain stops after this much work, or after rounds that gain nothing.
   */
  private static final long MOST_WORK = 400_000_000;

  /**
   * As a share of the peak: enough to undo what gains nothing, and too little to hold the search
   * back.
   */
  private static final double PRICE_PER_CHANGE = 1e-6;

  /** A round is idle if it lowers the peak by less than this share. */
  private static final double LEAST_GAIN = 1e-3;

  private static final int MOST_IDLE_ROUNDS = 10;

  /** Below the peak there is no bound to stop at, so the search is less patient. */
  private static final int MOST_IDLE_ROUNDS_BELOW_PEAK = 6;

  private static final long MOST_WORK_BELOW_PEAK = MOST_WORK / 4;

  /** The search is repeated this often at most for links that turn out to be unavoidable. */
  private static final int MOST_EXTRA_SEARCHES = 5;

  /** Each pass that reduces changes gets one part in this many of the work, or this per demand. */
  private static final int REDUCING_PARTS = 20;

  private static final long REDUCING_WORK_PER_DEMAND = 2_000;
  private static final int REDUCING_PASSES = 4;
  private static final double REDUCING_SHARE_OF_TIME = 0.8;

  /**
   * In the second pass all changes together count as this share of the peak; in each, a third of
   * the last.
   */
  private static final double REDUCING_PRICE = 0.3;

  private static final double PRICE_FALL = 3;

  /** After each evaluation, this many of the worst scenarios are watched from then on. */
  private static final int NEWLY_WATCHED = 6;

  /** Nodes × links × watched scenarios, which bounds the memory of a chain. */
  private static final long MOST_WATCHED_ENTRIES = 8_000_000;

  /** A setting with its loads in all scenarios. */
  public record Evaluated(Setting setting, PeakLoads loads) {}

  private final ScenarioSet scenarios;
  private final SearchSpace space;
  private final Run run;
  private final Evaluated start;
  private final SplittableRandom random;
  private final WatchList watched = new WatchList();
  private SettledLinks settled;
  private Evaluated best;
  private long spent;

  /** Holds once it is too late even to evaluate what was found. */
  private final BooleanSupplier tooLate;

  /** How long it took to forward all scenarios the last time. */
  private double evaluationSeconds;

  /**
   * Throws a {@link CancellationException} if stopped before it has the loads that it starts from.
   */
  public IgpSearch(ScenarioSet scenarios, SearchSpace space, Run run) {
    tooLate = run.pastGrace();
    this.scenarios = scenarios;
    this.space = space;
    this.run = run;
    random = new SplittableRandom(run.seed);
    settled = new SettledLinks(scenarios.instance.graph);
    start =
        evaluate(
            new Setting(space.start, Waypoints.none(scenarios.instance.problem.demands().size())));
    best = start;
  }

  /** Returns the setting that it starts from. */
  public Evaluated start() {
    return start;
  }

  /** Returns the loads under today's weights, which may not be those that it starts from. */
  public PeakLoads today() {
    double[] today = IgpWeights.of(scenarios.instance.problem.network());
    return Arrays.equals(today, start.setting().forwardingWeights(scenarios.instance.graph))
        ? start.loads()
        : new PeakLoads(scenarios, today, start.setting().via, run.threads, tooLate);
  }

  /**
   * Searches until it is within the gap of this bound, goes on to the next fullest links, and then
   * undoes the changes that it can do without.
   *
   * @param isLocal whether the bound comes from a few demands on one link, which then does not
   *     count
   */
  public Evaluated search(double bound, boolean isLocal) {
    try {
      // What a round finds counts only once it is evaluated. If time is short, one chain's will do.
      Run searching =
          run.part(run.epsilon, run.threads, LOWERING_SHARE_OF_TIME)
              .leaving(CHAINS * evaluationSeconds);
      searching = searching.shouldStop() ? run.leaving(evaluationSeconds) : searching;
      lower(bound, searching.part(run.epsilon, run.threads, space.depth.links() > 1 ? 0.5 : 1));
      lowerTheNextLinks(isLocal && run.certifies(peak(best), bound), searching);
      double aim =
          settled.isEmpty()
              ? Math.min(peak(start), bound * (1 + run.epsilon * TRADED_SHARE_OF_GAP))
              : 0;
      reduceChanges(Math.max(peak(best), aim) * (1 + 1e-12));
      return best;
    } catch (CancellationException stopped) {
      // Only what has been evaluated in all scenarios is kept.
      return best;
    }
  }

  private double peak(Evaluated evaluated) {
    // Weights that lose traffic between areas would seem to lower the peak.
    return evaluated.loads().undelivered > start.loads().undelivered
        ? POSITIVE_INFINITY
        : settled.peak(evaluated.loads().load);
  }

  /** Goes on until enough links are settled. */
  private void lowerTheNextLinks(boolean peakIsUnavoidable, Run searching) {
    CutOff cutOff = new CutOff(scenarios);
    int left = space.depth.links();
    for (int searches = 1;
        searches < space.depth.links() + MOST_EXTRA_SEARCHES && !searching.shouldStop();
        searches++) {
      PeakLoads loads = best.loads();
      int[] fullest = FullestLinks.of(settled.others, loads.load);
      int unavoidable = searches == 1 && peakIsUnavoidable && space.depth.passesOver() ? 1 : 0;
      while (space.depth.passesOver()
          && unavoidable < fullest.length
          && !searching.shouldStop()
          && FullestLinks.isUnavoidable(scenarios, cutOff, loads, fullest[unavoidable])) {
        unavoidable++;
      }
      left -= unavoidable == 0 ? 1 : 0;
      if (left == 0 || Math.max(1, unavoidable) >= fullest.length) {
        return;
      }
      for (int i = 0; i < Math.max(1, unavoidable); i++) {
        settled = settled.with(fullest[i], loads.load);
      }
      watchTheWorst(loads);
      lower(0, searching.part(run.epsilon, run.threads, 1.0 / left));
    }
  }

  private void lower(double bound, Run searching) {
    boolean isPeak = settled.isEmpty();
    long mostWork = spent + (isPeak ? MOST_WORK : MOST_WORK_BELOW_PEAK);

    ArcGraph graph = scenarios.instance.graph;
    double work =
        Math.min(MOST_FIRST_WORK, FIRST_WORK_PER_NODE_AND_LINK * graph.linkCount * graph.nodeCount)
            + FIRST_WORK_PER_DEMAND * scenarios.instance.problem.demands().size();
    int idle = 0;
    int usualIdle = isPeak ? MOST_IDLE_ROUNDS : MOST_IDLE_ROUNDS_BELOW_PEAK;
    int mostIdle = usualIdle;
    for (int round = 0;
        !run.certifies(peak(best), bound)
            && !searching.shouldStop()
            && (run.hasTimeLimit()
                ? isPeak || idle < mostIdle
                : idle < mostIdle && spent < mostWork);
        round++) {
      double before = peak(best);
      round(round, (long) work, bound, searching);
      idle = peak(best) < before * (1 - LEAST_GAIN) ? 0 : idle + 1;
      spent += (long) work;
      double cappedWork =
          CAPPED_WORK_PER_NODE_LINK_AND_CHANGE
              * graph.nodeCount
              * graph.linkCount
              * space.changesAtCap(best.setting());
      boolean longEnough = cappedWork > 0 && work >= cappedWork;
      mostIdle = longEnough && isPeak ? MOST_IDLE_CAPPED_ROUNDS : usualIdle;
      work =
          longEnough ? work : Math.min(work * GROWTH, Math.max(MOST_WORK * MOST_ROUND_SHARE, work));
      if (isPeak) {
        run.report(round + 1L, peak(best), bound);
      }
    }
  }

  private void round(int round, long work, double bound, Run searching) {
    int[] watching = watched.toArray();
    SplittableRandom[] randoms =
        Stream.generate(random::split).limit(CHAINS).toArray(SplittableRandom[]::new);
    Setting[] found = new Setting[CHAINS];
    int capped = space.changesAtCap(best.setting());
    Workers.forEach(
        run.threads,
        CHAINS,
        (worker, chain) -> {
          // One chain refines the best. The other is hotter, and now and then starts afresh.
          boolean exploring = chain > 0;
          Setting from =
              exploring && round % 2 == 1 && settled.hold(start.loads().load)
                  ? start.setting()
                  : best.setting();
          SplittableRandom own = randoms[chain];
          boolean hot = capped > 0 && (exploring || round % 3 > 0);
          double usual = exploring ? EXPLORING_TEMPERATURE : REFINING_TEMPERATURE;
          // The more changes there are, the less each of them matters.
          double temperature =
              (hot ? Math.max(usual, CAPPED_TEMPERATURE / Math.sqrt(capped)) : usual)
                  * Math.exp(own.nextDouble(-1.5, 1));
          Annealer.Cooling cooling =
              new Annealer.Cooling(
                  work,
                  temperature,
                  exploring ? EXPLORING_SQUARINGS : REFINING_SQUARINGS + own.nextInt(2),
                  weightShare(own, hot ? LEAST_CAPPED_WEIGHT_SHARE : LEAST_WEIGHT_SHARE),
                  PRICE_PER_CHANGE,
                  0,
                  bound * (1 + run.epsilon * AIMED_SHARE_OF_GAP));
          found[chain] =
              new Annealer(
                      new SearchState(scenarios, watching, space, settled, from, tooLate),
                      cooling,
                      own)
                  .cool(searching);
        });
    for (Setting setting : found) {
      Evaluated evaluated = evaluate(setting);
      if (peak(evaluated) < peak(best) * (1 - 1e-9)) {
        best = evaluated;
      }
    }
  }

  private double weightShare(SplittableRandom own, double least) {
    return space.waypoints == 0 ? 1 : space.maxWeight == 0 ? 0 : Math.pow(least, own.nextDouble());
  }

  /** Looks for this peak with fewer changes, and at last undoes each change that does not pay. */
  private void reduceChanges(double peak) {
    if (best.equals(start)) {
      return;
    }
    long work =
        Math.max(
            spent / REDUCING_PARTS,
            Math.min(
                MOST_WORK / REDUCING_PARTS,
                REDUCING_WORK_PER_DEMAND * scenarios.instance.problem.demands().size()));
    for (int pass = 0; pass < REDUCING_PASSES && !run.shouldStop(); pass++) {
      SearchState state = state(prune(peak));
      if (state.changes() > 1) {
        double price = Math.pow(PRICE_FALL, 1 - pass) * REDUCING_PRICE / state.changes();
        Annealer.Cooling cooling =
            new Annealer.Cooling(
                work,
                price,
                REDUCING_SQUARINGS,
                weightShare(random, LEAST_WEIGHT_SHARE),
                price,
                peak,
                0);
        adoptIfWithin(
            new Annealer(state, cooling, random)
                .cool(
                    run.part(run.epsilon, 1, REDUCING_SHARE_OF_TIME / (REDUCING_PASSES - pass))
                        .leaving(evaluationSeconds)),
            peak);
      }
    }
    prune(peak(best) * (1 + 1e-12));
  }

  /**
   * Undoes the changes that the watched scenarios do not need. If another scenario needs one, that
   * is watched too in the next attempt.
   */
  private Setting prune(double peak) {
    for (int attempt = 0; attempt < MOST_IDLE_ROUNDS && !run.shouldStop(); attempt++) {
      SearchState state = state(best.setting());
      int changes = state.changes();
      undoNeedless(state, peak);
      if (state.changes() == changes || adoptIfWithin(state.setting(), peak)) {
        break;
      }
    }
    return best.setting();
  }

  private void undoNeedless(SearchState state, double peak) {
    for (int before = Integer.MAX_VALUE; state.changes() < before; ) {
      before = state.changes();
      // From the end, since an undone change gives its place to the last one.
      for (int change = before - 1;
          change >= 0 && !run.shouldStop();
          change = Math.min(change, state.changes()) - 1) {
        state.undoChange(change);
        if (state.peak() <= peak) {
          state.keep();
        } else {
          state.drop();
        }
      }
    }
  }

  private boolean adoptIfWithin(Setting setting, double peak) {
    Evaluated evaluated = evaluate(setting);
    boolean within = peak(evaluated) <= peak * (1 + 1e-12);
    best = within ? evaluated : best;
    return within;
  }

  private SearchState state(Setting setting) {
    return new SearchState(scenarios, watched.toArray(), space, settled, setting, tooLate);
  }

  /** Forwards all scenarios, and watches the worst from now on. */
  private Evaluated evaluate(Setting setting) {
    ArcGraph graph = scenarios.instance.graph;
    double before = run.seconds();
    PeakLoads loads =
        new PeakLoads(
            scenarios, setting.forwardingWeights(graph), setting.via, run.threads, tooLate);
    evaluationSeconds = run.seconds() - before;
    watchTheWorst(loads);
    return new Evaluated(setting, loads);
  }

  private void watchTheWorst(PeakLoads loads) {
    ArcGraph graph = scenarios.instance.graph;
    IntStream worst =
        settled.isEmpty()
            ? loads.worstFirst()
            : IntStream.concat(
                    settled.exceeded(loads.load),
                    Arrays.stream(FullestLinks.of(settled.others, loads.load)))
                .map(link -> loads.scenario[link]);
    watched.add(
        worst.distinct().limit(NEWLY_WATCHED).toArray(),
        Math.max(
            2,
            MOST_WATCHED_ENTRIES / ((long) graph.nodeCount * (graph.nodeCount + graph.linkCount))));
  }
}
