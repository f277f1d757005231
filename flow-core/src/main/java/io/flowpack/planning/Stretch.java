package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.Parts;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.internal.tuned.paths.PathSums;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How much longer a routing's paths are than they need be, by latency.
 *
 * @param mean the total latency over the least that the same flow could have
 * @param worst the same for the longest path, among demands whose least latency is not 0
 */
public record Stretch(double mean, double worst) {
  /** Measures a solution, at the cost of a sweep of shortest paths. */
  public static Stretch of(Solution whole) {
    Solution solution = Parts.split(whole);
    Instance instance = SolvedRouting.instanceOf(solution);
    // A link that is on offer counts only if the solution builds it.
    double[] least =
        leastLatencies(
            instance, e -> instance.graph.capacity[e] > 0 || solution.loads().get(e) > 0);
    double[] totalLeastWorst = {0, 0, 1};
    PathSums.forEach(
        solution,
        instance.latencies(),
        (demand, flow, latency) -> {
          totalLeastWorst[0] += flow * latency;
          totalLeastWorst[1] += flow * least[demand];
          totalLeastWorst[2] =
              least[demand] > 0
                  ? Math.max(totalLeastWorst[2], latency / least[demand])
                  : totalLeastWorst[2];
        });
    return new Stretch(
        totalLeastWorst[0] == 0 ? 1 : totalLeastWorst[0] / totalLeastWorst[1], totalLeastWorst[2]);
  }

  /**
   * Returns the problem with each demand's latency limited to this many times the least that it can
   * have today. Links that are only on offer count just for a demand that has no path without them.
   * For an endpoint, that is the latency to its nearest member, or with shares to its farthest.
   */
  public static Problem limit(Problem problem, double stretch) {
    checkArgument(
        stretch >= 1 && Double.isFinite(stretch),
        "the most stretch must be at least 1, but is %s",
        stretch);
    Parts parts = new Parts(problem);
    Instance instance = new Instance(parts.split);
    double[] ofParts = leastLatencies(instance, e -> instance.graph.capacity[e] > 0);
    double[] least =
        IntStream.range(0, problem.demands().size())
            .mapToDouble(k -> parts.of(k).mapToDouble(part -> ofParts[part]).max().orElseThrow())
            .toArray();
    return problem.withTraits(
        IntStream.range(0, least.length)
            .mapToObj(
                k ->
                    problem
                        .traits(k)
                        .withMaxLatency(
                            Math.min(problem.traits(k).maxLatency(), stretch * least[k])))
            .toList());
  }

  /** Over the built links, or else over all that the problem may use. */
  private static double[] leastLatencies(Instance instance, IntPredicate built) {
    int threads = Runtime.getRuntime().availableProcessors();
    double[] latency = instance.latencies();
    double[] least =
        instance
            .withoutLimits()
            .distances(
                instance.graph.perLink(e -> built.test(e) ? latency[e] : POSITIVE_INFINITY),
                threads);
    if (Doubles.contains(least, POSITIVE_INFINITY)) {
      double[] withOffers = instance.leastLatencies(threads);
      Arrays.setAll(least, k -> least[k] < POSITIVE_INFINITY ? least[k] : withOffers[k]);
    }
    return least;
  }
}
