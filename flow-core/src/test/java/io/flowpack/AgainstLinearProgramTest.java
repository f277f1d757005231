package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Connectivity;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AgainstLinearProgramTest {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-4);

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void tunedBracketsTheOptimum(Objective objective) {
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomProblems.connected(seed, objective, 7, 2);
      Certificates.assertBrackets(
          Flowpack.solve(problem, SHARP), ArcProgram.optimum(problem), seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void tunedBracketsTheExactOptimumWithCapacitiesFromAMillionthToATrillion(Objective objective) {
    assertThat(checkIrregular(objective, SHARP, 18, 300))
        .as("problems with a routing")
        .isGreaterThan(50);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONCURRENT", "CONGESTION", "MAX_FLOW"})
  void packingBracketsTheExactOptimum(Objective objective) {
    Options packing = Options.defaults().withMethod(Method.PACKING).withEpsilon(0.1);
    assertThat(checkIrregular(objective, packing, 1, 100))
        .as("problems with a routing")
        .isGreaterThan(30);
  }

  private static int checkIrregular(
      Objective objective, Options options, double decades, int seeds) {
    int routed = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Problem problem = RandomProblems.irregular(seed, objective, decades);
      double optimum = ArcProgram.exactOptimum(problem);
      if (objective != Objective.MAX_FLOW && !Connectivity.unreachableDemands(problem).isEmpty()) {
        assertThat(optimum).as("seed %s", seed).isIn(0.0, Double.NaN);
        assertThatThrownBy(() -> Flowpack.solve(problem, options))
            .isInstanceOf(UnroutableDemandException.class);
      } else if (Double.isInfinite(optimum)) {
        assertThatThrownBy(() -> Flowpack.solve(problem, options))
            .hasMessageContaining("unbounded");
      } else {
        Certificates.assertBrackets(Flowpack.solve(problem, options), optimum, seed);
        routed += Double.isNaN(optimum) ? 0 : 1;
      }
    }
    return routed;
  }

  @ParameterizedTest
  @EnumSource(names = {"MAX_FLOW", "MIN_COST"})
  void oneCommodityIsExact(Objective objective) {
    for (int seed = 0; seed < 150; seed++) {
      Problem many = RandomProblems.connected(seed, objective, 12, 12);
      Problem one = many.withDemands(many.demands().subList(0, 1));
      Solution solution = Flowpack.solve(one, Options.defaults().withEpsilon(1e-9));
      Certificates.assertBrackets(solution, ArcProgram.exactOptimum(one), seed);
      if (objective == Objective.MAX_FLOW) {
        assertThat(solution.lengths().asList()).isSubsetOf(0.0, 1.0);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void manySourcesForOneTargetAreSolvedFromTheTarget(Objective objective) {
    for (int seed = 0; seed < 20; seed++) {
      Network network = RandomProblems.connected(seed, objective, 8, 1).network();
      Problem problem =
          Problem.of(
              network,
              IntStream.range(1, network.nodes().size())
                  .mapToObj(source -> new Demand(source, 0, 0.3 * source))
                  .toList(),
              objective);
      Certificates.assertBrackets(
          Flowpack.solve(problem, SHARP), ArcProgram.optimum(problem), seed);
    }
  }
}
