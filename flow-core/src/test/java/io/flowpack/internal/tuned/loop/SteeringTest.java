package io.flowpack.internal.tuned.loop;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.ExponentialLengths;
import io.flowpack.internal.tuned.lengths.LinearLengths;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.lengths.Move;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The parts that steer the loop, each on its own. */
class SteeringTest {
  private static final ArcGraph TWIN =
      new ArcGraph(Network.of(2, List.of(Link.directed(0, 1, 1), Link.directed(0, 1, 1e9))));
  private static final double[] FREE = {0, 0, POSITIVE_INFINITY};

  /** From the wide link to the narrow one. */
  private static Move toNarrow() {
    Move move = new Move();
    move.aim(new int[] {1, 0}, 0, 1, 2, new double[] {0, 1});
    return move;
  }

  @Test
  void sharpnessRisesWhileBalanceComesAndFallsWhenItDoesNot() {
    Schedule schedule = new Schedule(10, 1);
    assertThat(schedule.advance(0.001, 0.05, 1)).isTrue();
    assertThat(schedule.sharpness()).isGreaterThan(10);
    for (int round = 0; round < 100; round++) {
      assertThat(schedule.advance(0.05, 0.001, 1)).isFalse();
    }
    assertThat(schedule.sharpness()).isEqualTo(1);
  }

  @Test
  void aGapThatStandsStillBringsMoreBalancingAndThenAnEnd() {
    Safeguard closing = new Safeguard();
    Safeguard stuck = new Safeguard();
    for (int round = 0; round < Tuning.STALL_ROUNDS + 2; round++) {
      closing.afterRound(Math.pow(0.9, round));
      stuck.afterRound(0.5);
    }
    assertThat(List.of(closing.thoroughness(), stuck.thoroughness()))
        .containsExactly(1, Tuning.MOST_THOROUGHNESS);
    assertThat(List.of(closing.hasStalled(), stuck.hasStalled())).containsExactly(false, true);
  }

  @Test
  void theSeriesFollowsTheExponential() {
    LinkLengths lengths = new ExponentialLengths(TWIN, FREE, new double[] {1, 1}, true);
    lengths.reset(new double[] {0, 1e9, 0}, 10);
    for (int shift = 0; shift < 50; shift++) {
      lengths.shift(toNarrow(), 0.01);
    }
    assertThat(lengths.length[0]).isCloseTo(Math.exp(-5), withinPercentage(0.05));
  }

  @Test
  void aStepDoesNotFloodANarrowIdleLink() {
    LinkLengths exponential = new ExponentialLengths(TWIN, FREE, new double[] {1, 1}, true);
    LinkLengths linear =
        new LinearLengths(TWIN, FREE, new double[] {POSITIVE_INFINITY, POSITIVE_INFINITY}, 1);
    for (LinkLengths lengths : List.of(exponential, linear)) {
      lengths.reset(new double[] {0, 1.5e9, 0}, 30);
      double excess = lengths.length[1] - lengths.length[0];
      lengths.shift(toNarrow(), lengths.step(toNarrow(), excess, 1e9));
      assertThat(Math.abs(lengths.length[1] - lengths.length[0]))
          .isLessThanOrEqualTo(Tuning.STEP_TOLERANCE * excess);
    }
  }
}
