package io.flowpack.internal.fair;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Contraction;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.graph.Origin;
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
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Max-min fair shares by cutting planes. Waterfilling under the limits found so far proposes
 * shares; least congestion routes them, or its lengths give a new limit. Shares that are fair under
 * some of the limits, and fit, are fair under all.
 */
public final class FairSolver {
  /** Shares may overload a link by this share of the gap; their paths are then trimmed. */
  private static final double OVERLOAD = Double.parseDouble(System.getProperty("ov", "0.1"));

  /**
   * Lengths below these shares of the longest are dropped in turn, as they would stop demands that
   * they hardly bind.
   */
  private static final double[] THRESHOLDS = {0.5, 0.15, 0.03, 1e-3, 0};

  private static final int MOST_NEW_CUTS = Integer.getInteger("cuts", 30);
  private static final int MOST_ROUNDS = 200;
  private static final int MOST_STEPS = 2000;
  private static final int STEPS_KEPT_IDLE = 20;

  private final Instance instance;
  private final ArcGraph graph;
  private final Run run;
  private final double fits;
  private final List<int[]> classes;
  private final List<Limit> limits = new ArrayList<>();
  private final Flows flows;
  private Waterfilling shares;
  private double[] toll;
  private int rounds;

  public FairSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    graph = instance.graph;
    fits = 1 + OVERLOAD * run.epsilon;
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
    shares = new Waterfilling(classes, limits);
    flows =
        new Flows(
            instance,
            run,
            Arrays.stream(instance.origins)
                .map(origin -> origin.amounts.clone())
                .toArray(double[][]::new));
    toll = new double[graph.linkCount];
  }

  public Solution solve() {
    if (!flows.routeStranded(Goals.congestion(graph, instance::isOpen).startingLengths())) {
      return Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
    }
    if (flows.lostAmount() > 0) {
      throw instance.unroutable();
    }
    for (int step = 0; step < MOST_STEPS && !run.shouldStop() && findsLimits(step); step++) {
      shares = new Waterfilling(classes, limits);
      for (Waterfilling.Level level : shares.levels) {
        level.limit().lastBinding = step;
      }
      int oldest = step - STEPS_KEPT_IDLE;
      limits.removeIf(limit -> limit.lastBinding < oldest);
      run.report(step + 1, Double.NaN, firstBound());
      if (Boolean.getBoolean("dbg"))
        System.err.printf(
            "%d %.2fs rounds %d limits %d levels %d peak %.5f%n",
            step,
            run.seconds(),
            rounds,
            limits.size(),
            shares.levels.size(),
            graph.peakUtilization(flows.load));
      flows.rescale(k -> instance.problem.demands().get(k).amount() * shares.share[k]);
    }
    return solution();
  }

  /** Routes the shares, and returns whether they broke a limit that was not known. */
  private boolean findsLimits(int step) {
    Goal goal = Goals.congestion(graph, instance::isOpen);
    if (graph.volume(toll) > 0) {
      goal.lengths()
          .adopt(toll, Double.parseDouble(System.getProperty("fg", "0.3")), graph.volume(toll));
    }
    if (!flows.routeStranded(goal.startingLengths())) {
      return false;
    }
    Descent descent =
        new Descent(goal, flows, Tuning.WARM_SHARPNESS, run.part(fits - 1, run.threads, 1));
    descent.settleFor(fits);
    int known = limits.size();
    while (limits.size() == known
        && graph.peakUtilization(flows.load) > fits
        && descent.rounds() < MOST_ROUNDS
        && !run.shouldStop()) {
      descent.step();
      toll = goal.lengths().tolls();
      addCuts();
      double peak = graph.peakUtilization(flows.load);
      if (limits.size() == known
          && Math.max(descent.expectedBound(), descent.best().bound()) - 1
              > Double.parseDouble(System.getProperty("near", "0.6")) * (peak - 1)) {
        addLengths();
      }
    }
    rounds += descent.rounds();
    limits.subList(known, limits.size()).forEach(limit -> limit.lastBinding = step);
    return limits.size() > known;
  }

  /**
   * Contracts the links that are short, and then those that have room, and keeps the fullest cuts
   * around the pieces.
   */
  private void addCuts() {
    double longest = Doubles.max(toll);
    double peak = graph.peakUtilization(flows.load);
    Map<BitSet, Double> use = new LinkedHashMap<>();
    for (double threshold : new double[] {0.3, 0.02}) {
      findCuts(e -> toll[e] > threshold * longest, use);
    }
    for (double level : new double[] {0.98, 1, (1 + peak) / 2}) {
      findCuts(e -> flows.load[e] > level * graph.capacity[e], use);
    }
    use.entrySet().stream()
        .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
        .limit(MOST_NEW_CUTS)
        .forEach(
            cut ->
                limits.add(
                    new Limit(
                        instance, graph.perLink(e -> cut.getKey().get(e) ? 1 : 0), run.threads)));
  }

  private void findCuts(IntPredicate tight, Map<BitSet, Double> use) {
    Set<Long> tightPairs =
        IntStream.range(0, graph.linkCount)
            .filter(tight)
            .mapToObj(this::pair)
            .collect(Collectors.toSet());
    int[] piece =
        Contraction.pieces(
            graph,
            e -> instance.isOpen(e) && !(graph.isLimited(e) && tightPairs.contains(pair(e))));
    // For each piece, what leaves it and then what enters it.
    double[] demand = new double[2 * piece.length];
    for (int o = 0; o < instance.origins.length; o++) {
      Origin origin = instance.origins[o];
      for (int i = 0; i < origin.size(); i++) {
        if (piece[origin.node] != piece[origin.targets[i]]) {
          demand[2 * piece[origin.node]] += flows.amounts[o][i];
          demand[2 * piece[origin.targets[i]] + 1] += flows.amounts[o][i];
        }
      }
    }
    Map<Integer, BitSet> cuts = new TreeMap<>();
    for (int arc : graph.slotArc) {
      if (piece[graph.tail(arc)] != piece[graph.head[arc]] && instance.isOpen(ArcGraph.link(arc))) {
        cuts.computeIfAbsent(2 * piece[graph.tail(arc)], side -> new BitSet())
            .set(ArcGraph.link(arc));
        cuts.computeIfAbsent(2 * piece[graph.head[arc]] + 1, side -> new BitSet())
            .set(ArcGraph.link(arc));
      }
    }
    cuts.forEach(
        (side, links) -> {
          double across = demand[side] + (links.equals(cuts.get(side ^ 1)) ? demand[side ^ 1] : 0);
          double full = across / links.stream().mapToDouble(e -> graph.capacity[e]).sum();
          if (full > 1 + 1e-7) {
            use.put(links, full);
          }
        });
  }

  private long pair(int link) {
    return (long) Math.min(graph.head[2 * link], graph.tail(2 * link)) * graph.nodeCount
        + Math.max(graph.head[2 * link], graph.tail(2 * link));
  }

  /** Keeps the tolls as a limit, with as few links as leave it about as full. */
  private void addLengths() {
    double longest = Doubles.max(toll);
    List<Limit> trimmed =
        Arrays.stream(THRESHOLDS)
            .mapToObj(
                threshold ->
                    new Limit(
                        instance,
                        graph.perLink(e -> toll[e] > threshold * longest ? toll[e] / longest : 0),
                        run.threads))
            .toList();
    double excess =
        trimmed.stream().mapToDouble(limit -> limit.use(shares.share)).max().orElseThrow() - 1;
    trimmed.stream()
        .filter(limit -> excess > (fits - 1) / 4 && limit.use(shares.share) - 1 >= 0.7 * excess)
        .findFirst()
        .ifPresent(limits::add);
  }

  private double firstBound() {
    return Arrays.stream(classes.get(0)).mapToDouble(k -> shares.share[k]).min().orElseThrow();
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
            firstBound() < 1 ? shares.levels.get(0).limit().length : new double[graph.linkCount]);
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
    double[] length = level.limit().length;
    int[] links = IntStream.range(0, length.length).filter(e -> length[e] > 0).toArray();
    return new FairLevel(
        level.share(),
        level.demands(),
        ImmutableIntArray.copyOf(links),
        ImmutableDoubleArray.copyOf(Arrays.stream(links).mapToDouble(e -> length[e])));
  }
}
