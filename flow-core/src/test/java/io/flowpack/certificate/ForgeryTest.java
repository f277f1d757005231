package io.flowpack.certificate;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.RandomProblems;
import io.flowpack.model.Demand;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Lengths from the whole range of doubles, judged against exact arithmetic that shares nothing with
 * the verifier.
 */
class ForgeryTest {
  private static final MathContext PRECISE = new MathContext(60);

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void noLengthsProveMoreThanTheyDo(Objective objective) {
    int accepted = 0;
    int refused = 0;
    for (int seed = 0; seed < 150; seed++) {
      Problem problem =
          RandomProblems.scaled(
              RandomProblems.connected(seed, objective, 5, 1),
              objective == Objective.MIN_COST ? 0.01 : 1);
      Solution honest = Flowpack.solve(problem);
      SplittableRandom random = new SplittableRandom(seed);
      double[] length = forged(problem, random);
      double truth = exactBound(problem, length);
      Solution.Builder forgery =
          honest.toBuilder().status(Status.FEASIBLE).lengths(ImmutableDoubleArray.copyOf(length));
      int sign = objective.isMaximized() ? -1 : 1;
      for (double claim :
          new double[] {truth, truth + sign * 1e-5 * Math.abs(truth), honest.value(), 0}) {
        Verdict verdict = Verifier.verify(forgery.bound(claim).build());
        assertThat(sign * verdict.bound())
            .as("seed %s", seed)
            .isLessThanOrEqualTo(Math.max(sign * truth, sign > 0 ? 0 : NEGATIVE_INFINITY));
        if (verdict.holds()) {
          accepted++;
          assertThat(
                  sign * claim <= sign * truth + 1e-6 * Math.abs(truth)
                      || claim == truth
                      || (claim == 0 && sign > 0))
              .as("seed %s: %s for %s", seed, claim, truth)
              .isTrue();
        } else {
          refused++;
          assertThat(claim == truth && Math.abs(truth) > 1e-300 && Double.isFinite(truth))
              .as("seed %s: %s", seed, verdict)
              .isFalse();
        }
      }
      assertThat(
              Verifier.verify(
                      Solution.builder(problem)
                          .status(Status.INFEASIBLE)
                          .lengths(ImmutableDoubleArray.copyOf(length))
                          .build())
                  .holds())
          .isFalse();
    }
    assertThat(List.of(accepted, refused)).allMatch(count -> count > 100);
  }

  @Test
  void aHugeLengthOnAFullBridgeHidesNoDetour() {
    Network network =
        Network.of(
            3,
            List.of(
                Link.directed(0, 1, 1).withCost(0),
                Link.directed(1, 2, 5),
                Link.directed(1, 2, 5).withCost(16)));
    Problem problem = Problem.of(network, List.of(new Demand(0, 2, 1)), Objective.MIN_COST);
    for (double huge : new double[] {1e15, 1e17, 1e308}) {
      Verdict verdict =
          Verifier.verify(
              Solution.builder(problem)
                  .status(Status.FEASIBLE)
                  .value(16)
                  .bound(16)
                  .routing(k -> List.of(new PathFlow(1, ImmutableIntArray.of(0, 2))))
                  .loads(ImmutableDoubleArray.of(1, 0, 1))
                  .lengths(ImmutableDoubleArray.of(huge, 0, 0))
                  .build());
      assertThat(verdict.holds()).isFalse();
      assertThat(verdict.bound()).isEqualTo(1);
    }
  }

  private static double[] forged(Problem problem, SplittableRandom random) {
    int[] exponents = {
      -1074, -1070, -1022, -500, 0, 50, 57, 1020, 1023, random.nextInt(-1074, 1023)
    };
    int[] chosen = random.ints(2, 0, exponents.length).map(i -> exponents[i]).toArray();
    return problem.network().links().stream()
        .mapToDouble(
            link ->
                Math.min(
                    problem.objective() == Objective.UPGRADE
                        ? link.upgradeCost()
                        : Double.MAX_VALUE,
                    random.nextInt(5) == 0
                        ? 0
                        : Math.scalb(1 + random.nextDouble(), chosen[random.nextInt(2)])))
        .toArray();
  }

  private static double exactBound(Problem problem, double[] length) {
    List<Link> links = problem.network().links();
    BigDecimal volume = BigDecimal.ZERO;
    for (int e = 0; e < length.length; e++) {
      volume =
          volume.add(new BigDecimal(length[e]).multiply(new BigDecimal(links.get(e).capacity())));
    }
    BigDecimal travel = BigDecimal.ZERO;
    BigDecimal shortfall = BigDecimal.ZERO;
    for (Demand demand : problem.demands()) {
      BigDecimal distance = bellmanFord(problem, length, demand);
      BigDecimal lacking = BigDecimal.ONE.subtract(distance).max(BigDecimal.ZERO);
      if (Double.isFinite(demand.amount())) {
        travel = travel.add(distance.multiply(new BigDecimal(demand.amount())));
        shortfall = shortfall.add(lacking.multiply(new BigDecimal(demand.amount())));
      } else if (lacking.signum() > 0) {
        return POSITIVE_INFINITY;
      }
    }
    return switch (problem.objective()) {
      case CONCURRENT ->
          travel.signum() == 0 ? POSITIVE_INFINITY : volume.divide(travel, PRECISE).doubleValue();
      case CONGESTION -> volume.signum() == 0 ? 0 : travel.divide(volume, PRECISE).doubleValue();
      case MAX_FLOW -> volume.add(shortfall).doubleValue();
      default -> travel.subtract(volume).doubleValue();
    };
  }

  private static BigDecimal bellmanFord(Problem problem, double[] length, Demand demand) {
    Map<Integer, BigDecimal> distance = new HashMap<>(Map.of(demand.source(), BigDecimal.ZERO));
    for (int pass = 0; pass < problem.network().nodes().size(); pass++) {
      for (int e = 0; e < length.length; e++) {
        Link link = problem.network().links().get(e);
        BigDecimal step =
            new BigDecimal(length[e])
                .add(new BigDecimal(problem.objective() == Objective.MIN_COST ? link.cost() : 0));
        for (Link way : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
          if (distance.containsKey(way.source())) {
            distance.merge(way.target(), distance.get(way.source()).add(step), BigDecimal::min);
          }
        }
      }
    }
    return distance.get(demand.target());
  }

  /** The second demand has a wide link of its own, and is cut to the first one's share. */
  @ParameterizedTest
  @CsvSource({"0, no length", "1e-12, has room"})
  void aDemandCannotBeListedInALevelThatDoesNotHoldIt(double length, String fault) {
    Network network = Network.of(4, List.of(Link.directed(0, 1, 2), Link.directed(2, 3, 500)));
    Solution padded =
        Solution.builder(
                Problem.of(
                    network, List.of(new Demand(0, 1, 40), new Demand(2, 3, 40)), Objective.FAIR))
            .status(Status.CERTIFIED)
            .epsilon(0.01)
            .value(0.05)
            .bound((2 + 500 * length) / (40 + 40 * length))
            .routing(k -> List.of(new PathFlow(2, ImmutableIntArray.of(k))))
            .loads(ImmutableDoubleArray.of(2, 2))
            .levels(
                List.of(
                    new FairLevel(
                        0.05,
                        ImmutableIntArray.of(0, 1),
                        ImmutableIntArray.of(0, 1),
                        ImmutableDoubleArray.of(1, length))))
            .build();
    assertThat(Verifier.verify(padded).faults()).first().asString().contains("demand 1", fault);
  }

  /** An overflow within the tolerance is free, but a length charges for it. */
  @Test
  void aBoundAboveTheValueIsRejectedAndNeverGiven() {
    Problem problem =
        Problem.of(
            Network.of(2, List.of(Link.directed(0, 1, 1e12))),
            List.of(new Demand(0, 1, 1e12 + 256)),
            Objective.UPGRADE);
    Solution honest = Flowpack.solve(problem);
    assertThat(Verifier.verify(honest).faults()).isEmpty();
    assertThat(honest.bound()).isLessThanOrEqualTo(honest.value());
    Solution crossed =
        honest.toBuilder()
            .status(Status.FEASIBLE)
            .bound(256)
            .lengths(ImmutableDoubleArray.of(1))
            .build();
    assertThat(Verifier.verify(crossed).faults()).singleElement().asString().contains("wrong side");
  }
}
