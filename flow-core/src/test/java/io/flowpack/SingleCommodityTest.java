package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.certificate.Verifier;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The exact solvers, against an LP and at sizes where their trees and labels are stirred. */
class SingleCommodityTest {
  @Test
  void minimumLoadsAndCreditsGiveTheOptimumOrAProofThatThereIsNone() {
    int infeasible = 0;
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = forced(new SplittableRandom(seed));
      Solution solution = Flowpack.solve(problem);
      double optimum = optimum(problem);
      Certificates.assertHolds(solution, seed);
      if (Double.isNaN(optimum)) {
        infeasible++;
        assertThat(solution.status()).as("seed %s", seed).isEqualTo(Status.INFEASIBLE);
      } else {
        Certificates.assertCertified(solution, seed);
        assertThat(solution.value()).as("seed %s", seed).isCloseTo(optimum, within(1e-6));
        assertThat(Verifier.verify(solution.toBuilder().bound(optimum + 1).build()).holds())
            .isFalse();
        assertThat(
                Verifier.verify(
                        solution.toBuilder()
                            .status(Status.INFEASIBLE)
                            .value(Double.NaN)
                            .bound(Double.NaN)
                            .build())
                    .holds())
            .isFalse();
      }
    }
    assertThat(infeasible).isBetween(20, 250);
  }

  @ParameterizedTest
  @EnumSource(names = {"MAX_FLOW", "MIN_COST"})
  void largerNetworksAreSolvedExactly(Objective objective) {
    for (int seed = 0; seed < 200; seed++) {
      Problem many = RandomProblems.connected(seed, Objective.CONCURRENT, 300, 6);
      List<Demand> one = List.of(many.demands().get(0).withAmount(POSITIVE_INFINITY));
      Solution solution = Flowpack.solve(Problem.of(many.network(), one, Objective.MAX_FLOW));
      if (objective == Objective.MIN_COST) {
        solution =
            Flowpack.solve(
                Problem.of(
                    many.network(),
                    List.of(one.get(0).withAmount(solution.value() * (seed % 2 == 0 ? 1 : 0.7))),
                    objective));
      }
      Certificates.assertCertified(solution, seed);
      assertThat(solution.gap()).as("seed %s", seed).isLessThan(1e-8);
    }
  }

  private static Problem forced(SplittableRandom random) {
    int nodes = random.nextInt(2, 7);
    List<Link> links = new ArrayList<>();
    List<LinkTraits> traits = new ArrayList<>();
    for (int e = 0; e < 4 * nodes; e++) {
      int cost = e == 0 ? -1 : random.nextInt(-4, 9);
      int minimum = random.nextInt(6) == 0 ? random.nextInt(4) : 0;
      links.add(
          Link.directed(random.nextInt(nodes), random.nextInt(nodes), minimum + random.nextInt(6))
              .withCost(Math.max(0, cost)));
      traits.add(LinkTraits.NONE.withMinimumLoad(minimum).withCredit(Math.max(0, -cost)));
    }
    return Problem.of(
        Network.of(nodes, links).withTraits(traits),
        random.nextInt(4) == 0 ? List.of() : List.of(new Demand(0, 1, random.nextInt(1, 6))),
        Objective.MIN_COST);
  }

  private static double optimum(Problem problem) {
    Network network = problem.network();
    LinearProgram program = new LinearProgram();
    double amount = problem.demands().stream().mapToDouble(Demand::amount).sum();
    List<LinearProgram.Row> balances =
        IntStream.range(1, network.nodes().size())
            .mapToObj(node -> program.equalTo(node == 1 ? amount : 0))
            .toList();
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      int flow = program.variable(network.netCost(e));
      program.atMost(link.capacity()).add(flow, 1);
      program.equalTo(network.traits(e).minimumLoad()).add(flow, 1).add(program.variable(0), -1);
      if (link.target() > 0) {
        balances.get(link.target() - 1).add(flow, 1);
      }
      if (link.source() > 0) {
        balances.get(link.source() - 1).add(flow, -1);
      }
    }
    return program.exactMinimum();
  }
}
