package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.paths.PathSums;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.stream.IntStream;

/**
 * How much longer a routing's paths are than they need be, by latency.
 *
 * @param mean the total latency over the least that the same flow could have
 * @param worst the same for the longest path, among demands whose least latency is not 0
 */
public record Stretch(double mean, double worst) {
  /** Measures a solution, at the cost of a sweep of shortest paths. */
  public static Stretch of(Solution solution) {
    Instance instance = TrieRouting.instanceOf(solution);
    double[] least = instance.leastLatencies(Runtime.getRuntime().availableProcessors());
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
   * have.
   */
  public static Problem limit(Problem problem, double stretch) {
    checkArgument(
        stretch >= 1 && Double.isFinite(stretch),
        "the most stretch must be at least 1, but is %s",
        stretch);
    double[] least =
        new Instance(problem).leastLatencies(Runtime.getRuntime().availableProcessors());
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
}
