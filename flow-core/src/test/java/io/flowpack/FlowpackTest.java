package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.Step;
import io.flowpack.model.UnroutableDemandException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FlowpackTest {
  /** Two routes from a to d, of capacity 2 and 3. */
  private static Graph<String, DefaultWeightedEdge> diamond() {
    Graph<String, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(graph, "a", "b", 2);
    Graphs.addEdgeWithVertices(graph, "d", "b", 9);
    Graphs.addEdgeWithVertices(graph, "a", "c", 9);
    Graphs.addEdgeWithVertices(graph, "c", "d", 3);
    return graph;
  }

  private static Problem large(Objective objective) {
    return IntStream.range(0, 100)
        .mapToObj(seed -> RandomProblems.connected(seed, objective, 400, 1))
        .filter(
            p ->
                p.demands().size() > 600
                    && p.network().links().size() > 3 * p.network().nodes().size())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void answersInTheUsersOwnVerticesAndEdges() {
    Graph<String, DefaultWeightedEdge> graph = diamond();
    String before = graph.toString();
    GraphSolution<String, DefaultWeightedEdge> plan =
        Flowpack.on(graph, graph::getEdgeWeight)
            .demand("a", "d", 4)
            .solve(Options.defaults().withEpsilon(1e-6));
    assertThat(plan.value()).isCloseTo(1.25, within(1e-5));
    assertThat(plan.routes(0))
        .extracting(route -> route.path().getVertexList())
        .containsExactlyInAnyOrder(List.of("a", "b", "d"), List.of("a", "c", "d"));
    assertThat(plan.load(graph.getEdge("c", "d"))).isCloseTo(3, within(1e-4));
    assertThat(plan.length(graph.getEdge("a", "b")))
        .isGreaterThan(1000 * plan.length(graph.getEdge("a", "c")));
    assertThat(graph.toString()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"SHARED, 2.5", "DUPLEX, 5"})
  void theLinkModelDecidesWhetherDirectionsCompete(LinkModel model, double factor) {
    Graph<String, DefaultWeightedEdge> graph = diamond();
    GraphSolution<String, DefaultWeightedEdge> plan =
        Flowpack.on(graph, graph::getEdgeWeight)
            .links(model)
            .demand("a", "d", 1)
            .demand("d", "a", 1)
            .solve();
    Certificates.assertBrackets(plan.solution(), factor, model);
    assertThat(plan.utilization(graph.getEdge("a", "b"))).isCloseTo(1, within(0.03));
  }

  @Test
  void namesADemandWithNoPath() {
    Graph<String, DefaultWeightedEdge> graph = diamond();
    assertThatThrownBy(
            () -> Flowpack.on(graph, edge -> 1).transit(v -> false).demand("a", "d", 1).solve())
        .isInstanceOf(UnroutableDemandException.class)
        .hasMessage("the demand from a to d has no path");
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void threadCountChangesNothing(Objective objective) {
    Problem problem =
        RandomProblems.scaled(large(objective), objective == Objective.MIN_COST ? 0.02 : 1);
    Solution one = Flowpack.solve(problem, Options.defaults().withThreads(1));
    Solution five = Flowpack.solve(problem, Options.defaults().withThreads(5));
    assertThat(five.lengths()).isEqualTo(one.lengths());
    assertThat(Certificates.allPaths(five)).isEqualTo(Certificates.allPaths(one));
  }

  @Test
  void threadCountChangesNothingWhereBalancingOverlapsPricing() {
    SplittableRandom random = new SplittableRandom(1);
    int nodes = 720;
    List<Link> links =
        IntStream.range(0, 2 * nodes)
            .mapToObj(
                i -> Link.shared(i % nodes, i < nodes ? (i + 1) % nodes : random.nextInt(nodes), 1))
            .toList();
    List<Demand> demands =
        IntStream.range(0, nodes)
            .mapToObj(v -> new Demand(v, (v + 1 + random.nextInt(nodes - 1)) % nodes, 1))
            .toList();
    Problem problem = Problem.of(Network.of(nodes, links), demands, Objective.CONCURRENT);
    Solution one = Flowpack.solve(problem, Options.defaults().withEpsilon(0.1).withThreads(1));
    Solution three = Flowpack.solve(problem, Options.defaults().withEpsilon(0.1).withThreads(3));
    Certificates.assertCertified(three, "three threads");
    assertThat(Certificates.allPaths(three)).isEqualTo(Certificates.allPaths(one));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void interruptionReturnsTheBestSoFarWithItsTrueGap(Method method) {
    Options options =
        Options.defaults()
            .withMethod(method)
            .withEpsilon(1e-9)
            .withListener(progress -> Thread.currentThread().interrupt());
    Solution solution = Flowpack.solve(large(Objective.CONCURRENT), options);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.stoppedEarly()).isTrue();
    assertThat(solution.bound()).isFinite();
    Certificates.assertHolds(solution, method);
  }

  @Test
  void aTimeLimitBeforeAnyRoutingGivesUnknown() {
    Solution solution =
        Flowpack.solve(
            large(Objective.CONGESTION), Options.defaults().withTimeLimit(Duration.ofNanos(1)));
    assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
    Certificates.assertHolds(solution, "unknown");
  }

  @Test
  void packingWarnsOfAVeryLongRun() {
    List<String> notices = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onStep(Step step) {}

          @Override
          public void onNotice(String message) {
            notices.add(message);
            Thread.currentThread().interrupt();
          }
        };
    Flowpack.solve(
        large(Objective.CONCURRENT),
        Options.defaults().withMethod(Method.PACKING).withEpsilon(1e-3).withListener(listener));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(notices).singleElement().asString().contains("very long", "tuned");
  }

  @ParameterizedTest
  @EnumSource(names = "FAIR", mode = EnumSource.Mode.EXCLUDE)
  void aWarmStartSolvesTheChangedProblem(Objective objective) {
    for (int seed = 0; seed < 60; seed++) {
      Problem before = RandomProblems.connected(seed, objective, 7, 2);
      SplittableRandom random = new SplittableRandom(seed);
      List<Demand> demands =
          new ArrayList<>(
              before.demands().stream()
                  .map(d -> d.withAmount(d.amount() * random.nextDouble(0.7, 1.3)))
                  .toList());
      if (seed % 2 == 0) {
        demands.add(0, new Demand(1, 2, 1));
      }
      List<Link> links =
          before.network().links().stream()
              .map(link -> link.withCapacity(link.capacity() * random.nextDouble(0.8, 2)))
              .toList();
      Problem after = Problem.of(before.network().withLinks(links), demands, objective);
      Certificates.assertBrackets(
          Flowpack.solveFrom(Flowpack.solve(before), after, Options.defaults()),
          ArcProgram.optimum(after),
          seed);
    }
  }

  @Test
  void refusesWhatMakesNoSenseWithTheReason() {
    Network network = Network.of(2, List.of(Link.directed(0, 1, 1)));
    List<Demand> half = List.of(new Demand(0, 1, 0.5));
    assertThatThrownBy(() -> Problem.of(network, half, Objective.MAX_FLOW, FlowKind.INTEGRAL))
        .hasMessageContaining("needs whole demands");
    assertThatThrownBy(() -> Problem.of(network, half, Objective.CONCURRENT, FlowKind.UNSPLITTABLE))
        .hasMessageContaining("use the objective congestion");
    assertThatThrownBy(
            () ->
                Flowpack.solve(
                    Problem.of(network, half, Objective.MIN_COST),
                    Options.defaults().withMethod(Method.PACKING)))
        .hasMessageContaining("use the tuned method");
    assertThatThrownBy(() -> Link.directed(0, 1, Double.NaN))
        .hasMessage("capacity must be zero or more, but is NaN");
  }
}
