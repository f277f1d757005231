package io.flowpack.internal.bottlenecks;

import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The links on which a solution's bound rests. */
public final class BindingLinks {
  /** Every link has some length; one that carries less of the bound than this is noise. */
  private static final double LEAST_SHARE_OF_LARGEST = 0.01;

  /** How far from full a link may be and still bind; a wider gap blurs that, up to the most. */
  private static final double LEAST_BLUR = 0.01;

  private static final double MOST_BLUR = 0.1;

  private BindingLinks() {}

  /** Returns them longest first. */
  public static List<Integer> of(Solution solution) {
    double[] volume = volumes(solution);
    double least = LEAST_SHARE_OF_LARGEST * Arrays.stream(volume).max().orElse(0);
    return IntStream.range(0, volume.length)
        .filter(e -> volume[e] > least && isFull(solution, e))
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -solution.lengths().get(e)))
        .toList();
  }

  /** Returns each link's length·capacity. */
  public static double[] volumes(Solution solution) {
    List<Link> links = solution.problem().network().links();
    return IntStream.range(0, links.size())
        .mapToDouble(
            e ->
                solution.lengths().get(e) > 0
                    ? solution.lengths().get(e) * links.get(e).capacity()
                    : 0)
        .toArray();
  }

  private static boolean isFull(Solution solution, int link) {
    double full = solution.problem().objective() == Objective.CONGESTION ? solution.bound() : 1;
    return !solution.status().hasRouting()
        || solution.utilization(link)
            >= full * (1 - Math.min(MOST_BLUR, LEAST_BLUR + 2 * solution.gap()));
  }
}
