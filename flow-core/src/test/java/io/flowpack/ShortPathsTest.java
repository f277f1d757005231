package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is proved about the total latency, against an LP over all paths. */
class ShortPathsTest {
  private static double latency(Solution solution) {
    return IntStream.range(0, solution.loads().length())
        .mapToDouble(e -> solution.loads().get(e) * solution.problem().network().latency(e))
        .sum();
  }

  @ParameterizedTest
  @EnumSource(names = {"CONCURRENT", "CONGESTION", "MAX_FLOW", "UPGRADE"})
  void theStatedGapInLatencyIsTrueAndNearlyAlwaysTwoPercent(Objective objective) {
    int problems = Integer.getInteger("soak", 1000) / 10;
    int close = 0;
    for (int seed = 0; seed < problems; seed++) {
      Problem problem = varied(RandomProblems.connected(seed, objective, 7, 1), seed);
      Solution solution =
          Flowpack.solve(
              problem,
              Options.defaults()
                  .withEpsilon(new double[] {0.1, 0.01, 1e-4}[seed % 3])
                  .withPaths(seed % 2 == 0 ? PathChoice.SHORT : PathChoice.SHORTEST));
      Certificates.assertHolds(solution, seed);
      double gap = solution.latencyGap().orElse(Double.POSITIVE_INFINITY);
      close += gap <= 0.02 ? 1 : 0;
      assertThat(latency(solution) / (1 + gap))
          .as("seed %s", seed)
          .isLessThanOrEqualTo(PathProgram.leastLatency(solution) * (1 + 1e-4) + 1e-6);
    }
    assertThat(close).isGreaterThanOrEqualTo(problems * 9 / 10);
  }

  /** Some have room to spare, some a limit on hops that binds no shortest path, some few paths. */
  private static Problem varied(Problem problem, int seed) {
    return switch (seed % 11) {
      case 0, 1 -> RandomProblems.scaled(problem, 0.05);
      case 2, 3 ->
          problem.withTraits(
              IntStream.range(0, problem.demands().size())
                  .mapToObj(
                      k ->
                          DemandTraits.NONE.withMaxHops(
                              1
                                  + PathProgram.paths(problem, k, e -> true).stream()
                                      .mapToInt(List::size)
                                      .min()
                                      .orElseThrow()))
                  .toList());
      case 4 -> problem.withMaxPaths(2);
      default -> problem;
    };
  }

  @Test
  void aLargeNetworkGetsTenPercentUnlessTwoAreAskedFor() {
    Problem grid = grid(29);
    Solution rough = Flowpack.solve(grid);
    Solution close = Flowpack.solve(grid, Options.defaults().withPaths(PathChoice.SHORTEST));
    Solution any = Flowpack.solve(grid, Options.defaults().withPaths(PathChoice.ANY));
    Certificates.assertCertified(rough, 0);
    Certificates.assertCertified(close, 0);
    assertThat(rough.latencyGap().orElseThrow()).isBetween(0.02, 0.1);
    assertThat(close.latencyGap().orElseThrow()).isLessThanOrEqualTo(0.02);
    assertThat(any.latencyGap()).isEmpty();
    assertThat(latency(close)).isLessThan(latency(any));
    assertThat(Flowpack.solve(grid, Options.defaults().withThreads(1)).loads())
        .isEqualTo(rough.loads());
  }

  private static Problem grid(int side) {
    SplittableRandom random = new SplittableRandom(1);
    int nodes = side * side;
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      for (int next : new int[] {(node + 1) % nodes, (node + side) % nodes}) {
        Link link = Link.directed(node, next, random.nextInt(5, 20));
        links.add(link.withCost(random.nextInt(1, 20)));
        links.add(link.reversed().withCost(random.nextInt(1, 20)));
      }
    }
    return Problem.of(
        Network.of(nodes, links),
        IntStream.range(0, 2 * nodes)
            .mapToObj(k -> new Demand(k % nodes, (k + random.nextInt(1, nodes)) % nodes, 1))
            .toList(),
        Objective.CONGESTION);
  }
}
