package io.flowpack.internal.counters;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ContradictionTest {
  private static boolean isProved(double load, double sent, double... multipliers) {
    Network link = Network.of(2, List.of(Link.directed(0, 1, 100)));
    Counters counters = Counters.of(link, List.of(Counter.load(load, 0), Counter.sent(sent, 0)));
    return new Contradiction(new CountedPairs(counters, link), multipliers).isProved();
  }

  @Test
  void aLinkCannotCarryMoreThanItsOnlySourceSends() {
    assertThat(isProved(50, 40, 1, -1)).isTrue();
  }

  @Test
  void noMultipliersProveAnythingAgainstCountersThatAgree() {
    forSeeds(
        seed ->
            assertThat(isProved(40, 40, new SplittableRandom(seed).doubles(2, -5, 5).toArray()))
                .isFalse());
  }
}
