package io.flowpack.internal.fair;

import static io.flowpack.internal.Tiny.CLOSE;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaterfillingTest {
  /** On the line 0 → 1 → 2, the first demand crosses both links, and the others one each. */
  private static final Instance LINE =
      new Instance(
          Problem.of(
              Network.of(3, List.of(Link.directed(0, 1, 10), Link.directed(1, 2, 12))),
              List.of(new Demand(0, 2, 10), new Demand(0, 1, 10), new Demand(1, 2, 10)),
              Objective.FAIR));

  private static final List<MetricInequality> LINKS =
      List.of(
          new MetricInequality(LINE, new double[] {0, 1}, 1),
          new MetricInequality(LINE, new double[] {1, 0}, 1));

  @Test
  void theFirstLinkStopsTwoDemandsAndTheThirdTakesWhatIsLeftOfTheSecond() {
    Waterfilling filled = new Waterfilling(List.of(new int[] {0, 1, 2}), LINKS);

    assertThat(filled.share).containsExactly(new double[] {0.5, 0.5, 0.7}, CLOSE);
    assertThat(filled.levels)
        .extracting(level -> level.demands().asList())
        .containsExactly(List.of(0, 1), List.of(2));
  }

  @Test
  void anEarlierClassIsServedFirst() {
    assertThat(new Waterfilling(List.of(new int[] {0}, new int[] {1, 2}), LINKS).share)
        .containsExactly(new double[] {1, 0, 0.2}, CLOSE);
  }
}
