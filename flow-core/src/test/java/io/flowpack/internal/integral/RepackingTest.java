package io.flowpack.internal.integral;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.Certificates;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RepackingTest {
  /** Parallel links, each exactly filled by eight of the demands. */
  private static Problem exactFit(int seed, int bins) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      int[] amounts = random.ints(8, 100, 1000).toArray();
      Arrays.stream(amounts).forEach(amount -> demands.add(new Demand(0, 1, amount)));
      links.add(Link.directed(0, 1, Arrays.stream(amounts).sum()));
    }
    return Problem.of(Network.of(2, links), demands, Objective.UPGRADE, FlowKind.UNSPLITTABLE);
  }

  @Test
  void findsAnExactFit() {
    for (int seed = 0; seed < 5; seed++) {
      Solution solution = Flowpack.solve(exactFit(seed, 8), Options.defaults());
      Certificates.assertHolds(solution, seed);
      assertThat(solution.value()).as("seed %s", seed).isZero();
    }
  }

  @Test
  void threadsNeverChangeThePaths() {
    Problem problem = exactFit(1, 60);
    assertThat(Certificates.allPaths(Flowpack.solve(problem, Options.defaults().withThreads(4))))
        .isEqualTo(
            Certificates.allPaths(Flowpack.solve(problem, Options.defaults().withThreads(1))));
  }
}
