package io.flowpack.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.RandomProblems;
import io.flowpack.certificate.Verifier;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EditorTest {
  private static final Options OPTIONS =
      Options.defaults().withEpsilon(1e-4).withPaths(PathChoice.ANY);

  /** The direct link is small, and only its weight keeps traffic off it. */
  private static final Network TRIANGLE =
      Network.of(
              List.of(Node.of("spare"), Node.of("a"), Node.of("b"), Node.of("c")),
              List.of(
                  Link.shared(0, 1, 1),
                  Link.shared(1, 3, 1),
                  Link.shared(1, 2, 10),
                  Link.shared(2, 3, 10)))
          .withTraits(
              List.of(named("stub"), named("direct").withWeight(50), named("ab"), named("bc")));

  private static final List<Demand> DEMANDS = List.of(new Demand(1, 3, 5));

  private static LinkTraits named(String name) {
    return LinkTraits.NONE.withName(name);
  }

  private static List<String> names(Network network) {
    return IntStream.range(0, network.links().size())
        .mapToObj(e -> network.traits(e).name())
        .toList();
  }

  private static Network parallel() {
    return Network.of(2, List.of(Link.shared(0, 1, 1), Link.shared(0, 1, 1), Link.shared(0, 1, 2)))
        .withTraits(List.of(named("x"), named("y"), named("z")));
  }

  @Test
  void anAddedLinkResetsNoWeight() {
    List<Link> links = new ArrayList<>(TRIANGLE.links());
    links.add(Link.shared(0, 2, 1).withCost(9));
    assertThat(Ecmp.of(TRIANGLE.withLinks(links), DEMANDS).congestion()).isEqualTo(0.5);
  }

  @Test
  void traitsFollowTheirLinksThroughAnyList() {
    List<Link> links = TRIANGLE.links();
    assertThat(names(TRIANGLE.withLinks(Lists.reverse(links))))
        .containsExactly("bc", "ab", "direct", "stub");
    assertThat(
            names(
                TRIANGLE.withLinks(
                    List.of(
                        links.get(1).withCapacity(7),
                        links.get(2).withCost(2),
                        links.get(3),
                        Link.shared(0, 3, 1)))))
        .containsExactly("direct", "ab", "bc", "");
    assertThat(names(TRIANGLE.withLinks(Lists.transform(links, Link::reversed))))
        .isEqualTo(names(TRIANGLE));
    assertThat(
            names(
                TRIANGLE.withLinks(
                    List.of(Link.shared(0, 2, 1), links.get(1), links.get(2), links.get(3)))))
        .isEqualTo(names(TRIANGLE));
  }

  @Test
  void equalParallelLinksAreToldApartOrRefused() {
    Network network = parallel();
    List<Link> links = network.links();
    assertThat(names(network.withLinks(links.subList(1, 3)))).containsExactly("y", "z");
    assertThat(names(network.withLinks(Lists.reverse(links)))).containsExactly("z", "y", "x");
    assertThat(names(network.withLinks(List.of(Link.shared(0, 1, 2))))).containsExactly("z");
    assertThatThrownBy(() -> network.withLinks(List.of(Link.shared(0, 1, 1))))
        .hasMessageContaining("[0, 1]")
        .hasMessageContaining("Editor");
  }

  @Test
  void networksDifferByWhatAnAnswerDependsOn() {
    Network plain = Network.of(2, List.of(Link.shared(0, 1, 1)));
    assertThat(plain.withTraits(List.of(LinkTraits.NONE.withWeight(2)))).isNotEqualTo(plain);
    assertThat(plain.withTraits(List.of(named("x").withWeight(1))))
        .isEqualTo(plain)
        .hasSameHashCodeAs(plain);
  }

  @Test
  void indicesStayWhileEditingAndCloseUpAfterwards() {
    Editor editor =
        Editor.of(
            Problem.of(TRIANGLE, List.of(new Demand(0, 2, 1), DEMANDS.get(0)), Objective.CONGESTION)
                .withMaxPaths(3));
    editor.removeNode(0);
    int added = editor.addLink(Link.directed(1, 3, 1), named("new"));
    editor.removeLink(2);
    editor.setCapacity(added, 4);
    editor.setWeight(3, 7);
    Problem edited = editor.problem();
    assertThat(names(edited.network())).containsExactly("direct", "bc", "new");
    assertThat(edited.network().links())
        .containsExactly(Link.shared(0, 2, 1), Link.shared(1, 2, 10), Link.directed(0, 2, 4));
    assertThat(IntStream.range(0, 3).mapToObj(edited.network()::weight))
        .containsExactly(50.0, 7.0, 1.0);
    assertThat(edited.network().linkIndices(TRIANGLE).asList()).containsExactly(-1, 0, -1, 1);
    assertThat(edited.demands()).containsExactly(new Demand(0, 2, 5));
    assertThat(edited.maxPaths()).isEqualTo(3);
    assertThatThrownBy(() -> editor.setCapacity(0, 1)).hasMessage("link 0 was removed");
    assertThatThrownBy(() -> editor.setDemand(0, 0, 1, 1)).hasMessage("node 0 was removed");
  }

  @Test
  void aPairWithSeveralDemandsKeepsTheirProportionsAndTraits() {
    DemandTraits spare = DemandTraits.NONE.withProtection(false);
    Period period =
        Period.of("noon", List.of(new Demand(1, 3, 1), new Demand(2, 3, 1), new Demand(1, 3, 3)))
            .withTraits(List.of(DemandTraits.NONE, DemandTraits.NONE, spare));
    Editor editor = Editor.of(TRIANGLE, List.of(period, period));
    editor.setDemand(0, 1, 3, 8);
    editor.setDemand(0, 2, 3, 0);
    editor.setDemand(0, 1, 2, 5);
    assertThat(editor.scaleDemands(0, 1, Editor.ANY, 2)).isEqualTo(3);
    assertThat(editor.periods().get(0).demands())
        .containsExactly(new Demand(1, 3, 4), new Demand(1, 3, 12), new Demand(1, 2, 10));
    assertThat(editor.periods().get(0).traits(1)).isEqualTo(spare);
    assertThat(editor.periods().get(1)).isSameAs(period);
  }

  @Test
  void aStudyFollowsItsLinksAndNodes() {
    DemandTraits twoPaths =
        DemandTraits.NONE.withAllowedPaths(
            List.of(ImmutableIntArray.of(1), ImmutableIntArray.of(2, 3)));
    Study study =
        Study.of(TRIANGLE, List.of(Period.of("", DEMANDS).withTraits(List.of(twoPaths))))
            .withFailures(Scenarios.circuits(TRIANGLE));
    Editor editor = Editor.of(TRIANGLE, List.of());
    editor.removeNode(0);
    editor.removeLink(1);
    Network edited = editor.network();
    for (Network other : List.of(edited, Network.of(edited.nodes(), edited.links()))) {
      Study moved = study.withNetwork(other);
      assertThat(moved.failures())
          .extracting(failure -> failure.name() + failure.failedLinks())
          .containsExactly("spare-a[]", "a-c[]", "a-b[0]", "b-c[1]");
      assertThat(moved.periods().get(0).demands()).containsExactly(new Demand(0, 2, 5));
      assertThat(moved.periods().get(0).traits(0).allowedPaths())
          .containsExactly(ImmutableIntArray.of(0, 1));
    }
    editor.removeLink(2);
    assertThatThrownBy(() -> study.withNetwork(editor.network()))
        .hasMessageContaining("from a to c would lose all its allowed paths");
    editor.removeNode(1);
    assertThatThrownBy(() -> study.withNetwork(editor.network()))
        .hasMessageContaining("would lose one of its ends");
  }

  @Test
  void editsOfOneNetworkKnowEachOthersLinks() {
    Network network = parallel();
    List<Network> edited = new ArrayList<>();
    for (int link = 0; link < 2; link++) {
      Editor editor = Editor.of(network, List.of());
      editor.removeLink(link);
      editor.addLink(Link.shared(0, 1, 1), LinkTraits.NONE);
      edited.add(editor.network());
    }
    assertThat(edited.get(1).linkIndices(edited.get(0)).asList()).containsExactly(-1, 1, -1);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONCURRENT", "CONGESTION", "MAX_FLOW", "MIN_COST", "UPGRADE"})
  void aWarmStartAcrossEditsAgreesWithAColdOne(Objective objective) {
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.connected(seed, objective, 10, 1);
      Solution before = Flowpack.solve(problem, OPTIONS);
      Problem edited = editedAtRandom(problem, new SplittableRandom(seed));
      if (Connectivity.unreachableDemands(edited).isEmpty()) {
        Solution warm = Flowpack.solveFrom(before, edited, OPTIONS);
        Solution cold = Flowpack.solve(edited, OPTIONS);
        assertThat(Verifier.verify(warm).faults()).as("seed %s", seed).isEmpty();
        assertThat(warm.status()).as("seed %s", seed).isEqualTo(cold.status());
        assertThat(warm.status().hasRouting() ? Solution.gap(warm.value(), cold.value()) : 0)
            .isLessThan(2.1e-4);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(20);
  }

  private static Problem editedAtRandom(Problem problem, SplittableRandom random) {
    Editor editor = Editor.of(problem);
    int links = problem.network().links().size();
    editor.setCapacity(random.nextInt(links), 3);
    editor.removeLink(random.nextInt(links));
    editor.addLink(Link.shared(1, 2, 5), LinkTraits.NONE);
    editor.setDemand(0, 1, 2, 2);
    if (random.nextBoolean()) {
      editor.removeNode(0);
    }
    return editor.problem();
  }

  /** Counted in rounds, so that it does not depend on the machine. */
  @Test
  void aWarmStartSurvivesAShiftOfEveryIndex() {
    long warm = 0;
    long cold = 0;
    for (int seed = 0; seed < 8; seed++) {
      Problem core = RandomProblems.connected(seed, Objective.CONGESTION, 30, 1);
      List<Node> nodes = new ArrayList<>(List.of(Node.of("spare")));
      nodes.addAll(core.network().nodes());
      List<Link> links = new ArrayList<>(List.of(Link.shared(0, 1, 1)));
      core.network()
          .links()
          .forEach(link -> links.add(link.between(link.source() + 1, link.target() + 1)));
      Problem shifted = core.withNetwork(Network.of(nodes, links));
      Editor editor = Editor.of(shifted);
      editor.removeNode(0);
      warm +=
          rounds(Flowpack.solveFrom(Flowpack.solve(shifted, OPTIONS), editor.problem(), OPTIONS));
      cold += rounds(Flowpack.solve(editor.problem(), OPTIONS));
    }
    assertThat(warm).isLessThan(cold / 2);
  }

  private static long rounds(Solution solution) {
    return Iterables.getLast(solution.history()).iteration();
  }
}
