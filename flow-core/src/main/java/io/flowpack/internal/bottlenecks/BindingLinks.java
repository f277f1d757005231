package io.flowpack.internal.bottlenecks;

import com.google.common.collect.ImmutableList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The links on which a solution's bound rests. */
public final class BindingLinks {
  /** Every link has some length; one that carries less of the bound than this is noise. */
  private static final double LEAST_SHARE_OF_LARGEST = 0.01;

  /**
   * Short paths fill links that do not bind, so lengths under one of these shares go if the bound
   * can spare them.
   */
  private static final ImmutableList<Double> CLEAR_SHARES_OF_LARGEST = ImmutableList.of(0.5, 0.2);

  /** How far from full a link may be and still bind; a wider gap blurs that, up to the most. */
  private static final double LEAST_BLUR = 0.01;

  private static final double MOST_BLUR = 0.1;

  private BindingLinks() {}

  /** Returns them longest first. */
  public static List<Integer> of(Solution solution) {
    double[] volume = volumes(solution);
    double largest = Arrays.stream(volume).max().orElse(0);
    List<Integer> all =
        IntStream.range(0, volume.length)
            .filter(e -> volume[e] > LEAST_SHARE_OF_LARGEST * largest && isFull(solution, e))
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -solution.lengths().get(e)))
            .toList();
    for (double share : CLEAR_SHARES_OF_LARGEST) {
      IntPredicate clear = e -> volume[e] > share * largest;
      List<Integer> fewer = all.stream().filter(clear::test).toList();
      if (fewer.size() == all.size() || provesAsMuch(solution, clear)) {
        return fewer;
      }
    }
    return all;
  }

  private static boolean provesAsMuch(Solution solution, IntPredicate kept) {
    Objective objective = solution.problem().objective();
    if (!objective.isRatio()) {
      return false;
    }
    Instance instance = SolvedRouting.instanceOf(solution);
    double[] length = instance.graph.perLink(e -> kept.test(e) ? solution.lengths().get(e) : 0);
    double[] distance =
        instance.distances(instance.openOnly(length), Runtime.getRuntime().availableProcessors());
    double peak = instance.travel(distance) / instance.graph.volume(length);
    return peak >= (objective.scalesDemands() ? 1 / solution.bound() : solution.bound());
  }

  /** Returns each link's length·capacity. */
  public static double[] volumes(Solution solution) {
    List<Link> links = solution.problem().network().capacities();
    return IntStream.range(0, links.size())
        .mapToDouble(
            e ->
                solution.lengths().get(e) > 0
                    ? solution.lengths().get(e) * links.get(e).capacity()
                    : 0)
        .toArray();
  }

  private static boolean isFull(Solution solution, int link) {
    double full = solution.problem().objective().scalesCapacity() ? solution.bound() : 1;
    return !solution.status().hasRouting()
        || solution.utilization(link)
            >= full * (1 - Math.min(MOST_BLUR, LEAST_BLUR + 2 * solution.gap()));
  }
}
