package io.flowpack.internal.fair;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.paths.PathSums;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Max-min fair shares by cutting planes. Waterfilling under the inequalities found so far proposes
 * shares; least congestion routes them, or its lengths give a new inequality. Shares that are fair
 * under some of the inequalities, and fit, are fair under all.
 */
public final class FairSolver {
  /** Shares may overload a link by this share of the gap; their paths are then trimmed. */
  private static final double OVERLOAD = 0.1;

  /** A late level's share can hang on a slight overload, so few origins × links get less. */
  private static final double OVERLOAD_IF_SMALL = 0.03;

  private static final double SMALL = 2e4;

  /**
   * Lengths below these shares of the longest are dropped in turn, as they would stop demands that
   * they hardly bind.
   */
  private static final double[] THRESHOLDS = {0.5, 0.15, 0.03, 1e-3, 0};

  /**
   * Each step starts from the last one's tolls, as if they had left some gap. The more the new
   * shares overload a link, the wider that gap, and the softer the tolls.
   */
  private static final double GAP_PER_OVERLOAD = 100;

  private static final double LEAST_GAP = 0.3;
  private static final double MOST_GAP = 3;
  private static final double SHARPNESS_BY_OVERLOAD = 0.2;
  private static final double MOST_SHARPNESS = 40;

  /** Lengths become an inequality once they account for this much of the overload. */
  private static final double PROVED_SHARE_OF_OVERLOAD = 0.6;

  /** Short lengths are dropped from it if this much of its violation is left. */
  private static final double KEPT_SHARE_OF_VIOLATION = 0.7;

  /** It is not worth keeping if it is violated by less than this share of the allowed overload. */
  private static final double LEAST_VIOLATION = 0.25;

  /** Cuts are sought among the links above these shares of the longest toll, or this full. */
  private static final double[] CUT_THRESHOLDS = {0.3, 0.02};

  private static final double NEARLY_FULL = 0.98;

  /** Limits on each step: the multiples that lengths are rounded to, new cuts, and rounds. */
  private static final int MOST_LENGTH_STEPS = 4;

  private static final int MOST_NEW_CUTS = 30;
  private static final int MOST_ROUNDS = 200;

  /** An inequality that has stopped no demand for this many steps is dropped. */
  private static final int STEPS_KEPT_IDLE = 20;

  /** Beyond these, the search has stalled. */
  private static final int MOST_STEPS = 2000;

  private static final int MOST_REPAIRS = 20;

  private final Instance instance;
  private final ArcGraph graph;
  private final Run run;
  private final double fits;
  private final List<int[]> classes;
  private final List<MetricInequality> inequalities = new ArrayList<>();
  private final Flows flows;
  private final FullCuts cuts;
  private Waterfilling shares;
  private double[] toll;
  private int step;

  public FairSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    graph = instance.graph;
    boolean small = (double) instance.origins.length * graph.linkCount <= SMALL;
    fits = 1 + (small ? OVERLOAD_IF_SMALL : OVERLOAD) * run.epsilon;
    classes =
        IntStream.range(0, instance.problem.demands().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> instance.problem.traits(k).priority(), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Ints::toArray)
            .toList();
    shares = new Waterfilling(classes, inequalities);
    flows =
        new Flows(
            instance,
            run,
            Arrays.stream(instance.origins)
                .map(origin -> origin.amounts.clone())
                .toArray(double[][]::new));
    cuts = new FullCuts(instance, flows.amounts);
    toll = new double[graph.linkCount];
  }

  public Solution solve() {
    if (!flows.routeStranded(Goals.congestion(graph, instance::isOpen).startingLengths())) {
      return Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
    }
    if (flows.lostAmount() > 0) {
      throw instance.unroutable();
    }
    Solution solution = converge();
    for (int repairs = 0; solution.status() == Status.CERTIFIED; repairs++) {
      Map<MetricInequality, MetricInequality> loose =
          new SlackInequalities(instance, solution.routing(), shares, run).find();
      if (loose.isEmpty()) {
        break;
      }
      if (repairs == MOST_REPAIRS || run.shouldStop()) {
        return solution.toBuilder().status(Status.FEASIBLE).stoppedEarly(true).build();
      }
      loose.values().forEach(inequality -> inequality.lastBinding = step);
      inequalities.removeAll(loose.keySet());
      inequalities.addAll(loose.values());
      refill();
      solution = converge();
    }
    return solution;
  }

  private Solution converge() {
    while (step < MOST_STEPS && !run.shouldStop() && findsInequalities()) {
      refill();
    }
    return solution();
  }

  /** Takes the shares that are fair under the inequalities as they now are. */
  private void refill() {
    shares = new Waterfilling(classes, inequalities);
    for (Waterfilling.Level level : shares.levels) {
      level.inequality().lastBinding = step;
    }
    inequalities.removeIf(inequality -> inequality.lastBinding < step - STEPS_KEPT_IDLE);
    run.report(++step, Double.NaN, firstBound());
    flows.rescale(k -> instance.problem.demands().get(k).amount() * shares.share[k]);
  }

  /** Routes the shares, and returns whether they broke an inequality that was not known. */
  private boolean findsInequalities() {
    double overload = Math.max(graph.peakUtilization(flows.load), fits) - 1;
    Goal goal =
        Goals.congestion(
            graph,
            instance::isOpen,
            toll,
            Doubles.constrainToRange(GAP_PER_OVERLOAD * overload, LEAST_GAP, MOST_GAP));
    if (!flows.routeStranded(goal.startingLengths())) {
      return false;
    }
    double sharpness =
        Doubles.constrainToRange(
            SHARPNESS_BY_OVERLOAD / overload, Tuning.FIRST_SHARPNESS, MOST_SHARPNESS);
    Descent descent = new Descent(goal, flows, sharpness, run.part(fits - 1, run.threads, 1));
    descent.settleFor(fits);
    int known = inequalities.size();
    while (inequalities.size() == known
        && graph.peakUtilization(flows.load) > fits
        && (descent.rounds() == 0 || !descent.isCertified())
        && descent.rounds() < MOST_ROUNDS
        && !run.shouldStop()) {
      descent.step();
      toll = goal.lengths().tolls();
      // Cuts that the first rounds miss seldom show later.
      if (Integer.bitCount(descent.rounds()) == 1) {
        addCuts();
      }
      double peak = graph.peakUtilization(flows.load);
      if (inequalities.size() == known
          && Math.max(descent.expectedBound(), descent.best().bound()) - 1
              > PROVED_SHARE_OF_OVERLOAD * (peak - 1)) {
        addLengths();
      }
    }
    if (inequalities.size() == known && !run.shouldStop()) {
      addCuts();
      shares.levels.forEach(level -> addRounded(level.inequality().length));
    }
    inequalities
        .subList(known, inequalities.size())
        .forEach(inequality -> inequality.lastBinding = step);
    return inequalities.size() > known;
  }

  /**
   * Contracts the links that are short, and then those that have room, and keeps the fullest cuts
   * around the pieces.
   */
  private void addCuts() {
    double longest = Doubles.max(toll);
    double peak = graph.peakUtilization(flows.load);
    cuts.clear();
    for (double threshold : CUT_THRESHOLDS) {
      cuts.search(e -> toll[e] > threshold * longest);
    }
    for (double level : new double[] {NEARLY_FULL, 1, (1 + peak) / 2}) {
      cuts.search(e -> flows.load[e] > level * graph.capacity[e]);
    }
    cuts.fullestFirst()
        .limit(MOST_NEW_CUTS)
        .forEach(
            cut ->
                inequalities.add(
                    new MetricInequality(
                        instance, graph.perLink(e -> cut.get(e) ? 1 : 0), run.threads)));
  }

  /**
   * Lengths that are a sum over several bottlenecks hold the demands of all of them to the share of
   * the tightest, and hide that the tightest is slightly overloaded. The lengths of one bottleneck
   * are mostly small multiples of one step, so rounding to such a step separates it.
   */
  private void addRounded(double[] length) {
    double longest = Doubles.max(length);
    if (Arrays.stream(length).anyMatch(own -> own > 0 && own < longest)) {
      IntStream.rangeClosed(1, MOST_LENGTH_STEPS)
          .mapToObj(
              steps ->
                  new MetricInequality(
                      instance,
                      graph.perLink(e -> Math.rint(steps * length[e] / longest) / steps),
                      run.threads))
          .filter(inequality -> inequality.use(shares.share) > MetricInequality.BROKEN)
          .findFirst()
          .ifPresent(inequalities::add);
    }
  }

  /** Keeps the tolls as an inequality, with as few links as leave it about as full. */
  private void addLengths() {
    double longest = Doubles.max(toll);
    List<MetricInequality> trimmed =
        Arrays.stream(THRESHOLDS)
            .mapToObj(
                threshold ->
                    new MetricInequality(
                        instance,
                        graph.perLink(e -> toll[e] > threshold * longest ? toll[e] / longest : 0),
                        run.threads))
            .toList();
    double excess =
        trimmed.stream().mapToDouble(inequality -> inequality.use(shares.share)).max().orElseThrow()
            - 1;
    trimmed.stream()
        .filter(
            inequality ->
                excess > (fits - 1) * LEAST_VIOLATION
                    && inequality.use(shares.share) - 1 >= KEPT_SHARE_OF_VIOLATION * excess)
        .findFirst()
        .ifPresent(inequalities::add);
  }

  private double firstBound() {
    double least = 1;
    for (int k : classes.get(0)) {
      least = Math.min(least, shares.share[k]);
    }
    return least;
  }

  private Solution solution() {
    double[] room =
        graph.perLink(
            e -> flows.load[e] > graph.capacity[e] ? graph.capacity[e] / flows.load[e] : 1);
    OriginFlow[] trimmed =
        Arrays.stream(flows.byOrigin).map(flow -> flow.trimmed(room)).toArray(OriginFlow[]::new);
    double[] load = new double[graph.linkCount + 1];
    Arrays.stream(trimmed).forEach(flow -> flow.addLoadsTo(load));
    Routing routing = new TrieRouting(instance, trimmed, 1);
    double[] got = new double[shares.share.length];
    PathSums.forEach(
        Solution.builder(instance.problem).routing(routing).build(),
        room,
        (k, flow, sum) -> got[k] += flow / instance.problem.demands().get(k).amount());
    boolean certified =
        IntStream.range(0, got.length).allMatch(k -> run.certifies(got[k], shares.share[k]));
    Dual first =
        new Dual(
            firstBound(),
            firstBound() < 1
                ? shares.levels.get(0).inequality().length
                : new double[graph.linkCount]);
    return instance
        .solution(
            routing,
            Arrays.copyOf(load, graph.linkCount),
            Arrays.stream(classes.get(0)).mapToDouble(k -> got[k]).min().orElseThrow(),
            first,
            run.epsilon)
        .status(certified ? Status.CERTIFIED : Status.FEASIBLE)
        .stoppedEarly(!certified)
        .levels(Lists.transform(shares.levels, FairSolver::stated))
        .build();
  }

  private static FairLevel stated(Waterfilling.Level level) {
    double[] length = level.inequality().length;
    int[] links = IntStream.range(0, length.length).filter(e -> length[e] > 0).toArray();
    return new FairLevel(
        level.share(),
        level.demands(),
        ImmutableIntArray.copyOf(links),
        ImmutableDoubleArray.copyOf(Arrays.stream(links).mapToDouble(e -> length[e])));
  }
}
