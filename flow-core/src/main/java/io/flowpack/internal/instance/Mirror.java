package io.flowpack.internal.instance;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.Link;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.UnroutableDemandException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A problem with every link and demand reversed. One search serves all the demands of a source, so
 * where targets are far fewer than sources, the mirror is far quicker to solve.
 */
public final class Mirror {
  private static final int FEWER_TARGETS = 2;

  /** The paths of another routing, from their ends backward. */
  public record Reversed(Routing original) implements Routing {
    @Override
    public List<PathFlow> paths(int demand) {
      return original.paths(demand).stream().map(Mirror::reversed).toList();
    }
  }

  private Mirror() {}

  public static boolean pays(Instance instance) {
    Problem problem = instance.problem;
    BitSet targets = new BitSet();
    problem.demands().forEach(demand -> targets.set(demand.target()));
    return !problem.network().forcesFlow()
        && problem.network().isPlain()
        && problem.protection().isEmpty()
        && FEWER_TARGETS * targets.cardinality() < instance.origins.length
        && IntStream.range(0, problem.demands().size())
            .allMatch(k -> problem.traits(k).allowedPaths().isEmpty());
  }

  static Instance of(Problem problem) {
    Problem reversed =
        Problem.of(
                problem
                    .network()
                    .withLinks(Lists.transform(problem.network().links(), Link::reversed)),
                Origin.reversed(problem.demands()),
                problem.objective())
            .withTraits(
                IntStream.range(0, problem.demands().size()).mapToObj(problem::traits).toList());
    return new Instance(
        problem.maxPaths() < Integer.MAX_VALUE
            ? reversed.withMaxPaths(problem.maxPaths())
            : reversed);
  }

  /**
   * Solves the instance's quicker mirror, and returns its solution as one of the problem itself.
   * The lengths are the same.
   */
  public static Solution solve(Instance instance, Function<Instance, Solution> solver) {
    try {
      return reflect(solver.apply(instance.quickerMirror().orElseThrow()), instance.problem);
    } catch (UnroutableDemandException backwards) {
      throw instance.unroutable();
    }
  }

  /** Returns the same solution for the mirror of its problem. */
  public static Solution reflect(Solution found) {
    return reflect(found, of(found.problem()).problem);
  }

  private static Solution reflect(Solution found, Problem problem) {
    Solution.Builder reflected =
        Solution.builder(problem)
            .status(found.status())
            .epsilon(found.epsilon())
            .value(found.value())
            .bound(found.bound())
            .loads(found.loads())
            .lengths(found.lengths())
            .stoppedEarly(found.stoppedEarly())
            .shorteningSeconds(found.shorteningSeconds())
            .routing(
                found.routing() instanceof Reversed twice
                    ? twice.original
                    : new Reversed(found.routing()));
    found.latencyGap().ifPresent(reflected::latencyGap);
    return reflected.build();
  }

  private static PathFlow reversed(PathFlow path) {
    int[] links = path.links().toArray();
    Ints.reverse(links);
    return new PathFlow(path.flow(), ImmutableIntArray.copyOf(links));
  }
}
