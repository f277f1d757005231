package io.flowpack.internal.tuned.lengths;

import static io.flowpack.internal.Tiny.CLOSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkLengthsTest {
  private static final ArcGraph PARALLEL =
      new ArcGraph(Network.of(2, List.of(Link.shared(0, 1, 10), Link.shared(0, 1, 30))));

  /** Starts with all of 20 on the narrow link, and returns what is left on it. */
  private static double balanced(LinkLengths lengths) {
    lengths.reset(new double[] {20, 0, 0}, 5);
    Move move = new Move();
    for (int step = 0; step < 30; step++) {
      int longer = lengths.length[0] > lengths.length[1] ? 0 : 1;
      double excess = move.aim(new int[] {longer, 1 - longer}, 0, 1, 2, lengths.length);
      if (excess > 0) {
        lengths.shift(move, lengths.step(move, excess, lengths.load[longer]));
      }
    }
    assertThat(lengths.length[0]).isCloseTo(lengths.length[1], within(1e-6));
    assertThat(lengths.load[0] + lengths.load[1]).isCloseTo(20, CLOSE);
    return lengths.load[0];
  }

  @Test
  void equalExponentialTollsBalanceAtEqualUtilizations() {
    assertThat(
            balanced(new ExponentialLengths(PARALLEL, new double[3], new double[] {1, 1, 0}, true)))
        .isCloseTo(5, within(1e-3));
  }

  @Test
  void linearTollsLeaveACheapLinkMoreThanFullUntilItsMultiplierMakesUpTheDifference() {
    LinearLengths lengths =
        new LinearLengths(PARALLEL, new double[] {1, 3, 0}, new double[] {9, 9, 9}, 1);

    assertThat(balanced(lengths)).isGreaterThan(10.1);
    lengths.multiplier[0] = 2;
    assertThat(balanced(lengths)).isCloseTo(10, within(1e-3));
  }
}
