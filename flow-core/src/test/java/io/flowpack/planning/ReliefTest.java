package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.ArcProgram;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.RandomProblems;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What added capacity is said to gain, against an LP in which it really is added. */
class ReliefTest {
  @Test
  void linksThatTieAreListedTogether() {
    List<Link> series =
        List.of(
            Link.directed(0, 1, 100),
            Link.directed(1, 2, 100),
            Link.directed(2, 3, 105),
            Link.directed(3, 0, 500));
    Relief relief =
        Bottlenecks.of(
                Flowpack.solve(
                    Problem.of(
                        Network.of(4, series),
                        List.of(new Demand(0, 3, 50)),
                        Objective.CONCURRENT)))
            .relief(Options.defaults())
            .orElseThrow();
    assertThat(relief.links().asList()).containsExactlyInAnyOrder(0, 1);
    assertThat(relief.eachNeeded()).isTrue();
    assertThat(relief.leastGain()).isCloseTo(0.1, within(1e-3));
    assertThat(Bottlenecks.of(relief.after()).ranked().get(0).link()).isEqualTo(2);
  }

  /** On a one-way ring whose demands go one hop, the thinnest link alone binds. */
  @ParameterizedTest
  @CsvSource({"300, true", "1000, false"})
  void aQuickSearchGivesUpOnlyOnALargeNetwork(int nodes, boolean found) {
    List<Link> ring =
        IntStream.range(0, nodes)
            .mapToObj(node -> Link.directed(node, (node + 1) % nodes, node == 7 ? 10 : 20))
            .toList();
    Bottlenecks bottlenecks =
        Bottlenecks.of(
            Flowpack.solve(
                Problem.of(
                    Network.of(nodes, ring),
                    ring.stream().map(link -> new Demand(link.source(), link.target(), 5)).toList(),
                    Objective.CONCURRENT)));
    assertThat(bottlenecks.relief(Options.defaults()).orElseThrow().links().asList())
        .containsExactly(7);
    assertThat(bottlenecks.quickRelief(Options.defaults()).map(relief -> relief.links().asList()))
        .isEqualTo(found ? Optional.of(List.of(7)) : Optional.empty());
  }

  @ParameterizedTest
  @EnumSource(names = {"CONCURRENT", "CONGESTION", "MAX_FLOW"})
  void theTrueGainLiesWithinWhatIsSaidAndUnderThePrices(Objective objective) {
    int gaining = 0;
    for (int seed = 0; seed < 25; seed++) {
      Problem problem = RandomProblems.connected(seed, objective, 6, 1);
      Solution solution = Flowpack.solve(problem);
      double sign = objective.isMaximized() ? 1 : -1;
      for (Bottleneck bottleneck : Bottlenecks.of(solution).ranked()) {
        double added = 0.1 * problem.network().links().get(bottleneck.link()).capacity();
        assertThat(sign * (optimum(problem, List.of(bottleneck.link())) - solution.bound()))
            .isLessThanOrEqualTo(bottleneck.price() * added + 1e-7);
      }
      Optional<Relief> found =
          seed % 2 == 0
              ? Bottlenecks.of(solution).relief(Options.defaults())
              : Bottlenecks.of(solution).quickRelief(Options.defaults());
      if (found.isPresent()) {
        Relief relief = found.get();
        List<Integer> links = relief.links().asList();
        double with = optimum(problem, links);
        assertThat(sign * (with - optimum(problem, List.of())))
            .as("seed %s", seed)
            .isBetween(relief.leastGain() - 1e-7, relief.mostGain() + 1e-7);
        gaining += relief.leastGain() > 0 ? 1 : 0;
        for (int left : relief.eachNeeded() ? links : List.<Integer>of()) {
          assertThat(sign * optimum(problem, links.stream().filter(link -> link != left).toList()))
              .isLessThan(sign * with);
        }
      }
    }
    assertThat(gaining).isGreaterThan(15);
  }

  private static double optimum(Problem problem, List<Integer> widened) {
    List<Link> links = new ArrayList<>(problem.network().links());
    widened.forEach(e -> links.set(e, links.get(e).withCapacity(1.1 * links.get(e).capacity())));
    return ArcProgram.optimum(problem.withNetwork(problem.network().withLinks(links)));
  }
}
