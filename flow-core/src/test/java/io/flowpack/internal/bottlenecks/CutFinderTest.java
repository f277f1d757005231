package io.flowpack.internal.bottlenecks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class CutFinderTest {
  /** A ring of four, in which 12 must leave the nodes 0 and 1 by links of 3 and 5. */
  private static final Problem RING =
      Problem.of(
          Network.of(
              4,
              List.of(
                  Link.shared(0, 1, 50),
                  Link.shared(1, 2, 3),
                  Link.shared(2, 3, 50),
                  Link.shared(3, 0, 5))),
          List.of(new Demand(0, 2, 7), new Demand(3, 1, 5), new Demand(0, 1, 9)),
          Objective.CONGESTION);

  @Test
  void ofTheCutsThatTheRankedLinksMakeItTakesTheFullest() {
    assertThat(new CutFinder(new Instance(RING)).tightest(new int[] {1, 3, 0}))
        .contains(
            new CutFinder.Side(ImmutableIntArray.of(0, 1), ImmutableIntArray.of(1, 3), 8, 12));
  }

  @Test
  void linksThatSeparateNothingAreNoCut() {
    assertThat(new CutFinder(new Instance(RING)).tightest(new int[] {1})).isEmpty();
  }
}
