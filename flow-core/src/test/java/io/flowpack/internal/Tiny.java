package io.flowpack.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.AllPairs;
import io.flowpack.PathProgram;
import io.flowpack.RandomProblems;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;

/**
 * Networks that are small enough to list every path, and the answers that follow from that list.
 */
public final class Tiny {
  public static final Offset<Double> CLOSE = within(1e-9);

  private Tiny() {}

  /** Runs a check on 200 seeds, and names the one that fails. */
  public static void forSeeds(IntConsumer check) {
    for (int seed = 0; seed < 200; seed++) {
      try {
        check.accept(seed);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  /** It has loops, parallel, empty and unlimited links, closed nodes, and demands with no path. */
  public static Problem awkward(int seed) {
    return RandomProblems.irregular(seed, Objective.CONGESTION, 1);
  }

  public static Problem connected(int seed) {
    return RandomProblems.connected(seed, Objective.CONGESTION, 7, 1);
  }

  /** Returns whole lengths, which tie often. A link of no capacity is infinitely long. */
  public static double[] lengths(Network network, int least, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return network.links().stream()
        .mapToDouble(link -> link.capacity() > 0 ? random.nextInt(least, 4) : POSITIVE_INFINITY)
        .toArray();
  }

  public static Problem withLimits(Problem problem, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return problem.withTraits(
        problem.demands().stream()
            .map(
                demand ->
                    DemandTraits.NONE
                        .withMaxHops(random.nextInt(1, 6))
                        .withMaxLatency(random.nextInt(1, 9)))
            .toList());
  }

  /** Puts the links in risk groups, and gives every demand a backup. */
  public static Problem withBackups(Problem problem, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = problem.network();
    List<LinkTraits> traits =
        new ArrayList<>(Collections.nCopies(network.links().size(), LinkTraits.NONE));
    network
        .circuits()
        .forEach(
            circuit -> {
              int group = random.nextInt(6);
              circuit
                  .links()
                  .forEach(
                      e ->
                          traits.set(
                              e,
                              LinkTraits.NONE.withRiskGroups(
                                  group < 3 ? Set.of("duct " + group) : Set.of())));
            });
    return problem
        .withNetwork(network.withTraits(traits))
        .withBackups(Protection.full(List.of(FailureKind.values()).get(seed % 3)));
  }

  public static ScenarioSet eachLinkFailing(Problem problem, Objective objective) {
    return ScenarioSet.of(
        problem.network(),
        new MergedDemands(List.of(Period.of(problem))),
        IntStream.range(0, problem.network().links().size())
            .mapToObj(e -> Failure.of(ImmutableIntArray.of(e)))
            .toList(),
        objective,
        1,
        1);
  }

  public static List<List<Integer>> paths(Network network, int source, int target) {
    return PathProgram.paths(
        Problem.of(network, List.of(new Demand(source, target, 1)), Objective.CONGESTION),
        0,
        e -> true);
  }

  public static double length(List<Integer> path, double[] length) {
    return path.stream().mapToDouble(e -> length[e]).sum();
  }

  public static double shortest(List<List<Integer>> paths, double[] length) {
    return paths.stream().mapToDouble(path -> length(path, length)).min().orElse(POSITIVE_INFINITY);
  }

  /** Returns the length of a demand's shortest allowed path, or pair of paths. */
  public static double distance(Problem problem, int demand, double[] length) {
    return shortest(
        problem.traits(demand).backup().isPresent()
            ? AllPairs.allowed(problem, demand)
            : PathProgram.paths(problem, demand, e -> true),
        length);
  }

  /** Returns the least peak that some one demand causes, if it goes whole. */
  public static double peakOfOneWholeDemand(Problem problem) {
    List<Link> links = problem.network().links();
    return problem.demands().stream()
        .mapToDouble(
            demand ->
                demand.amount()
                    / paths(problem.network(), demand.source(), demand.target()).stream()
                        .mapToDouble(
                            path ->
                                path.stream()
                                    .mapToDouble(e -> links.get(e).capacity())
                                    .min()
                                    .orElseThrow())
                        .max()
                        .orElseThrow())
        .max()
        .orElseThrow();
  }

  /** Each node splits its traffic equally over the first links of its shortest paths. */
  public static double[] ecmp(Network network, double[] weight, List<Demand> demands) {
    double[] load = new double[weight.length];
    demands.forEach(demand -> split(network, weight, demand, load));
    return load;
  }

  private static void split(Network network, double[] weight, Demand demand, double[] load) {
    List<List<Integer>> paths = paths(network, demand.source(), demand.target());
    double least = shortest(paths, weight);
    List<Integer> hops =
        paths.stream()
            .filter(path -> least < POSITIVE_INFINITY && length(path, weight) == least)
            .map(path -> path.get(0))
            .distinct()
            .toList();
    for (int link : hops) {
      double share = demand.amount() / hops.size();
      int next = network.links().get(link).opposite(demand.source());
      load[link] += share;
      if (next != demand.target()) {
        split(network, weight, new Demand(next, demand.target(), share), load);
      }
    }
  }
}
