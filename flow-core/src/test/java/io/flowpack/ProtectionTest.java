package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.certificate.Verifier;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;

/** Backup paths, against a list of all pairs and the linear program over it. */
class ProtectionTest {
  private static final int RUNS = Integer.getInteger("soak", 400);
  private static final Options OPTIONS = Options.defaults().withThreads(1);
  private static final List<Objective> OBJECTIVES =
      List.of(Objective.CONCURRENT, Objective.CONGESTION, Objective.MIN_COST, Objective.UPGRADE);

  /**
   * Has one-way, parallel and empty links, closed nodes, a segment, groups and unprotected demands.
   */
  private static Problem drawn(long seed, Objective objective, int mostNodes) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 3 + random.nextInt(mostNodes - 2);
    List<Link> links = new ArrayList<>();
    List<LinkTraits> traits = new ArrayList<>();
    int sparseness = 2 + random.nextInt(7);
    boolean hasSegment = random.nextInt(5) == 0;
    for (int i = 0, count = nodes + random.nextInt(nodes + 1); i < count; i++) {
      int from = i < nodes ? i : random.nextInt(nodes);
      int to = i < nodes && random.nextInt(5) > 0 ? (i + 1) % nodes : random.nextInt(nodes);
      Link link =
          new Link(from, to, random.nextInt(12), random.nextInt(4), random.nextInt(4), false);
      Set<String> groups =
          Stream.of(
                  "out of " + from,
                  "out of " + to,
                  "beside " + from,
                  "span " + random.nextInt(1 + nodes / 2))
              .filter(name -> random.nextInt(sparseness) == 0)
              .collect(toSet());
      for (Link each :
          List.of(LinkModel.DIRECTED, LinkModel.SHARED, LinkModel.DUPLEX, LinkModel.DUPLEX)
              .get(random.nextInt(4))
              .apply(link)) {
        links.add(each);
        traits.add(
            LinkTraits.NONE
                .withSegment(hasSegment && i % 3 == 0 ? "lan" : "")
                .withRiskGroups(random.nextInt(6) > 0 ? groups : Set.of()));
      }
    }
    List<Demand> demands = new ArrayList<>();
    for (int i = 1 + random.nextInt(nodes); i > 0; i--) {
      int source = random.nextInt(nodes);
      demands.add(
          new Demand(
              source, (source + 1 + random.nextInt(nodes - 1)) % nodes, 0.5 + random.nextInt(3)));
    }
    Network network =
        Network.of(
                IntStream.range(0, nodes)
                    .mapToObj(v -> Node.of("n" + v).withTransit(random.nextInt(12) > 0))
                    .toList(),
                links)
            .withTraits(traits)
            // ResourceSoakTest has the linear program with ports.
            .withoutPorts();
    return Problem.of(network, demands, objective)
        .withTraits(
            IntStream.range(0, demands.size())
                .mapToObj(k -> DemandTraits.NONE.withProtection(k == 0 || random.nextInt(5) > 0))
                .toList())
        .withBackups(
            new Protection(
                List.of(FailureKind.values()).get(random.nextInt(3)), random.nextInt(3) > 0));
  }

  private static List<List<Integer>> routes(Problem problem, int k) {
    return problem.traits(k).backup().isPresent()
        ? AllPairs.allowed(problem, k)
        : PathProgram.paths(problem, k, new Instance(problem)::isOpen);
  }

  private static boolean isRoutable(Problem problem) {
    return IntStream.range(0, problem.demands().size())
        .noneMatch(k -> routes(problem, k).isEmpty());
  }

  @Test
  void theOracleAndTheVerifierFindTheShortestAllowedPair() {
    for (int seed = 0; seed < 5 * RUNS; seed++) {
      Problem problem = drawn(seed, Objective.CONGESTION, 9);
      SplittableRandom random = new SplittableRandom(~seed);
      Instance instance = new Instance(problem);
      double[] length = instance.graph.perLink(e -> random.nextInt(3) == 0 ? 0 : random.nextInt(9));
      double[] found = instance.distances(instance.openOnly(length));
      double travel = 0;
      for (int k = 0; k < found.length; k++) {
        double least = least(problem, k, length);
        assertThat(found[k]).as("seed %s, demand %s", seed, k).isEqualTo(least);
        travel += Double.isFinite(least) ? least * problem.demands().get(k).amount() : 0;
      }
      assertThat(
              new ScenarioCheck(problem, ImmutableIntArray.of())
                  .surplus(length, seed % 2 == 0)
                  .doubleValue())
          .as("seed %s", seed)
          .isEqualTo(travel - instance.graph.volume(length));
    }
  }

  private static double least(Problem problem, int k, double[] length) {
    return routes(problem, k).stream()
        .mapToDouble(links -> links.stream().mapToDouble(e -> length[e]).sum())
        .min()
        .orElse(POSITIVE_INFINITY);
  }

  @Test
  void closingLinksInASearchLetsNoPairShareMore() {
    for (int seed = 0; seed < 2 * RUNS; seed++) {
      Problem problem = drawn(seed, Objective.CONGESTION, 8);
      SplittableRandom random = new SplittableRandom(~seed);
      Instance instance = new Instance(problem);
      double[] length =
          instance.graph.perLink(
              e -> random.nextInt(6) == 0 ? POSITIVE_INFINITY : random.nextInt(9));
      assertThat(instance.distances(instance.openOnly(length)))
          .as("seed %s", seed)
          .containsExactly(
              IntStream.range(0, problem.demands().size())
                  .mapToDouble(k -> least(problem, k, length))
                  .toArray());
    }
  }

  @Test
  void aPairThatMustShareSomeGroupTakesTheOneThatSuitsIt() {
    List<Set<String>> groups = List.of(Set.of("ab", "ac"), Set.of("ab", "bc"), Set.of("ac", "bc"));
    for (int longest = 0; longest < 3; longest++) {
      int dear = longest;
      Network parallel =
          Network.of(
                  2,
                  IntStream.range(0, 3)
                      .mapToObj(e -> new Link(0, 1, 9, e == dear ? 5 : 1, 1, false))
                      .toList())
              .withTraits(groups.stream().map(LinkTraits.NONE::withRiskGroups).toList());
      Problem problem =
          Problem.of(parallel, List.of(new Demand(0, 1, 1)), Objective.MIN_COST)
              .withBackups(new Protection(FailureKind.GROUPS, true));
      Certificates.assertBrackets(
          Flowpack.solve(problem, OPTIONS), 2, "link " + longest + " is long");
    }
  }

  @Test
  void everyObjectiveEnclosesTheLinearProgram() {
    for (int seed = 0; seed < RUNS; seed++) {
      Problem problem = drawn(seed, OBJECTIVES.get(seed % 4), 6);
      if (!isRoutable(problem)) {
        assertThatThrownBy(() -> Flowpack.solve(problem))
            .isInstanceOf(UnroutableDemandException.class);
        continue;
      }
      Solution solution = Flowpack.solve(problem, OPTIONS.withEpsilon(seed % 3 == 0 ? 1e-4 : 1e-2));
      Certificates.assertBrackets(solution, PathProgram.optimum(problem), "seed " + seed);
      assertWorkingPathsAreShorter(solution);
      Bottlenecks.of(solution)
          .relief(OPTIONS)
          .ifPresent(relief -> Certificates.assertHolds(relief.after(), relief));
    }
  }

  private static void assertWorkingPathsAreShorter(Solution solution) {
    Network network = solution.problem().network();
    for (int k = 0; k < solution.problem().demands().size(); k++) {
      for (int p = 0; p < solution.backups(k).size(); p++) {
        assertThat(PathProgram.latency(network, solution.paths(k).get(p).links().asList()))
            .isLessThanOrEqualTo(PathProgram.latency(network, solution.backups(k).get(p).asList()));
      }
    }
  }

  @Test
  void largerProblemsAreCertifiedInFractionsAndHoldInWholePairs() {
    for (int seed = 0; seed < RUNS / 4; seed++) {
      Problem problem = drawn(seed, OBJECTIVES.get(1 + seed % 3), 30);
      if (!Connectivity.unreachableDemands(problem).isEmpty()) {
        continue;
      }
      Solution fractional = Flowpack.solve(problem, OPTIONS);
      Certificates.assertHolds(fractional, seed);
      assertThat(fractional.status()).as("seed %s", seed).isIn(Status.CERTIFIED, Status.INFEASIBLE);
      Solution whole =
          Flowpack.solve(
              problem.asking(problem.objective(), FlowKind.UNSPLITTABLE),
              OPTIONS.withRounding(List.of(Rounding.values()).get(seed / 3 % 3)));
      Certificates.assertHolds(whole, seed);
      assertWorkingPathsAreShorter(whole);
    }
  }

  @Test
  void aPlanWithBackupsHoldsAndCostsNoLessThanRerouting() {
    for (int seed = 0; seed < RUNS / 2; seed++) {
      Problem problem = drawn(seed, Objective.UPGRADE, 7);
      if (!isRoutable(problem)) {
        continue;
      }
      Period period = Period.of(problem);
      Study study =
          Study.of(
              problem.network(),
              seed % 3 == 0
                  ? List.of(period, period.dividedBy(0.7).keeping(k -> k != 1))
                  : List.of(period));
      Plan plan =
          Plan.cheapest(
              study,
              seed % 2 == 0 ? Catalog.asListed() : Catalog.of(List.of(new CapacityModule(3, 2))),
              OPTIONS);
      assertThat(plan.verify(OPTIONS).faults()).as("seed %s", seed).isEmpty();
      double bound = plan.claim().integralBound().orElse(plan.claim().bound());
      assertThat(Solution.gap(plan.claim().value(), bound))
          .as("seed %s", seed)
          .isLessThanOrEqualTo(0.01);
      if (!problem.protection().orElseThrow().partial()) {
        plan.withBestRerouting()
            .ifPresent(
                rerouted ->
                    assertThat(rerouted.claim().bound())
                        .isLessThanOrEqualTo(plan.claim().value() * (1 + 1e-6)));
      }
    }
  }

  /** The shortest path, s-a-b-t, is in no disjoint pair. */
  private static GraphProblem<String, DefaultWeightedEdge> trap(String... more) {
    Graph<String, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    for (String edge :
        Iterables.concat(List.of("sa1", "ab1", "bt1", "sb4", "at3"), List.of(more))) {
      Graphs.addEdgeWithVertices(
          graph, edge.substring(0, 1), edge.substring(1, 2), edge.charAt(2) - '0');
    }
    return Flowpack.on(graph, edge -> 10).objective(Objective.MIN_COST).demand("s", "t", 2);
  }

  @Test
  void aGraphGetsItsWorkingAndBackupPaths() {
    GraphSolution<String, DefaultWeightedEdge> found =
        trap().protect(Protection.full(FailureKind.CIRCUITS)).solve();
    assertThat(found.value()).isEqualTo(18);
    assertThat(found.routes(0).get(0).path().getVertexList()).containsExactly("s", "a", "t");
    assertThat(found.backups(0).get(0).getVertexList()).containsExactly("s", "b", "t");
  }

  @Test
  void pairsAreAsShortAsThoseOfJGraphT() {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Graph<Integer, DefaultWeightedEdge> graph =
          new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
      for (int i = 0; i < 240; i++) {
        int to = (i + (i < 120 ? 1 + i / 60 : 3 + random.nextInt(9))) % 60;
        Graphs.addEdgeWithVertices(graph, i % 60, to, 1 + random.nextInt(50));
      }
      GraphProblem<Integer, DefaultWeightedEdge> all =
          Flowpack.on(graph, edge -> 1).protect(Protection.full(FailureKind.CIRCUITS));
      IntStream.range(1, 60).forEach(target -> all.demand(0, target, 1));
      Instance instance = new Instance(all.toProblem());
      assertThat(instance.distances(instance.graph.cost))
          .containsExactly(
              IntStream.range(1, 60)
                  .mapToDouble(
                      target ->
                          new SuurballeKDisjointShortestPaths<>(graph)
                              .getPaths(0, target, 2).stream()
                                  .mapToDouble(GraphPath::getWeight)
                                  .sum())
                  .toArray());
    }
  }

  @Test
  void aDemandWithNoPairIsNamedWithWhatPreventsIt() {
    assertThatThrownBy(
            () ->
                trap("tu1")
                    .demand("s", "u", 1)
                    .protect(Protection.full(FailureKind.CIRCUITS))
                    .solve())
        .hasMessage(
            "the demand from s to u has no disjoint pair of paths (every path crosses the circuit"
                + " between t and u)");
    assertThatThrownBy(
            () ->
                trap("tu1", "tv1", "uv1")
                    .demand("s", "u", 1)
                    .protect(Protection.full(FailureKind.NODES))
                    .solve())
        .hasMessageEndingWith("(every path passes through t)");
    assertThatThrownBy(
            () ->
                trap()
                    .traits(edge -> LinkTraits.NONE.withRiskGroups(Set.of("tunnel")))
                    .protect(Protection.full(FailureKind.GROUPS))
                    .solve())
        .hasMessageEndingWith("(any two paths share a risk, such as the group tunnel)");
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    Problem problem = trap().protect(Protection.full(FailureKind.CIRCUITS)).toProblem();
    assertThatThrownBy(() -> problem.asking(Objective.MAX_FLOW, FlowKind.FRACTIONAL))
        .hasMessageContaining("objective max-flow");
    assertThatThrownBy(() -> problem.asking(Objective.FAIR, FlowKind.FRACTIONAL))
        .hasMessageContaining("objective fair");
    assertThatThrownBy(() -> problem.asking(Objective.CONGESTION, FlowKind.INTEGRAL))
        .hasMessageContaining("integral flow");
    assertThatThrownBy(() -> problem.withMaxPaths(2)).hasMessageContaining("number of paths");
    assertThatThrownBy(() -> problem.withTraits(List.of(problem.traits(0).withMaxHops(3))))
        .hasMessageContaining("limits on hops");
    assertThatThrownBy(() -> Flowpack.solve(problem, OPTIONS.withMethod(Method.PACKING)))
        .hasMessageContaining("tuned method");
    Study study = Study.of(problem);
    assertThatThrownBy(() -> study.withFailures(Scenarios.circuits(problem.network())))
        .hasMessageContaining("reserved in advance");
    assertThatThrownBy(() -> Plan.forEcmp(study, Catalog.asListed(), OPTIONS))
        .hasMessageContaining("ECMP");
    assertThatThrownBy(() -> FailureAnalysis.of(study, Rerouting.OPTIMAL, OPTIONS))
        .hasMessageContaining("backup paths");
  }

  @Test
  void forgedBackupsAreRejected() {
    for (boolean partial : new boolean[] {false, true}) {
      Solution found =
          trap().protect(new Protection(FailureKind.CIRCUITS, partial)).solve().solution();
      Map<String, List<ImmutableIntArray>> forgeries =
          Map.of(
              "has a path with no backup", List.of(),
              "share the circuit of link 0", List.of(ImmutableIntArray.of(0, 1, 2)),
              "ends at b", List.of(ImmutableIntArray.of(3)));
      forgeries.forEach(
          (fault, backups) ->
              assertThat(
                      Verifier.verify(
                              found.toBuilder()
                                  .routing(Routing.of(found::paths, k -> backups))
                                  .build())
                          .faults())
                  .anyMatch(text -> text.contains(fault)));
      assertThat(Verifier.verify(found.toBuilder().bound(18.01).value(18.01).build()).holds())
          .isFalse();
    }
  }
}
