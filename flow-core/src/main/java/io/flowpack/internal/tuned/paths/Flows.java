package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;

/** The flows of all origins, and the steps of a round that treat origins independently. */
public final class Flows {
  /** Loads are added up in fixed blocks, so that rounding does not depend on the thread count. */
  private static final int BLOCKS = 8;

  public final Instance instance;

  /** What each demand sends; an unlimited one sends more than the network can carry. */
  public final double[][] amounts;

  /** Each demand's distance when its origin was last priced. */
  public final double[][] distances;

  public final Bundles[] bundles;

  /** Copied before each change, so that a reference to it is a snapshot. */
  public OriginFlow[] byOrigin;

  /** The load of each link, and last of the bypass, when the flows were last settled. */
  public double[] load;

  private int mostPaths = Integer.MAX_VALUE;
  private final Run run;
  private final int threads;
  private final Tools[] tools;

  /** One worker's buffers. */
  private static final class Tools {
    final PathOracle oracle;
    final Pricer pricer;
    final Rerouter rerouter;
    final Bundler bundler;

    Tools(Instance instance) {
      ArcGraph graph = instance.graph;
      oracle = instance.oracles.newOracle();
      TrieBuilder trie = new TrieBuilder(graph);
      pricer = new Pricer(graph, oracle, trie);
      rerouter = new Rerouter(graph, oracle, trie);
      bundler = new Bundler(graph);
    }
  }

  public Flows(Instance instance, Run run) {
    this(instance, run, amounts(instance));
  }

  private static double[][] amounts(Instance instance) {
    double plenty = 1 + 2 * instance.graph.volume(instance.graph.perLink(e -> 1));
    return Arrays.stream(instance.origins)
        .map(
            origin ->
                instance.problem.objective().capsDemands()
                    ? Arrays.stream(origin.amounts)
                        .map(amount -> Double.isFinite(amount) ? amount : plenty)
                        .toArray()
                    : origin.amounts)
        .toArray(double[][]::new);
  }

  /** For other amounts than the instance's, by origin. Some may be zero. */
  public Flows(Instance instance, Run run, double[][] amounts) {
    this.amounts = amounts;
    this.instance = instance;
    this.run = run;
    ArcGraph graph = instance.graph;
    Origin[] origins = instance.origins;
    threads =
        Workers.worthUsing(
            Math.min(run.threads, origins.length), (long) origins.length * graph.slotArc.length);

    tools = new Tools[threads];
    bundles = new Bundles[origins.length];
    Arrays.fill(bundles, Bundles.NONE);
    distances = new double[origins.length][];
    byOrigin = new OriginFlow[origins.length];
    load = new double[graph.linkCount + 1];
    for (int o = 0; o < origins.length; o++) {
      distances[o] = new double[origins[o].size()];
    }
  }

  /** Takes over paths whose flows add up to the amounts. */
  public void adopt(OriginFlow[] paths) {
    byOrigin = paths;
  }

  /** Takes over paths that were found for these amounts, and scales them to its own. */
  @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost as much as scaling.
  public void adopt(OriginFlow[] paths, double[][] theirAmounts) {
    byOrigin = paths.clone();
    for (int o = 0; o < paths.length; o++) {
      byOrigin[o] = theirAmounts[o] == amounts[o] ? paths[o] : paths[o].scaledTo(amounts[o]);
    }
  }

  /** Gives each demand a new amount on the same paths. The amounts must be these flows' own. */
  public void rescale(IntToDoubleFunction amountOfDemand) {
    OriginFlow[] scaled = new OriginFlow[byOrigin.length];
    for (int o = 0; o < amounts.length; o++) {
      int[] demands = instance.origins[o].demands;
      Arrays.setAll(amounts[o], i -> amountOfDemand.applyAsDouble(demands[i]));
      scaled[o] = byOrigin[o].scaledTo(amounts[o]).withoutIdleDemands(amounts[o]);
    }
    replaceBy(scaled);
  }

  /** Moves each demand's flow to its fullest paths, and keeps it to that many from now on. */
  public void keepAtMost(int paths) {
    mostPaths = paths;
    replaceBy(
        Arrays.stream(byOrigin).map(flow -> flow.withAtMost(paths)).toArray(OriginFlow[]::new));
  }

  /** Puts all flow that has no open path on the shortest one. Returns false if stopped. */
  public boolean routeStranded(double[] length) {
    FrozenLengths lengths = instance.oracles.freeze(length);
    AtomicBoolean stopped = new AtomicBoolean();
    byOrigin = byOrigin.clone();
    Workers.forEach(
        threads,
        byOrigin.length,
        (worker, o) -> {
          if (run.shouldStop()) {
            stopped.set(true);
          } else {
            routeStranded(worker, o, lengths);
          }
        });
    if (!stopped.get()) {
      settle();
    }
    return !stopped.get();
  }

  @SuppressWarnings("ReferenceEquality") // A flow with nothing stranded comes back as it is.
  private void routeStranded(int worker, int o, FrozenLengths lengths) {
    Origin origin = instance.origins[o];
    OriginFlow old = byOrigin[o] == null ? OriginFlow.empty(instance.graph, origin) : byOrigin[o];
    byOrigin[o] = tools(worker).rerouter.reroute(origin, amounts[o], old, lengths, distances[o]);
    // Bundles name paths by their places, which have moved.
    bundles[o] = byOrigin[o] == old ? bundles[o] : Bundles.NONE;
  }

  /**
   * Routes what is stranded for some origins of flows that are still unloaded, on one thread. Their
   * loads are added, so the flows are settled once each origin has had its turn.
   */
  public void routeAndLoad(int[] slice, double[] length) {
    FrozenLengths lengths = instance.oracles.freeze(length);
    for (int o : slice) {
      byOrigin[o] =
          tools(0)
              .rerouter
              .reroute(instance.origins[o], amounts[o], byOrigin[o], lengths, distances[o]);
      byOrigin[o].addLoadsTo(load);
    }
  }

  /**
   * Prices the origins in {@code slice} and bundles their choices. Meanwhile one thread runs {@code
   * alongside}, which must leave those origins alone.
   *
   * @return the imbalance of those origins, or NaN if stopped
   */
  public double price(int[] slice, double[] length, double leastSaving, Runnable alongside) {
    FrozenLengths lengths = instance.oracles.freeze(length);
    double[] imbalances = new double[slice.length];
    byOrigin = byOrigin.clone();
    Workers.forEach(
        threads,
        slice.length + 1,
        (worker, task) -> {
          if (task == 0) {
            alongside.run();
          } else {
            imbalances[task - 1] =
                run.shouldStop()
                    ? Double.NaN
                    : priceAndBundle(worker, slice[task - 1], lengths, leastSaving);
          }
        });
    return Arrays.stream(imbalances).sum();
  }

  private double priceAndBundle(int worker, int o, FrozenLengths lengths, double leastSaving) {
    Tools own = tools(worker);
    own.pricer.mostPaths = mostPaths;
    deal(o);
    byOrigin[o] =
        own.pricer.price(instance.origins[o], byOrigin[o], lengths, leastSaving, distances[o]);
    bundles[o] = own.bundler.bundle(byOrigin[o]);
    return own.pricer.imbalance;
  }

  /** Made by the thread that uses them, so that two workers' buffers share no cache line. */
  private Tools tools(int worker) {
    if (tools[worker] == null) {
      tools[worker] = new Tools(instance);
    }
    return tools[worker];
  }

  /** Finds every distance and changes no flow. It cannot be stopped. */
  public void measure(double[] length) {
    FrozenLengths lengths = instance.oracles.freeze(length);
    Workers.forEach(
        threads,
        distances.length,
        (worker, o) -> tools(worker).oracle.search(instance.origins[o], lengths, distances[o]));
  }

  private void deal(int o) {
    if (bundles[o].changed) {
      byOrigin[o] = bundles[o].dealTo(byOrigin[o], amounts[o]);
      bundles[o].changed = false;
    }
  }

  /** Deals the balanced bundles back to their demands, and recomputes loads from the paths. */
  public void settle() {
    byOrigin = byOrigin.clone();
    int blocks = Math.min(BLOCKS, byOrigin.length);
    double[][] partial = new double[blocks][];
    Workers.forEach(
        threads,
        blocks,
        (worker, block) -> {
          partial[block] = new double[load.length];
          for (int o = block; o < byOrigin.length; o += blocks) {
            deal(o);
            byOrigin[o].addLoadsTo(partial[block]);
          }
        });
    load = new double[load.length];
    for (double[] part : partial) {
      for (int e = 0; e < load.length; e++) {
        load[e] += part[e];
      }
    }
  }

  /** Returns Σ demand·distance over the demands that have a path. */
  public double travel(double[][] distances) {
    double travel = 0;
    for (int o = 0; o < amounts.length; o++) {
      double ofOrigin = 0;
      for (int i = 0; i < amounts[o].length; i++) {
        ofOrigin += byOrigin[o].hasPath(i) ? amounts[o][i] * distances[o][i] : 0;
      }
      travel += ofOrigin;
    }
    return travel;
  }

  public double travel() {
    return travel(distances);
  }

  /** Returns figures that are kept by origin in the order of the demands. */
  public double[] byDemand(double[][] figures) {
    double[] byDemand = new double[instance.problem.demands().size()];
    for (int o = 0; o < figures.length; o++) {
      int[] demands = instance.origins[o].demands;
      for (int i = 0; i < demands.length; i++) {
        byDemand[demands[i]] = figures[o][i];
      }
    }
    return byDemand;
  }

  /** Returns the total of the demands that have no path at all. */
  public double lostAmount() {
    double lost = 0;
    for (int o = 0; o < amounts.length; o++) {
      for (int i = 0; i < amounts[o].length; i++) {
        if (!byOrigin[o].hasPath(i)) {
          lost += amounts[o][i];
        }
      }
    }
    return lost;
  }

  /** Drops the bundles, and settles on other paths for the same amounts. */
  public void replaceBy(OriginFlow[] paths) {
    byOrigin = paths;
    Arrays.fill(bundles, Bundles.NONE);
    settle();
  }
}
