package io.flowpack.internal.plan;

import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a fractional upgrade into whole modules. */
public final class ModuleRounding {
  /** Each dive and each try to do without a module is a solve, so both are limited. */
  private static final int MOST_DIVES = 30;

  private static final int MOST_TRIES = 60;

  /** A dive settles one in this many of the links that still need part of a module. */
  private static final int SETTLED_ONE_IN = 5;

  private final Solution fractional;
  private final Network network;
  private final double moduleSize;
  private final Run run;

  public ModuleRounding(Solution fractional, double moduleSize, Run run) {
    this.fractional = fractional;
    this.moduleSize = moduleSize;
    this.run = run;
    network = fractional.problem().network();
  }

  public static double[] overflow(Solution solution) {
    List<Link> links = solution.problem().network().links();
    return IntStream.range(0, links.size())
        .mapToDouble(e -> links.get(e).overflow(solution.loads().get(e)))
        .toArray();
  }

  public static double cost(Network network, double[] added) {
    return IntStream.range(0, added.length)
        .mapToDouble(e -> added[e] == 0 ? 0 : added[e] * network.links().get(e).upgradeCost())
        .sum();
  }

  public static Network upgraded(Network network, double[] added) {
    return network.withLinks(
        IntStream.range(0, added.length)
            .mapToObj(
                e -> {
                  Link link = network.links().get(e);
                  return link.withCapacity(link.capacity() + added[e]);
                })
            .toList());
  }

  /** Returns the capacity to add to each link: the cheaper of rounding all at once, and diving. */
  public double[] added() {
    double[] atOnce = roundedUp(new double[network.links().size()], overflow(fractional));
    if (fractional.problem().flow() != FlowKind.FRACTIONAL) {
      return capacity(atOnce);
    }
    double[] first = capacity(withoutSpares(atOnce));
    double[] second = capacity(withoutSpares(dive()));
    return cost(network, second) < cost(network, first) ? second : first;
  }

  private double[] capacity(double[] modules) {
    return Arrays.stream(modules).map(count -> count * moduleSize).toArray();
  }

  private double[] roundedUp(double[] modules, double[] overflow) {
    return IntStream.range(0, modules.length)
        .mapToDouble(e -> modules[e] + Math.ceil(overflow[e] / moduleSize))
        .toArray();
  }

  /** Buys the modules that are best used, so that the next solve can fill their spare room. */
  private double[] dive() {
    double[] modules = new double[network.links().size()];
    Solution current = fractional;
    for (int dive = 0; dive < MOST_DIVES && current.value() > 0; dive++) {
      double[] overflow = overflow(current);
      double[] needed = roundedUp(modules, overflow);
      List<Integer> lacking =
          IntStream.range(0, modules.length)
              .filter(e -> overflow[e] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(e -> (needed[e] - modules[e]) / overflow[e]))
              .toList();
      double[] tried = modules.clone();
      lacking
          .subList(0, (lacking.size() + SETTLED_ONE_IN - 1) / SETTLED_ONE_IN)
          .forEach(e -> tried[e] = needed[e]);
      Solution next =
          solver(tried, Objective.UPGRADE).startingFrom(current).limitedTo(MOST_TRIES).solve();
      if (!next.status().hasRouting()) {
        break;
      }
      System.arraycopy(tried, 0, modules, 0, modules.length);
      current = next;
    }
    return roundedUp(modules, overflow(current));
  }

  /** Tries first the modules that the fractional plan has least use for. */
  private double[] withoutSpares(double[] modules) {
    double[] used = overflow(fractional);
    List<Integer> candidates =
        IntStream.range(0, modules.length)
            .filter(e -> modules[e] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> used[e] - moduleSize * modules[e]))
            .limit(MOST_TRIES)
            .toList();
    for (int link : candidates) {
      modules[link]--;
      if (run.shouldStop()
          || !solver(modules, Objective.CONGESTION).startingFrom(fractional).fits()) {
        modules[link]++;
      }
    }
    return modules;
  }

  private TunedSolver solver(double[] modules, Objective objective) {
    Problem problem =
        Problem.of(upgraded(network, capacity(modules)), fractional.problem().demands(), objective);
    return new TunedSolver(new Instance(problem), run.part(run.epsilon, run.threads, 1));
  }
}
