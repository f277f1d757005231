package io.flowpack.planning;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.math.BigIntegerMath;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathProgram;
import io.flowpack.RandomProblems;
import io.flowpack.internal.check.Replay;
import io.flowpack.model.Component;
import io.flowpack.model.Deadline;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Status;
import io.flowpack.model.Uptime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Multigraph;
import org.junit.jupiter.api.Test;

/** Availability, against a list of all states with a linear program for each. */
class AvailabilityTest {
  private static final int RUNS = Integer.getInteger("soak", 1000) / 8;
  private static final Options OPTIONS = Options.defaults().withThreads(1);

  private record Drawn(Study study, List<Component> components, Rerouting rerouting) {}

  private static Optional<Drawn> drawn(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        seed % 2 == 0
            ? RandomProblems.irregular(seed, Objective.CONGESTION, 1)
            : RandomProblems.connected(seed, Objective.CONGESTION, 6, 1);
    Rerouting rerouting = seed % 3 == 0 ? Rerouting.ECMP : Rerouting.OPTIMAL;
    Network network =
        problem
            .network()
            .withLinks(
                Lists.transform(
                    problem.network().links(),
                    link ->
                        link.withCapacity(Math.min(50, link.capacity()))
                            .withCost(1 + Math.floor(link.cost()))));
    problem = problem.withNetwork(network);
    if (rerouting == Rerouting.OPTIMAL && seed % 5 == 0) {
      problem =
          problem.withTraits(
              Collections.nCopies(problem.demands().size(), DemandTraits.NONE.withMaxHops(3)));
    }
    if (!Connectivity.unreachableDemands(problem).isEmpty()) {
      return Optional.empty();
    }
    Period period =
        Period.of(problem).dividedBy(PathProgram.optimum(problem) / random.nextDouble(0.15, 0.8));
    List<Scenario> circuits = Scenarios.circuits(network);
    List<Component> components = new ArrayList<>();
    Scenarios.sample(circuits, 5, seed)
        .forEach(
            circuit ->
                components.add(
                    circuit.asComponent(
                        FailureKind.CIRCUITS, Math.pow(0.3, random.nextInt(1, 5)))));
    components.add(
        Scenarios.nodes(network).get(0).asComponent(FailureKind.NODES, random.nextInt(2) * 0.002));
    components.add(
        Scenarios.groups(network, Map.of("duct", List.of(0, network.links().size() - 1)))
            .get(0)
            .asComponent(FailureKind.GROUPS, 0.01));
    return Optional.of(
        new Drawn(
            Study.of(
                network,
                seed % 4 == 1
                    ? List.of(period, period.keeping(k -> k == 0).dividedBy(0.5))
                    : List.of(period)),
            components,
            rerouting));
  }

  private static double enumerated(
      Network network, Drawn drawn, BiPredicate<Problem, Rerouting> fits) {
    double share = 0;
    for (int state = 0; state < 1 << drawn.components.size(); state++) {
      List<Link> links = new ArrayList<>(network.links());
      double chance = 1;
      for (int c = 0; c < drawn.components.size(); c++) {
        Component component = drawn.components.get(c);
        boolean down = (state >> c & 1) == 1;
        chance *= down ? component.unavailability() : 1 - component.unavailability();
        component.links().stream()
            .filter(e -> down)
            .forEach(
                e -> links.set(e, links.get(e).withCapacity(0).withUpgradeCost(POSITIVE_INFINITY)));
      }
      for (Period period : drawn.study.periods()) {
        share +=
            chance > 0
                    && fits.test(
                        period.on(
                            network.withLinks(links), Objective.CONGESTION, FlowKind.FRACTIONAL),
                        drawn.rerouting)
                ? chance
                : 0;
      }
    }
    return share / drawn.study.periods().size();
  }

  private static boolean connects(Problem problem, Predicate<Link> usable) {
    return IntStream.range(0, problem.demands().size())
        .noneMatch(
            k ->
                PathProgram.paths(problem, k, e -> usable.test(problem.network().links().get(e)))
                    .isEmpty());
  }

  private static boolean fits(Problem problem, Rerouting rerouting) {
    if (!connects(problem, link -> link.capacity() > 0)) {
      return false;
    }
    Replay replay = new Replay(problem.network(), e -> true);
    replay.forward(problem.demands());
    return (rerouting == Rerouting.ECMP
            ? replay.peak(problem.network())
            : PathProgram.optimum(problem))
        <= 1 + 1e-6;
  }

  @Test
  void theLimitsEncloseTheEnumerationAndCloseOnIt() {
    for (int seed = 0; seed < RUNS; seed++) {
      for (Drawn drawn : drawn(seed).stream().toList()) {
        double right = enumerated(drawn.study.network(), drawn, AvailabilityTest::fits);
        for (double gap : new double[] {0.1, 1e-8}) {
          Availability found =
              Availability.of(
                  drawn.study, drawn.components, drawn.rerouting, OPTIONS.withEpsilon(gap));
          assertThat(right)
              .as("seed %s", seed)
              .isBetween(found.atLeast() - 1e-14, found.atMost() + 1e-14);
          assertThat(found.status()).as("seed %s", seed).isEqualTo(Status.CERTIFIED);
          assertThat(found.atMost() - found.atLeast())
              .isLessThanOrEqualTo(gap * (1 - right) + 1e-14);
          assertThat(found.causes().stream().mapToDouble(Availability.Cause::share).sum())
              .isCloseTo(1 - found.atMost(), within(1e-9));
        }
      }
    }
  }

  @Test
  void aPlanReachesItsTargetOrCutsRuleItOut() {
    Multiset<String> seen = HashMultiset.create();
    for (int seed = 0; seed < RUNS; seed++) {
      for (Drawn drawn : drawn(seed).stream().toList()) {
        double target = new double[] {0.7, 0.9, 0.99, 0.999}[seed / 2 % 4];
        double ceiling =
            enumerated(
                drawn.study.network(),
                drawn,
                (problem, rerouting) ->
                    connects(
                        problem,
                        link ->
                            link.capacity() > 0
                                || (rerouting == Rerouting.OPTIMAL
                                    && Double.isFinite(link.upgradeCost()))));
        Supplier<Plan> planning =
            () ->
                Plan.forAvailability(
                    drawn.study,
                    drawn.components,
                    target,
                    Catalog.asListed(),
                    drawn.rerouting,
                    OPTIONS);
        if (ceiling < target - 1e-9) {
          assertThatThrownBy(planning::get)
              .isInstanceOfSatisfying(
                  NoPlanException.class,
                  impossible -> {
                    // The message rounds up, and keeps three digits of the downtime.
                    double stated =
                        Double.parseDouble(
                                impossible
                                    .getMessage()
                                    .replaceAll(".* limit it to (\\S+)%.*", "$1"))
                            / 100;
                    assertThat(stated).isBetween(ceiling - 1e-14, target + 0.01 * (1 - ceiling));
                  });
          seen.add("impossible");
        } else if (ceiling > target + 1e-9) {
          Plan plan = planning.get();
          assertThat(plan.verify(OPTIONS).faults()).as("seed %s", seed).isEmpty();
          assertThat(plan.uptime().orElseThrow().atLeast())
              .as("seed %s", seed)
              .isBetween(target, enumerated(plan.network(), drawn, AvailabilityTest::fits));
          seen.add(plan.purchases().isEmpty() ? "free" : "bought");
        }
      }
    }
    assertThat(seen.elementSet()).hasSize(3);
  }

  /** Some parallel circuits of capacity 1, of which the demand needs so many. */
  private static GraphStudy<String, DefaultEdge> parallel(int circuits, double needed) {
    Graph<String, DefaultEdge> graph = new Multigraph<>(DefaultEdge.class);
    IntStream.range(0, circuits).forEach(i -> Graphs.addEdgeWithVertices(graph, "a", "b"));
    return GraphStudy.of(Flowpack.on(graph, edge -> 1).demand("a", "b", needed));
  }

  private static double atMostDown(int circuits, int down, double chance) {
    return IntStream.rangeClosed(0, down)
        .mapToDouble(
            k ->
                BigIntegerMath.binomial(circuits, k).doubleValue()
                    * Math.pow(chance, k)
                    * Math.pow(1 - chance, circuits - k))
        .sum();
  }

  @Test
  void aStateThatIsExactlyFullFits() {
    GraphStudy<String, DefaultEdge> three = parallel(3, 2);
    Availability found =
        Availability.of(
            three.toStudy(), three.circuitsDown(edge -> 0.1), Rerouting.OPTIMAL, OPTIONS);
    assertThat(found.estimate()).isCloseTo(0.972, within(1e-12));
    assertThat(found.causes()).hasSize(3).noneMatch(Availability.Cause::cutsOff);
  }

  @Test
  void aWideIntervalHasAnEstimateFromSampling() {
    GraphStudy<String, DefaultEdge> many = parallel(40, 37.5);
    Availability found =
        Availability.of(
            many.toStudy(),
            many.circuitsDown(edge -> 0.05),
            Rerouting.ECMP,
            OPTIONS.withEpsilon(0.9));
    double right = atMostDown(40, 2, 0.05);
    assertThat(right).isStrictlyBetween(found.atLeast(), found.atMost());
    assertThat(found.estimate()).isCloseTo(right, within((found.atMost() - found.atLeast()) / 10));
  }

  @Test
  void drawnStatesFollowTheirChances() {
    GraphStudy<String, DefaultEdge> many = parallel(14, 10.5);
    List<Component> components = many.circuitsDown(edge -> 0.2);
    double mean =
        IntStream.range(0, 60)
            .mapToDouble(
                seed ->
                    Availability.of(
                            many.toStudy(),
                            components,
                            Rerouting.ECMP,
                            OPTIONS.withEpsilon(0.9).withSeed(seed))
                        .estimate())
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(atMostDown(14, 3, 0.2), within(0.005));
  }

  @Test
  void aVertexThatIsDownCutsItsOwnDemandsOff() {
    GraphStudy<String, DefaultEdge> two = parallel(2, 1);
    Availability found =
        Availability.of(
            two.toStudy(),
            two.verticesDown(vertex -> vertex.equals("b") ? 0.25 : 0),
            Rerouting.OPTIMAL,
            OPTIONS);
    assertThat(found.causes())
        .containsExactly(
            new Availability.Cause(new Scenario("node b", ImmutableIntArray.of(0, 1)), true, 0.25));
    assertThat(found.disconnections()).containsExactly(new Availability.Disconnection(0, 1, 0.25));
    assertThat(found.downtimeByComponent().toArray()).containsExactly(0, 0.25);
  }

  @Test
  void aSearchThatIsStoppedKeepsTrueLimits() {
    GraphStudy<String, DefaultEdge> many = parallel(30, 24.5);
    Deadline deadline = Deadline.none();
    Availability found =
        Availability.of(
            many.toStudy(),
            many.circuitsDown(edge -> 0.1),
            Rerouting.OPTIMAL,
            OPTIONS
                .withDeadline(deadline)
                .withListener(
                    step -> {
                      if (step.total().isEmpty() && step.progress().iteration() > 500) {
                        deadline.cancel();
                      }
                    }));
    assertThat(found.status()).isEqualTo(Status.FEASIBLE);
    assertThat(atMostDown(30, 5, 0.1)).isBetween(found.atLeast(), found.atMost());
  }

  @Test
  void aForgedAvailabilityIsRejected() {
    GraphStudy<String, DefaultEdge> three = parallel(3, 2.5);
    Plan plan =
        Plan.forAvailability(
            three.toStudy(),
            three.circuitsDown(edge -> 0.1),
            0.97,
            Catalog.asListed(),
            Rerouting.OPTIMAL,
            OPTIONS);
    Uptime right = plan.uptime().orElseThrow();
    assertThat(right.atLeast()).isCloseTo(0.972, within(1e-9));
    assertThat(plan.claim().value()).isCloseTo(0.75, within(0.008));
    assertThat(plan.verify(OPTIONS).faults()).isEmpty();
    for (ImmutableIntArray more :
        List.of(
            ImmutableIntArray.of(0),
            ImmutableIntArray.of(0, 0),
            ImmutableIntArray.of(0, 1),
            ImmutableIntArray.of(3))) {
      ImmutableList<ImmutableIntArray> states =
          ImmutableList.<ImmutableIntArray>builder().addAll(right.states()).add(more).build();
      assertThat(
              plan.withUptime(new Uptime(0.97, 0.973, right.components(), states))
                  .verify(OPTIONS)
                  .holds())
          .as("%s", more)
          .isFalse();
    }
    assertThat(
            plan.withUptime(new Uptime(0.98, right.atLeast(), right.components(), right.states()))
                .verify(OPTIONS)
                .holds())
        .isFalse();
    assertThat(
            plan.withUptime(
                    new Uptime(
                        0.97, right.atLeast(), three.circuitsDown(edge -> 0.11), right.states()))
                .verify(OPTIONS)
                .holds())
        .isFalse();
  }
}
