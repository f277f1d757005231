package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.instance.Parts;
import io.flowpack.internal.pairs.PairRules;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/** Which nodes and demands the links join. A link with no capacity joins nothing. */
public final class Connectivity {
  private Connectivity() {}

  /**
   * Returns the indices of the demands that have no path. Upgrade may use links with no capacity.
   */
  public static ImmutableIntArray unreachableDemands(Problem problem) {
    Parts parts = new Parts(problem);
    Instance instance = new Instance(parts.split);
    return ImmutableIntArray.copyOf(
        instance.unreachable(instance::isOpen).stream().map(parts::demandOf).distinct());
  }

  /**
   * Returns the demands with a backup that have a path, but no pair of paths that shares nothing.
   */
  public static ImmutableIntArray withoutDisjointPair(Problem problem) {
    return new Instance(problem)
        .oracles
        .pairs
        .map(PairRules::withoutDisjointPair)
        .orElse(ImmutableIntArray.of());
  }

  /** The same for a solution's problem, without searching again what its solve has searched. */
  public static ImmutableIntArray withoutDisjointPair(Solution solution) {
    return PairRouting.rulesOf(solution)
        .map(PairRules::withoutDisjointPair)
        .orElse(ImmutableIntArray.of());
  }

  /**
   * Says what prevents such a pair for one of those demands, as in "every path passes through
   * Oslo".
   */
  public static String obstacle(Problem problem, int demand) {
    return new Instance(problem).oracles.pairs.orElseThrow().obstacle(demand);
  }

  /** Returns the number of separate pieces that the network falls into, ignoring direction. */
  public static int components(Network network) {
    UnionFind<Integer> pieces =
        new UnionFind<>(
            IntStream.range(0, network.nodes().size()).boxed().collect(Collectors.toSet()));
    network.links().stream()
        .filter(link -> link.capacity() > 0)
        .forEach(link -> pieces.union(link.source(), link.target()));
    return pieces.numberOfSets();
  }
}
