package io.flowpack.internal.tuned.restarts;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.paths.TrieImport;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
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
  public static Solution onto(Instance instance, Solution earlier) {
    Problem problem = instance.problem;
    Network before = earlier.problem().network();
    Network now = problem.network();
    if (!before.isPlain() || !now.isPlain()) {
      return WarmStart.hasSameRoutes(before, now) ? earlier : Solution.builder(problem).build();
    }
    ImmutableIntArray index = now.linkIndices(before);
    boolean inPlace =
        index.length() == now.links().size()
            && IntStream.range(0, index.length()).allMatch(e -> index.get(e) == e)
            && before.nodes().size() == now.nodes().size();
    int[] node =
        inPlace
            ? IntStream.range(0, now.nodes().size()).toArray()
            : before.nodes().stream().mapToInt(each -> now.indexOf(each.id()).orElse(-1)).toArray();
    if (earlier.routing() instanceof TrieRouting tries
        && keepsEveryPathValid(earlier.problem(), problem)) {
      return inPlace && WarmStart.hasSameShape(tries.instance, instance)
          ? earlier
          : start(problem, earlier, index, new TrieImport(tries, instance, node, index).routing());
    }
    return inPlace ? earlier : pathByPath(problem, earlier, node, index);
  }

  /** Then whole tries can be renumbered, which is far quicker than judging each path. */
  private static boolean keepsEveryPathValid(Problem before, Problem now) {
    return before.objective() == now.objective()
        && !now.objective().capsDemands()
        && !now.limitsPaths()
        && !now.network().forcesFlow();
  }

  private static Solution pathByPath(
      Problem problem, Solution earlier, int[] node, ImmutableIntArray index) {
    List<Demand> demands = earlier.problem().demands();
    int[] kept =
        IntStream.range(0, demands.size())
            .filter(k -> node[demands.get(k).source()] >= 0 && node[demands.get(k).target()] >= 0)
            .toArray();
    if (kept.length == 0 || problem.network().forcesFlow()) {
      return Solution.builder(problem).build();
    }
    List<Demand> moved =
        Arrays.stream(kept)
            .mapToObj(demands::get)
            .map(
                demand -> new Demand(node[demand.source()], node[demand.target()], demand.amount()))
            .toList();
    return start(
        Problem.of(problem.network(), moved, earlier.problem().objective()),
        earlier,
        index,
        k -> Lists.transform(earlier.paths(kept[k]), path -> renumbered(path, index)));
  }

  private static Solution start(
      Problem moved, Solution earlier, ImmutableIntArray index, Routing routing) {
    List<Link> before = earlier.problem().network().links();
    double[] length = new double[moved.network().links().size()];
    IntStream.range(0, index.length())
        .filter(e -> index.get(e) >= 0 && before.get(e).capacity() > 0)
        .forEach(e -> length[index.get(e)] = earlier.lengths().get(e));
    return Solution.builder(moved)
        .status(earlier.status())
        .lengths(ImmutableDoubleArray.copyOf(length))
        .routing(routing)
        .build();
  }

  /** A link that is gone becomes −1, so the path is then dropped as one that leads nowhere. */
  private static PathFlow renumbered(PathFlow path, ImmutableIntArray index) {
    return new PathFlow(
        path.flow(), ImmutableIntArray.copyOf(path.links().stream().map(index::get)));
  }
}
