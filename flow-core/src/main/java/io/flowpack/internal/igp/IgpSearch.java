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
 * round finds is judged in all of them.
 */
public final class IgpSearch {
  /** Fixed, so that the thread count cannot change the result. */
  private static final int CHAINS = 2;

  private static final long FIRST_WORK = 100_000;
  private static final double GROWTH = 1.35;

  /**
   * Without a time limit, a chain stops after this much work, or after rounds that gain nothing.
   */
  private static final long MOST_WORK = 400_000_000;

  /**
   * As a share of the peak: enough to undo what gains nothing, and too little to hold the search
   * back.
   */
  private static final double PRICE_PER_CHANGE = 1e-6;

  private static final int MOST_IDLE_ROUNDS = 10;
  private static final int THINNING_PASSES = 4;

  /** While thinning, all changes together count as about this share of the peak. */
  private static final double THINNING_PRICE = 0.3;

  private static final int NEWLY_WATCHED = 6;

  /** Nodes × links × watched scenarios, which bounds the memory of a chain. */
  private static final long MOST_WATCHED_ENTRIES = 8_000_000;

  /** A setting with its loads in all scenarios. */
  public record Judged(Setting setting, PeakLoads loads) {}

  private final ScenarioSet scenarios;
  private final Freedom freedom;
  private final Run run;
  private final Judged start;
  private final SplittableRandom random;
  private final Set<Integer> watched = new LinkedHashSet<>();
  private Judged best;
  private long spent;

  /** Holds once it is too late even to judge what was found. */
  private final BooleanSupplier tooLate;

  /** How long it took to forward all scenarios the last time. */
  private double judgingSeconds;

  /**
   * Throws a {@link CancellationException} if stopped before it has the loads that it starts from.
   */
  public IgpSearch(ScenarioSet scenarios, Freedom freedom, Run run) {
    tooLate = run.pastGrace();
    this.scenarios = scenarios;
    this.freedom = freedom;
    this.run = run;
    random = new SplittableRandom(run.seed);
    start =
        judge(
            new Setting(
                freedom.start, Waypoints.none(scenarios.instance.problem.demands().size())));
    best = start;
  }

  /** Returns the loads under today's weights, which may not be those that it starts from. */
  public PeakLoads today() {
    double[] today = Router.weights(scenarios.instance.problem.network());
    return Arrays.equals(today, start.setting().forwardingWeights(scenarios.instance.graph))
        ? start.loads()
        : new PeakLoads(scenarios, today, start.setting().via, run.threads, tooLate);
  }

  /** Searches until it is within the gap of this bound, and then sheds changes. */
  public Judged search(double bound) {
    try {
      lower(bound);
      thin(
          Math.max(
                  best.loads().peak(),
                  Math.min(start.loads().peak(), bound * (1 + run.epsilon / 4)))
              * (1 + 1e-12));
      return best;
    } catch (CancellationException stopped) {
      // Only what has been judged in all scenarios is kept.
      return best;
    }
  }

  private void lower(double bound) {
    // What a round finds counts only once it is judged. If time is short, one chain's will do.
    Run searching = run.part(run.epsilon, run.threads, 0.9).leaving(CHAINS * judgingSeconds);
    searching = searching.shouldStop() ? run.leaving(judgingSeconds) : searching;
    ArcGraph graph = scenarios.instance.graph;
    double work =
        Math.min(FIRST_WORK, 200.0 * graph.linkCount * graph.nodeCount)
            + 50.0 * scenarios.instance.problem.demands().size();
    int idle = 0;
    for (int round = 0;
        !run.certifies(best.loads().peak(), bound)
            && !searching.shouldStop()
            && (run.hasTimeLimit() || (idle < MOST_IDLE_ROUNDS && spent < MOST_WORK));
        round++) {
      double before = best.loads().peak();
      round(round, (long) work, bound, searching);
      idle = best.loads().peak() < before * (1 - 1e-3) ? 0 : idle + 1;
      spent += (long) work;
      work = Math.min(work * GROWTH, Math.max(MOST_WORK / 4.0, work));
      run.report(round + 1L, best.loads().peak(), bound);
    }
  }

  private void round(int round, long work, double bound, Run searching) {
    int[] watching = Ints.toArray(watched);
    SplittableRandom[] randoms =
        Stream.generate(random::split).limit(CHAINS).toArray(SplittableRandom[]::new);
    Setting[] found = new Setting[CHAINS];
    Workers.forEach(
        run.threads,
        CHAINS,
        (worker, chain) -> {
          // One chain refines the best. The other is hotter, and now and then starts afresh.
          boolean bold = chain > 0;
          Setting from = bold && round % 2 == 1 ? start.setting() : best.setting();
          SplittableRandom own = randoms[chain];
          double temperature = (bold ? 0.01 : 0.001) * Math.exp(own.nextDouble(-1.5, 1));
          Annealer.Recipe recipe =
              new Annealer.Recipe(
                  work,
                  temperature,
                  bold ? 3 : 4 + own.nextInt(2),
                  weightShare(own),
                  PRICE_PER_CHANGE,
                  0,
                  bound * (1 + run.epsilon / 10));
          found[chain] =
              new Annealer(new Traffic(scenarios, watching, freedom, from, tooLate), recipe, own)
                  .cool(searching);
        });
    for (Setting setting : found) {
      Judged judged = judge(setting);
      if (judged.loads().peak() < best.loads().peak() * (1 - 1e-9)) {
        best = judged;
      }
    }
  }

  private double weightShare(SplittableRandom own) {
    return freedom.waypoints == 0
        ? 1
        : freedom.maxWeight == 0 ? 0 : Math.pow(0.02, own.nextDouble());
  }

  /** Looks for this peak with fewer changes, and at last undoes each change that does not pay. */
  private void thin(double peak) {
    if (best.equals(start)) {
      return;
    }
    long work =
        Math.max(
            spent / 20,
            Math.min(MOST_WORK / 20, 2_000L * scenarios.instance.problem.demands().size()));
    for (int pass = 0; pass < THINNING_PASSES && !run.shouldStop(); pass++) {
      Traffic traffic = traffic(prune(peak));
      if (traffic.changes() > 1) {
        double price = Math.pow(3, 1 - pass) * THINNING_PRICE / traffic.changes();
        Annealer.Recipe recipe =
            new Annealer.Recipe(work, price, 6, weightShare(random), price, peak, 0);
        adoptIfWithin(
            new Annealer(traffic, recipe, random)
                .cool(
                    run.part(run.epsilon, 1, 0.8 / (THINNING_PASSES - pass))
                        .leaving(judgingSeconds)),
            peak);
      }
    }
    prune(best.loads().peak() * (1 + 1e-12));
  }

  /** Scenarios that an undoing would have hurt come to be watched, and it tries again. */
  private Setting prune(double peak) {
    for (int attempt = 0; attempt < MOST_IDLE_ROUNDS && !run.shouldStop(); attempt++) {
      Traffic traffic = traffic(best.setting());
      int changes = traffic.changes();
      undoUnpaid(traffic, peak);
      if (traffic.changes() == changes || adoptIfWithin(traffic.setting(), peak)) {
        break;
      }
    }
    return best.setting();
  }

  private void undoUnpaid(Traffic traffic, double peak) {
    for (int before = Integer.MAX_VALUE; traffic.changes() < before; ) {
      before = traffic.changes();
      // From the end, since an undone change gives its place to the last one.
      for (int change = before - 1;
          change >= 0 && !run.shouldStop();
          change = Math.min(change, traffic.changes()) - 1) {
        traffic.undoChange(change);
        if (traffic.peak() <= peak) {
          traffic.keep();
        } else {
          traffic.drop();
        }
      }
    }
  }

  private boolean adoptIfWithin(Setting setting, double peak) {
    Judged judged = judge(setting);
    boolean within = judged.loads().peak() <= peak * (1 + 1e-12);
    best = within ? judged : best;
    return within;
  }

  private Traffic traffic(Setting setting) {
    return new Traffic(scenarios, Ints.toArray(watched), freedom, setting, tooLate);
  }

  /** Forwards all scenarios, and watches the worst from now on. */
  private Judged judge(Setting setting) {
    ArcGraph graph = scenarios.instance.graph;
    double before = run.seconds();
    PeakLoads loads =
        new PeakLoads(
            scenarios, setting.forwardingWeights(graph), setting.via, run.threads, tooLate);
    judgingSeconds = run.seconds() - before;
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
    return new Judged(setting, loads);
  }
}
