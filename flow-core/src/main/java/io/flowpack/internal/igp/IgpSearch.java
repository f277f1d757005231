package io.flowpack.internal.igp;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Anneals in rounds of growing length, watching only the scenarios that have been the worst. What a
 * round finds is evaluated in all of them.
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
  private final Set<Integer> watched = new LinkedHashSet<>();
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
    start =
        evaluate(
            new Setting(space.start, Waypoints.none(scenarios.instance.problem.demands().size())));
    best = start;
  }

  /** Returns the loads under today's weights, which may not be those that it starts from. */
  public PeakLoads today() {
    double[] today = Router.weights(scenarios.instance.problem.network());
    return Arrays.equals(today, start.setting().forwardingWeights(scenarios.instance.graph))
        ? start.loads()
        : new PeakLoads(scenarios, today, start.setting().via, run.threads, tooLate);
  }

  /**
   * Searches until it is within the gap of this bound, and then undoes the changes that it can do
   * without.
   */
  public Evaluated search(double bound) {
    try {
      lower(bound);
      reduceChanges(
          Math.max(
                  best.loads().peak(),
                  Math.min(start.loads().peak(), bound * (1 + run.epsilon * TRADED_SHARE_OF_GAP)))
              * (1 + 1e-12));
      return best;
    } catch (CancellationException stopped) {
      // Only what has been evaluated in all scenarios is kept.
      return best;
    }
  }

  private void lower(double bound) {
    // What a round finds counts only once it is evaluated. If time is short, one chain's will do.
    Run searching =
        run.part(run.epsilon, run.threads, LOWERING_SHARE_OF_TIME)
            .leaving(CHAINS * evaluationSeconds);
    searching = searching.shouldStop() ? run.leaving(evaluationSeconds) : searching;
    ArcGraph graph = scenarios.instance.graph;
    double work =
        Math.min(MOST_FIRST_WORK, FIRST_WORK_PER_NODE_AND_LINK * graph.linkCount * graph.nodeCount)
            + FIRST_WORK_PER_DEMAND * scenarios.instance.problem.demands().size();
    int idle = 0;
    int mostIdle = MOST_IDLE_ROUNDS;
    for (int round = 0;
        !run.certifies(best.loads().peak(), bound)
            && !searching.shouldStop()
            && (run.hasTimeLimit() || (idle < mostIdle && spent < MOST_WORK));
        round++) {
      double before = best.loads().peak();
      round(round, (long) work, bound, searching);
      idle = best.loads().peak() < before * (1 - LEAST_GAIN) ? 0 : idle + 1;
      spent += (long) work;
      double cappedWork =
          CAPPED_WORK_PER_NODE_LINK_AND_CHANGE
              * graph.nodeCount
              * graph.linkCount
              * space.changesAtCap(best.setting());
      boolean longEnough = cappedWork > 0 && work >= cappedWork;
      mostIdle = longEnough ? MOST_IDLE_CAPPED_ROUNDS : MOST_IDLE_ROUNDS;
      work =
          longEnough ? work : Math.min(work * GROWTH, Math.max(MOST_WORK * MOST_ROUND_SHARE, work));
      run.report(round + 1L, best.loads().peak(), bound);
    }
  }

  private void round(int round, long work, double bound, Run searching) {
    int[] watching = Ints.toArray(watched);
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
          Setting from = exploring && round % 2 == 1 ? start.setting() : best.setting();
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
              new Annealer(new SearchState(scenarios, watching, space, from, tooLate), cooling, own)
                  .cool(searching);
        });
    for (Setting setting : found) {
      Evaluated evaluated = evaluate(setting);
      if (evaluated.loads().peak() < best.loads().peak() * (1 - 1e-9)) {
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
    prune(best.loads().peak() * (1 + 1e-12));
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
    boolean within = evaluated.loads().peak() <= peak * (1 + 1e-12);
    best = within ? evaluated : best;
    return within;
  }

  private SearchState state(Setting setting) {
    return new SearchState(scenarios, Ints.toArray(watched), space, setting, tooLate);
  }

  /** Forwards all scenarios, and watches the worst from now on. */
  private Evaluated evaluate(Setting setting) {
    ArcGraph graph = scenarios.instance.graph;
    double before = run.seconds();
    PeakLoads loads =
        new PeakLoads(
            scenarios, setting.forwardingWeights(graph), setting.via, run.threads, tooLate);
    evaluationSeconds = run.seconds() - before;
    long most =
        Math.max(
            2,
            MOST_WATCHED_ENTRIES / ((long) graph.nodeCount * (graph.nodeCount + graph.linkCount)));
    for (int scenario :
        Lists.reverse(Ints.asList(loads.worstFirst().limit(NEWLY_WATCHED).toArray()))) {
      watched.remove(scenario);
      watched.add(scenario);
    }
    while (watched.size() > most) {
      watched.remove(watched.iterator().next());
    }
    return new Evaluated(setting, loads);
  }
}
