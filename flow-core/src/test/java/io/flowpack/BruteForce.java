package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The optimum of a tiny integral or unsplittable problem, by trying every choice of paths. */
final class BruteForce {
  private final Problem problem;
  private final List<Link> links;
  private final List<Demand> pieces = new ArrayList<>();
  private final Map<Demand, List<List<Integer>>> paths = new HashMap<>();
  private final double[] load;

  private BruteForce(Problem problem) {
    this.problem = problem;
    links = problem.network().links();
    load = new double[links.size()];
    for (Demand demand : problem.demands()) {
      pieces.addAll(
          problem.flow() == FlowKind.INTEGRAL
              ? Collections.nCopies((int) demand.amount(), demand.withAmount(1))
              : List.of(demand));
    }
    pieces.forEach(
        piece ->
            paths.put(piece, simplePaths(piece.source(), piece.target(), 1 << piece.source())));
  }

  static double optimum(Problem problem) {
    return Math.abs(new BruteForce(problem).least(0));
  }

  private List<List<Integer>> simplePaths(int from, int to, int visited) {
    if (from == to) {
      return List.of(List.of());
    }
    List<List<Integer>> found = new ArrayList<>();
    for (int e = 0; e < links.size(); e++) {
      Link link = links.get(e);
      int next = link.opposite(from);
      if ((link.source() == from || (link.shared() && link.target() == from))
          && (visited >> next & 1) == 0) {
        for (List<Integer> rest : simplePaths(next, to, visited | 1 << next)) {
          found.add(ImmutableList.<Integer>builder().add(e).addAll(rest).build());
        }
      }
    }
    return found;
  }

  private double least(int index) {
    boolean admission = problem.objective() == Objective.MAX_FLOW;
    if (index == pieces.size()) {
      IntStream each = IntStream.range(0, load.length);
      return admission
          ? 0
          : problem.objective() == Objective.CONGESTION
              ? each.mapToDouble(e -> load[e] / links.get(e).capacity()).max().orElseThrow()
              : each.mapToDouble(
                      e ->
                          links.get(e).upgradeCost()
                              * Math.max(0, load[e] - links.get(e).capacity()))
                  .sum();
    }
    double amount = pieces.get(index).amount();
    double least = admission ? least(index + 1) : POSITIVE_INFINITY;
    for (List<Integer> path : paths.get(pieces.get(index))) {
      path.forEach(e -> load[e] += amount);
      if (!admission || path.stream().allMatch(e -> load[e] <= links.get(e).capacity())) {
        least = Math.min(least, least(index + 1) - (admission ? amount : 0));
      }
      path.forEach(e -> load[e] -= amount);
    }
    return least;
  }
}
