package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.RandomProblems;
import io.flowpack.internal.check.Replay;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IgpTuningTest {
  private static final Options OPTIONS = Options.defaults().withEpsilon(1e-3);

  private static Problem small(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    for (int[] ends : new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {1, 3}}) {
      links.add(
          Link.shared(ends[0], ends[1], 1 + random.nextInt(5)).withCost(1 + random.nextInt(3)));
    }
    return Problem.of(
        Network.of(4, links),
        IntStream.range(0, 4)
            .mapToObj(k -> new Demand(k, (k + 1 + random.nextInt(3)) % 4, 1 + random.nextInt(5)))
            .toList(),
        Objective.CONGESTION);
  }

  private static double peak(
      Network network, List<Demand> demands, IntFunction<ImmutableIntArray> via) {
    Replay replay = new Replay(network, e -> true);
    replay.forward(Replay.steered(Period.of("", demands), via));
    return replay.peak(network);
  }

  private static double peak(Problem problem, List<Integer> weights) {
    Network network = problem.network();
    return peak(
        network.withTraits(Lists.transform(weights, weight -> LinkTraits.NONE.withWeight(weight))),
        problem.demands(),
        k -> ImmutableIntArray.of());
  }

  @Test
  void weightsMatchBruteForceAndEachChangePays() {
    for (int seed = 0; seed < 6; seed++) {
      Problem problem = small(seed);
      double least =
          Lists.cartesianProduct(Collections.nCopies(6, List.of(1, 2, 3))).stream()
              .mapToDouble(weights -> peak(problem, weights))
              .min()
              .orElseThrow();
      IgpTuning tuning = IgpTuning.of(Study.of(problem), IgpRules.weights(3), OPTIONS);
      assertThat(tuning.verify().faults()).isEmpty();
      assertThat(tuning.claim().congestion())
          .as("seed %s", seed)
          .isCloseTo(least, withinPercentage(0.1));
      for (int e : tuning.changedLinks().toArray()) {
        List<Integer> undone =
            new ArrayList<>(Lists.transform(tuning.links(), IgpTuning.LinkSetting::weight));
        undone.set(e, tuning.links().get(e).startWeight());
        assertThat(peak(problem, undone)).isGreaterThan(tuning.claim().congestion());
      }
    }
  }

  @Test
  void waypointsMatchBruteForce() {
    for (int seed = 0; seed < 6; seed++) {
      Problem problem = small(seed);
      double least =
          Lists.cartesianProduct(Collections.nCopies(4, List.of(0, 1, 2, 3))).stream()
              .mapToDouble(
                  via ->
                      peak(
                          problem.network(),
                          problem.demands(),
                          k -> ImmutableIntArray.of(via.get(k))))
              .min()
              .orElseThrow();
      IgpTuning tuning = IgpTuning.of(Study.of(problem), IgpRules.waypoints(1), OPTIONS);
      assertThat(tuning.verify().faults()).isEmpty();
      assertThat(tuning.changedLinks().asList()).isEmpty();
      assertThat(tuning.claim().congestion())
          .as("seed %s", seed)
          .isCloseTo(least, withinPercentage(0.1));
    }
  }

  @Test
  void keepsToItsRulesInEveryScenarioAndIsNeverWorse() {
    for (int seed = 0; seed < 10; seed++) {
      Study study = RandomStudies.of(seed, false);
      IgpTuning tuning =
          IgpTuning.of(
              study,
              IgpRules.weights(9).withSymmetry().withWaypoints(2).withMaxChanges(2),
              OPTIONS.withEpsilon(0.05));
      assertThat(tuning.verify().faults()).as("seed %s", seed).isEmpty();
      assertThat(tuning.claim().congestion())
          .isBetween(tuning.claim().bound() * (1 - 1e-9), tuning.claim().before());
      assertThat(tuning.changedLinks().length()).isLessThanOrEqualTo(2);
      assertThat(tuning.steered())
          .hasSizeLessThanOrEqualTo(2)
          .allMatch(steering -> steering.via().length() <= 2);
      assertThat(Scenarios.circuits(study.network()))
          .allMatch(
              circuit ->
                  circuit.failedLinks().stream()
                          .map(e -> tuning.links().get(e).weight())
                          .filter(weight -> weight <= 9)
                          .distinct()
                          .count()
                      == 1);
    }
  }

  @Test
  void repeatsFromItsSeedOnAnyThreads() {
    IgpRules rules = IgpRules.weights().withWaypoints(1);
    IgpTuning alone = IgpTuning.of(Study.of(small(1)), rules, OPTIONS.withThreads(1));
    IgpTuning shared = IgpTuning.of(Study.of(small(1)), rules, OPTIONS.withThreads(3));
    assertThat(shared.links()).isEqualTo(alone.links());
    assertThat(shared.demands()).isEqualTo(alone.demands());
  }

  @Test
  void forgedFiguresAreRejected() {
    IgpTuning tuning =
        IgpTuning.of(Study.of(small(2)), IgpRules.weights(), OPTIONS.withEpsilon(0.5));
    IgpTuning.Claim claim = tuning.claim();
    IgpTuning.Claim forged =
        new IgpTuning.Claim(
            2 * claim.before(),
            claim.congestion() / 2,
            2 * claim.bound(),
            claim.boundScenario(),
            claim.lengths());
    assertThat(
            IgpTuning.stated(tuning.study(), forged, tuning.links(), tuning.demands())
                .verify()
                .faults())
        .hasSize(3);
  }

  @Test
  void ecmpUnderFailureEqualsAFreshReplay() {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.CONGESTION, 15, 1);
      Network network = problem.network();
      FailureAnalysis analysis =
          FailureAnalysis.of(Study.of(problem), Rerouting.ECMP, Options.defaults());
      for (Scenario failure :
          Iterables.concat(Scenarios.circuits(network), Scenarios.nodes(network))) {
        Replay replay = new Replay(network, e -> !failure.failedLinks().contains(e));
        replay.forward(problem.demands());
        Evaluation evaluation = analysis.evaluate(failure);
        for (int e = 0; e < replay.load.length; e++) {
          assertThat(evaluation.utilization(e))
              .as("seed %s", seed)
              .isCloseTo(network.links().get(e).utilization(replay.load[e]), within(1e-9));
        }
      }
    }
  }
}
