package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.certificate.Verifier;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FairLevel;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DeployablePathsTest {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-3);

  /** Limits each demand in a random way that leaves it one of its paths. */
  private static Problem limited(Problem free, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<DemandTraits> traits = new ArrayList<>();
    for (int k = 0; k < free.demands().size(); k++) {
      List<List<Integer>> paths = PathProgram.paths(free, k, e -> true);
      List<Integer> kept = paths.get(random.nextInt(paths.size()));
      DemandTraits hops = DemandTraits.NONE.withMaxHops(kept.size());
      double latency = PathProgram.latency(free.network(), kept);
      traits.add(
          switch (random.nextInt(5)) {
            case 0 -> DemandTraits.NONE;
            case 1 -> hops;
            case 2 -> DemandTraits.NONE.withMaxLatency(latency);
            case 3 -> hops.withMaxLatency(latency);
            default ->
                DemandTraits.NONE.withAllowedPaths(
                    List.of(
                        ImmutableIntArray.copyOf(kept), ImmutableIntArray.copyOf(paths.get(0))));
          });
    }
    return free.withTraits(traits);
  }

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void limitsGiveTheOptimumOverTheAllowedPaths(Objective objective) {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = limited(RandomProblems.connected(seed, objective, 6, 1), seed);
      Certificates.assertBrackets(
          Flowpack.solve(problem, SHARP), PathProgram.optimum(problem), seed);
    }
  }

  @Test
  void packingKeepsToHopLimits() {
    for (int seed = 0; seed < 15; seed++) {
      Problem free = RandomProblems.connected(seed, Objective.CONGESTION, 6, 1);
      Problem problem =
          free.withTraits(
              IntStream.range(0, free.demands().size())
                  .mapToObj(
                      k ->
                          DemandTraits.NONE.withMaxHops(
                              PathProgram.paths(free, k, e -> true).stream()
                                  .mapToInt(List::size)
                                  .min()
                                  .orElseThrow()))
                  .toList());
      Certificates.assertBrackets(
          Flowpack.solve(problem, Options.defaults().withMethod(Method.PACKING).withEpsilon(0.1)),
          PathProgram.optimum(problem),
          seed);
    }
  }

  @Test
  void theVerifierRejectsAPathBeyondItsLimit() {
    Network triangle =
        Network.of(
            3, List.of(Link.directed(0, 1, 2), Link.directed(1, 2, 2), Link.directed(0, 2, 1)));
    Problem free = Problem.of(triangle, List.of(new Demand(0, 2, 3)), Objective.CONGESTION);
    Solution split = Flowpack.solve(free);
    Solution moved =
        Solution.builder(free.withTraits(List.of(DemandTraits.NONE.withMaxHops(1))))
            .status(split.status())
            .epsilon(split.epsilon())
            .value(split.value())
            .bound(split.bound())
            .routing(split::paths)
            .loads(split.loads())
            .lengths(split.lengths())
            .build();
    assertThat(Verifier.verify(moved).faults()).anyMatch(fault -> fault.contains("path"));
  }

  @Test
  void totalLatencyIsWithinTwoPercentOfTheLeastAtTheValue() {
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.CONGESTION, 7, 1);
      Solution solution = Flowpack.solve(problem);
      Certificates.assertCertified(solution, seed);
      double latency =
          IntStream.range(0, solution.loads().length())
              .mapToDouble(e -> solution.loads().get(e) * problem.network().latency(e))
              .sum();
      assertThat(latency)
          .as("seed %s", seed)
          .isLessThanOrEqualTo(1.02 * PathProgram.leastLatency(solution) + 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CONCURRENT", "CONGESTION", "UPGRADE"})
  void noDemandGetsMorePathsThanAllowed(Objective objective) {
    for (int seed = 0; seed < 25; seed++) {
      Solution solution =
          Flowpack.solve(
              limited(RandomProblems.connected(seed, objective, 7, 1), seed).withMaxPaths(2));
      Certificates.assertHolds(solution, seed);
      assertThat(Certificates.allPaths(solution))
          .allMatch(paths -> paths.size() == 1 || paths.size() == 2);
    }
  }

  @Test
  void wholeMinCostLeavesTheCheapLinkToTheDemandThatFillsIt() {
    Network two =
        Network.of(
            2, List.of(Link.directed(0, 1, 3).withCost(1), Link.directed(0, 1, 5).withCost(2)));
    Solution solution =
        Flowpack.solve(
            Problem.of(
                two,
                List.of(new Demand(0, 1, 2), new Demand(0, 1, 3)),
                Objective.MIN_COST,
                FlowKind.UNSPLITTABLE));
    Certificates.assertHolds(solution, "two links");
    assertThat(solution.value()).isEqualTo(3 * 1 + 2 * 2);
  }

  @Test
  void fairSharesAreThoseOfASeriesOfLinearPrograms() {
    for (int seed = 0; seed < 25; seed++) {
      Problem all = RandomProblems.scaled(RandomProblems.connected(seed, Objective.FAIR, 5, 1), 3);
      Problem few = all.withDemands(all.demands().subList(0, Math.min(6, all.demands().size())));
      int classes = 1 + seed % 2;
      Problem problem =
          few.withTraits(
              IntStream.range(0, few.demands().size())
                  .mapToObj(k -> DemandTraits.NONE.withPriority(k % classes))
                  .toList());
      Solution solution = Flowpack.solve(problem, SHARP);
      Certificates.assertCertified(solution, seed);
      double[] shares =
          IntStream.range(0, few.demands().size())
              .mapToDouble(
                  k ->
                      solution.paths(k).stream().mapToDouble(PathFlow::flow).sum()
                          / few.demands().get(k).amount())
              .toArray();
      assertThat(shares)
          .as("seed %s", seed)
          .containsExactly(PathProgram.fairShares(problem), within(0.005));
    }
  }

  @Test
  void theVerifierRejectsALevelThatItsLengthsDoNotBound() {
    Network line = Network.of(3, List.of(Link.directed(0, 1, 1), Link.directed(1, 2, 3)));
    Solution fair =
        Flowpack.solve(
            Problem.of(line, List.of(new Demand(0, 2, 4), new Demand(1, 2, 4)), Objective.FAIR));
    assertThat(fair.levels()).extracting(FairLevel::bound).containsExactly(0.25, 0.5);
    FairLevel last = fair.levels().get(1);
    assertThat(
            Verifier.verify(
                    fair.toBuilder()
                        .levels(
                            List.of(
                                fair.levels().get(0),
                                new FairLevel(0.4, last.demands(), last.links(), last.lengths())))
                        .build())
                .holds())
        .isFalse();
  }
}
