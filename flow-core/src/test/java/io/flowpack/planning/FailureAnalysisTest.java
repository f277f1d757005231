package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.ArcProgram;
import io.flowpack.Certificates;
import io.flowpack.Options;
import io.flowpack.RandomProblems;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailureAnalysisTest {
  private static FailureAnalysis analysis(Problem problem, int threads) {
    return FailureAnalysis.of(
        problem.network(), problem.demands(), Options.defaults().withThreads(threads));
  }

  @Test
  void everyScenarioAgreesWithAnLpSolver() {
    for (int seed = 0; seed < 25; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.CONGESTION, 7, 2);
      FailureAnalysis analysis = analysis(problem, 1);
      for (Scenario scenario :
          Iterables.concat(
              Scenarios.circuits(problem.network()), Scenarios.nodes(problem.network()))) {
        Evaluation evaluation = analysis.evaluate(scenario);
        List<Link> left =
            IntStream.range(0, problem.network().links().size())
                .filter(e -> !scenario.failedLinks().contains(e))
                .mapToObj(problem.network().links()::get)
                .toList();
        Problem failed =
            Problem.of(problem.network().withLinks(left), problem.demands(), Objective.CONGESTION);
        ImmutableIntArray lost = Connectivity.unreachableDemands(failed);
        List<Demand> rest =
            IntStream.range(0, problem.demands().size())
                .filter(k -> !lost.contains(k))
                .mapToObj(problem.demands()::get)
                .toList();
        ScenarioResult result = evaluation.result();
        assertThat(result.lostDemand())
            .isCloseTo(
                lost.stream().mapToDouble(k -> problem.demands().get(k).amount()).sum(),
                within(1e-9));
        double optimum = rest.isEmpty() ? 0 : ArcProgram.optimum(failed.withDemands(rest));
        assertThat(optimum)
            .as("seed %s, %s", seed, result)
            .isBetween(result.bound() * (1 - 1e-7), result.congestion() * (1 + 1e-7));
        assertThat(result.congestion()).isLessThanOrEqualTo(1.01 * result.bound());
        evaluation
            .solution()
            .ifPresent(solution -> Certificates.assertCertified(solution, scenario));
      }
    }
  }

  @Test
  void failuresAmongManyOriginsAreCertified() {
    for (int seed = 0; seed < 12; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.CONGESTION, 120, 1);
      FailureAnalysis analysis = analysis(problem, 1);
      for (Scenario scenario : Scenarios.sample(Scenarios.circuits(problem.network()), 6, seed)) {
        analysis
            .evaluate(scenario)
            .solution()
            .ifPresent(solution -> Certificates.assertCertified(solution, scenario));
      }
    }
  }

  @Test
  void aResumedSweepEndsLikeAnUnbrokenOne() {
    Problem problem = RandomProblems.connected(3, Objective.CONGESTION, 30, 1);
    List<Scenario> circuits = Scenarios.circuits(problem.network());
    FailureAnalysis analysis = analysis(problem, 3);
    FailureSweep whole = new FailureSweep(analysis.intact(), circuits);
    List<FailureSweep.Finding> stored = new ArrayList<>();
    analysis.resume(whole, stored::add);

    FailureSweep resumed = new FailureSweep(analysis.intact(), circuits);
    stored.subList(0, stored.size() / 2).forEach(resumed::add);
    assertThat(resumed.isComplete()).isFalse();
    analysis(problem, 1).resume(resumed, finding -> {});
    assertThat(resumed.results()).hasSameSizeAs(circuits).isEqualTo(whole.results());
    for (int e = 0; e < problem.network().links().size(); e++) {
      int link = e;
      double worst =
          circuits.stream()
              .mapToDouble(s -> analysis.evaluate(s).utilization(link))
              .reduce(analysis.intact().utilization(link), Math::max);
      assertThat(resumed.worstUtilization(link)).isEqualTo(worst);
      assertThat(resumed.worstScenario(link)).isEqualTo(whole.worstScenario(link));
    }
  }

  @Test
  void aLinkFailsWithItsReverseAndParallelCircuitsOneAtATime() {
    Network network =
        Network.of(
            3,
            List.of(
                Link.directed(0, 1, 1),
                Link.directed(0, 1, 1),
                Link.directed(1, 0, 1),
                Link.directed(1, 0, 1),
                Link.shared(1, 2, 1)));
    List<Scenario> circuits = Scenarios.circuits(network);
    assertThat(circuits)
        .containsExactly(
            new Scenario("0-1", ImmutableIntArray.of(0, 2)),
            new Scenario("0-1 #2", ImmutableIntArray.of(1, 3)),
            new Scenario("1-2", ImmutableIntArray.of(4)));
    assertThat(Scenarios.pairs(circuits))
        .extracting(Scenario::name)
        .containsExactly("0-1 + 0-1 #2", "0-1 + 1-2", "0-1 #2 + 1-2");
    assertThat(Scenarios.groups(network, Map.of("duct", List.of(0, 4))))
        .containsExactly(new Scenario("duct", ImmutableIntArray.of(0, 2, 4)));
    assertThat(Scenarios.sample(circuits, 2, 7))
        .hasSize(2)
        .doesNotHaveDuplicates()
        .isEqualTo(Scenarios.sample(circuits, 2, 7));
  }
}
