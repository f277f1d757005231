package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import io.flowpack.certificate.Verifier;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Connectivity;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IntegralRoutingTest {
  private static Problem small(int seed, Objective objective, FlowKind flow) {
    Problem shape = RandomProblems.connected(seed, Objective.CONGESTION, 5, 1);
    SplittableRandom random = new SplittableRandom(seed);
    boolean units = flow == FlowKind.INTEGRAL;
    List<Link> links =
        shape.network().links().stream()
            .map(link -> link.withCapacity(1 + random.nextInt(units ? 2 : 5)))
            .toList();
    List<Demand> demands =
        shape.demands().stream()
            .limit(units ? 3 : 5)
            .map(d -> d.withAmount(1 + random.nextInt(units ? 2 : 5)))
            .toList();
    return Problem.of(shape.network().withLinks(links), demands, objective, flow);
  }

  @ParameterizedTest
  @CsvSource({
    "CONGESTION, UNSPLITTABLE",
    "UPGRADE, UNSPLITTABLE",
    "MAX_FLOW, UNSPLITTABLE",
    "CONGESTION, INTEGRAL",
    "MAX_FLOW, INTEGRAL"
  })
  void searchMatchesBruteForceAndNoRoundingBeatsIt(Objective objective, FlowKind flow) {
    int sign = objective.isMaximized() ? -1 : 1;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = small(seed, objective, flow);
      double optimum = BruteForce.optimum(problem);
      for (Rounding rounding : Rounding.values()) {
        Solution solution =
            Flowpack.solve(problem, Options.defaults().withEpsilon(1e-3).withRounding(rounding));
        Certificates.assertHolds(solution, seed + " " + rounding);
        assertThat(sign * optimum)
            .as("seed %s %s", seed, rounding)
            .isBetween(
                sign * solution.integralBound().orElse(solution.bound()) - 1e-7,
                sign * solution.value() + 1e-9);
        if (rounding == Rounding.SEARCH) {
          assertThat(solution.value()).as("seed %s", seed).isCloseTo(optimum, within(1e-9));
        }
      }
    }
  }

  @Test
  void anIntegralityGapIsNeverCertified() {
    // Two diagonals of a square: half of each fits either way round, but only one fits whole.
    Network square =
        Network.of(4, IntStream.range(0, 4).mapToObj(v -> Link.shared(v, (v + 1) % 4, 1)).toList());
    List<Demand> diagonals = List.of(new Demand(0, 2, 1), new Demand(1, 3, 1));
    Solution paths =
        Flowpack.solve(Problem.of(square, diagonals, Objective.MAX_FLOW, FlowKind.INTEGRAL));
    Solution peak =
        Flowpack.solve(Problem.of(square, diagonals, Objective.CONGESTION, FlowKind.UNSPLITTABLE));
    assertThat(List.of(paths.value(), peak.value())).containsExactly(1.0, 2.0);
    assertThat(paths.bound()).isCloseTo(2, within(0.01));
    assertThat(List.of(paths.status(), peak.status())).containsOnly(Status.FEASIBLE);
  }

  @Test
  void theLargestDemandSharpensTheBound() {
    Network twin = Network.of(2, List.of(Link.directed(0, 1, 4), Link.directed(0, 1, 6)));
    Solution solution =
        Flowpack.solve(
            Problem.of(
                twin, List.of(new Demand(0, 1, 9)), Objective.CONGESTION, FlowKind.UNSPLITTABLE));
    assertThat(solution.bound()).isCloseTo(0.9, within(0.005));
    assertThat(solution.integralBound().orElseThrow()).isCloseTo(1.5, within(1e-12));
    assertThat(Verifier.verify(solution.toBuilder().integralBound(1.51).build()).holds()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"CONGESTION", "MAX_FLOW", "UPGRADE"})
  void irregularNetworksGiveValidRoutingsThatRepeatFromTheSeed(Objective objective) {
    for (int seed = 0; seed < 60; seed++) {
      Problem shape = RandomProblems.irregular(seed, Objective.CONGESTION, 6);
      FlowKind flow =
          objective != Objective.UPGRADE && seed % 2 == 0
              ? FlowKind.INTEGRAL
              : FlowKind.UNSPLITTABLE;
      Problem problem =
          Problem.of(
              shape.network(),
              Lists.transform(shape.demands(), d -> d.withAmount(Math.ceil(d.amount()))),
              objective,
              flow);
      if (objective == Objective.MAX_FLOW || Connectivity.unreachableDemands(problem).isEmpty()) {
        Options options = Options.defaults().withRounding(List.of(Rounding.values()).get(seed % 3));
        Solution solution = Flowpack.solve(problem, options);
        Certificates.assertHolds(solution, seed);
        assertThat(Certificates.allPaths(Flowpack.solve(problem, options)))
            .isEqualTo(Certificates.allPaths(solution));
      }
    }
  }

  @Test
  void oneCommodityIsExactOnFractionalCapacities() {
    Network twin = Network.of(2, List.of(Link.directed(0, 1, 2.5), Link.directed(0, 1, 1.75)));
    Solution solution =
        Flowpack.solve(
            Problem.of(
                twin,
                List.of(new Demand(0, 1, POSITIVE_INFINITY)),
                Objective.MAX_FLOW,
                FlowKind.INTEGRAL));
    assertThat(List.of(solution.value(), solution.bound())).containsExactly(3.0, 4.25);
    Certificates.assertHolds(solution, "twin");
  }

  @Test
  void thePapersIntegerPackingKeepsItsPromise() {
    for (int seed = 0; seed < 15; seed++) {
      Problem shape = small(seed, Objective.MAX_FLOW, FlowKind.INTEGRAL);
      Network wide =
          shape
              .network()
              .withLinks(
                  Lists.transform(
                      shape.network().links(), link -> link.withCapacity(50 * link.capacity())));
      List<Demand> demands = Lists.transform(shape.demands(), d -> d.withAmount(60 * d.amount()));
      Solution solution =
          Flowpack.solve(
              Problem.of(wide, demands, Objective.MAX_FLOW, FlowKind.INTEGRAL),
              Options.defaults().withMethod(Method.PACKING).withEpsilon(0.4));
      Certificates.assertHolds(solution, seed);
      assertThat(solution.value())
          .isGreaterThanOrEqualTo(
              Math.floor(ArcProgram.optimum(Problem.of(wide, demands, Objective.MAX_FLOW)) + 1e-6));
      assertThat(solution.overload()).isLessThanOrEqualTo(1.4 + 1e-9);
    }
  }
}
