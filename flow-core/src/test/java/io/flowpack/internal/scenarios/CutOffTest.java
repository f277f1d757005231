package io.flowpack.internal.scenarios;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.PathProgram;
import io.flowpack.internal.Tiny;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutOffTest {
  @Test
  void aDemandIsCutOffIfAllItsAllowedPathsAreHit() {
    forSeeds(
        seed -> {
          Problem unlimited = seed % 3 == 0 ? Tiny.awkward(seed) : Tiny.connected(seed);
          ScenarioSet scenarios =
              Tiny.eachLinkFailing(
                  seed % 2 == 0 ? unlimited : Tiny.withLimits(unlimited, seed),
                  Objective.CONGESTION);
          Problem problem = scenarios.instance.problem;
          List<Link> links = problem.network().links();
          BitSet down = new BitSet();
          new SplittableRandom(seed).ints(1 + seed % 4, 0, links.size()).forEach(down::set);

          assertThat(new CutOff(scenarios).without(down))
              .containsExactlyInAnyOrder(
                  IntStream.range(0, problem.demands().size())
                      .filter(
                          k ->
                              PathProgram.paths(
                                      problem, k, e -> !down.get(e) && links.get(e).capacity() > 0)
                                  .isEmpty())
                      .toArray());
        });
  }
}
