package io.flowpack.internal.tuned.restarts;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a solution from before an edit fit to start from, by giving its nodes and links today's
 * indices.
 */
public final class Renumbering {
  private Renumbering() {}

  /** Returns paths and lengths on the problem's network. It is only a start, and proves nothing. */
  public static Solution onto(Problem problem, Solution earlier) {
    Network before = earlier.problem().network();
    Network now = problem.network();
    ImmutableIntArray index = now.linkIndices(before);
    if (index.length() == now.links().size()
        && IntStream.range(0, index.length()).allMatch(e -> index.get(e) == e)
        && before.nodes().size() == now.nodes().size()) {
      return earlier;
    }
    int[] node =
        before.nodes().stream().mapToInt(each -> now.indexOf(each.id()).orElse(-1)).toArray();
    List<Demand> demands = earlier.problem().demands();
    int[] kept =
        IntStream.range(0, demands.size())
            .filter(k -> node[demands.get(k).source()] >= 0 && node[demands.get(k).target()] >= 0)
            .toArray();
    if (kept.length == 0 || now.forcesFlow()) {
      return Solution.builder(problem).build();
    }
    double[] length = new double[now.links().size()];
    IntStream.range(0, index.length())
        .filter(e -> index.get(e) >= 0 && before.links().get(e).capacity() > 0)
        .forEach(e -> length[index.get(e)] = earlier.lengths().get(e));
    List<Demand> moved =
        Arrays.stream(kept)
            .mapToObj(demands::get)
            .map(
                demand -> new Demand(node[demand.source()], node[demand.target()], demand.amount()))
            .toList();
    return Solution.builder(Problem.of(now, moved, earlier.problem().objective()))
        .status(earlier.status())
        .lengths(ImmutableDoubleArray.copyOf(length))
        .routing(k -> Lists.transform(earlier.paths(kept[k]), path -> renumbered(path, index)))
        .build();
  }

  /** A link that is gone becomes −1, so the path is then dropped as one that leads nowhere. */
  private static PathFlow renumbered(PathFlow path, ImmutableIntArray index) {
    return new PathFlow(
        path.flow(), ImmutableIntArray.copyOf(path.links().stream().map(index::get)));
  }
}
