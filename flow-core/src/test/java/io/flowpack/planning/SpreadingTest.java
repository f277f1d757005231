package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.RandomProblems;
import io.flowpack.cluster.Cluster;
import io.flowpack.model.Component;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpreadingTest {
  /** Sends everything through bytes, as a real cluster does, and returns results in reverse. */
  private static final class Serializing implements Cluster {
    int tasks;
    int held;

    private static final class Handle<T extends Serializable> implements Shared<T> {
      private static final long serialVersionUID = 1;
      private final T value;
      private final transient Serializing owner;

      Handle(T value, Serializing owner) {
        this.value = value;
        this.owner = owner;
      }

      @Override
      public T get() {
        return value;
      }

      @Override
      public void release() {
        owner.held--;
      }
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) {
      try {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
          out.writeObject(value);
        }
        return (T)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException failed) {
        throw new AssertionError(failed);
      }
    }

    @Override
    public int slots() {
      return 1;
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
      held++;
      return new Handle<>(copy(value), this);
    }

    @Override
    public <R extends Serializable> void run(
        int count, Task<R> task, Consumer<R> results, BooleanSupplier shouldStop) {
      Task<R> sent = copy(task);
      IntStream.range(0, count).forEach(i -> results.accept(copy(sent.run(count - 1 - i))));
      tasks += count;
    }

    @Override
    public void close() {}
  }

  private static FailureSweep sweep(Study study, Rerouting rerouting, Options options) {
    FailureAnalysis analysis = FailureAnalysis.of(study, rerouting, options);
    FailureSweep sweep = analysis.newSweep();
    analysis.resume(sweep, finding -> {});
    return sweep;
  }

  private static Study pairs(int seed) {
    Problem problem = RandomProblems.connected(seed, Objective.CONGESTION, 12, 1);
    return Study.of(problem).withFailures(Scenarios.pairs(Scenarios.circuits(problem.network())));
  }

  @ParameterizedTest
  @EnumSource(Rerouting.class)
  void anAvailabilityOnAClusterIsExactlyTheOneOnThreads(Rerouting rerouting) {
    Serializing cluster = new Serializing();
    for (int seed = 0; seed < 12; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.CONGESTION, 12, 1);
      Study study = Study.of(RandomProblems.scaled(problem, 0.3 / Flowpack.solve(problem).value()));
      List<Component> components =
          Lists.transform(
              Scenarios.circuits(problem.network()),
              circuit -> circuit.asComponent(FailureKind.CIRCUITS, 0.02));
      Options options = Options.defaults().withEpsilon(0.05);
      Availability here = Availability.of(study, components, rerouting, options.withThreads(3));
      Availability there =
          Availability.of(study, components, rerouting, options.withCluster(cluster));
      assertThat(List.of(there.atLeast(), there.atMost(), there.estimate(), there.causes()))
          .isEqualTo(List.of(here.atLeast(), here.atMost(), here.estimate(), here.causes()));
    }
    assertThat(cluster.tasks).isPositive();
    assertThat(cluster.held).isZero();
  }

  @Test
  void aPlanWithBackupsOnAClusterHolds() {
    for (int seed = 0; seed < 12; seed++) {
      Problem problem = RandomProblems.connected(seed, Objective.UPGRADE, 12, 1);
      Plan plan =
          Plan.cheapest(
              Study.of(problem).withBackups(new Protection(FailureKind.NODES, true)),
              Catalog.asListed(),
              Options.defaults().withCluster(new Serializing()));
      assertThat(plan.verify(Options.defaults()).faults()).isEmpty();
      assertThat(plan.claim().status()).isEqualTo(Status.CERTIFIED);
    }
  }

  @ParameterizedTest
  @EnumSource(Rerouting.class)
  void aSweepOnAClusterIsExactlyTheOneOnThreads(Rerouting rerouting) {
    Serializing cluster = new Serializing();
    for (int seed = 0; seed < 20; seed++) {
      Study study = seed % 2 == 0 ? pairs(seed) : RandomStudies.of(seed, false);
      FailureSweep here = sweep(study, rerouting, Options.defaults());
      FailureSweep there = sweep(study, rerouting, Options.defaults().withCluster(cluster));
      assertThat(there.results()).isEqualTo(here.results());
      for (int link = 0; link < study.network().links().size(); link++) {
        assertThat(there.worstUtilization(link)).isEqualTo(here.worstUtilization(link));
        assertThat(there.fullestIn(link)).isEqualTo(here.fullestIn(link));
      }
    }
    assertThat(cluster.tasks).isPositive();
    assertThat(cluster.held).as("shared values that were never released").isZero();
  }

  @Test
  void aPlanOnAClusterHasTheSameStatusAndVerifies() {
    Serializing cluster = new Serializing();
    for (int seed = 0; seed < 30; seed++) {
      Study study = RandomStudies.of(seed, true);
      Plan plan = Plan.cheapest(study, Catalog.asListed(), Options.defaults().withCluster(cluster));
      assertThat(plan.claim().status())
          .isEqualTo(Plan.cheapest(study, Catalog.asListed(), Options.defaults()).claim().status());
      assertThat(plan.verify(Options.defaults()).faults()).as("seed %s", seed).isEmpty();
    }
    assertThat(cluster.tasks).isPositive();
    assertThat(cluster.held).as("shared values that were never released").isZero();
  }

  /** Only the two links on offer would save the demand when the direct one fails. */
  @Test
  void aClusterBoundsAnEcmpPlanForTheSameTraffic() {
    Network network =
        Network.of(
            3,
            List.of(
                Link.shared(0, 1, 8),
                Link.shared(0, 2, 0).withUpgradeCost(70),
                Link.shared(2, 1, 0).withUpgradeCost(70)));
    Study study =
        Study.of(Problem.of(network, List.of(new Demand(0, 1, 11)), Objective.UPGRADE))
            .withFailures(Scenarios.circuits(network));
    Serializing cluster = new Serializing();
    Plan plan = Plan.forEcmp(study, Catalog.asListed(), Options.defaults().withCluster(cluster));
    assertThat(plan.claim().value()).isEqualTo(3);
    assertThat(plan.claim().bound()).isCloseTo(3, withinPercentage(1));
    assertThat(plan.verify(Options.defaults()).faults()).isEmpty();
    assertThat(plan.withBestRerouting().orElseThrow().verify(Options.defaults()).faults())
        .isEmpty();
    assertThat(cluster.tasks).isPositive();
    assertThat(cluster.held).isZero();
  }

  @Test
  void theWorstFewAreThoseOfTheWholeSweep() {
    for (int seed = 0; seed < 40; seed++) {
      Study study = pairs(seed);
      List<ScenarioResult> all = sweep(study, Rerouting.OPTIMAL, Options.defaults()).results();
      WorstFailures worst =
          FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults()).worst(3);
      assertThat(worst.results()).hasSize(all.size());
      worst
          .results()
          .forEach(
              (index, result) -> {
                assertThat(result.lostDemand())
                    .isCloseTo(all.get(index - 1).lostDemand(), within(1e-9));
                assertThat(result.congestion() * (1 + 1e-9))
                    .as("no routing beats the bound")
                    .isGreaterThanOrEqualTo(all.get(index - 1).bound());
              });
      List<Double> peaks =
          all.stream().map(ScenarioResult::congestion).sorted(Comparator.reverseOrder()).toList();
      assertThat(worst.highestPeaks())
          .hasSize((int) peaks.stream().filter(peak -> peak > 0).limit(3).count());
      for (int rank = 0; rank < worst.highestPeaks().size(); rank++) {
        ScenarioResult result = worst.results().get(worst.highestPeaks().get(rank));
        assertThat(result.congestion())
            .as("seed %s", seed)
            .isCloseTo(peaks.get(rank), withinPercentage(1.01))
            .isLessThanOrEqualTo(1.01 * result.bound());
      }
    }
  }
}
