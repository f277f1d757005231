package io.flowpack.internal.plan;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RowTest {
  private static final ArcGraph TWO_LINKS =
      new ArcGraph(Network.of(2, List.of(Link.shared(0, 1, 0), Link.shared(0, 1, 0))));

  private static final Circuits ON_SALE =
      new Circuits(
          new int[][] {{0}, {1}},
          new double[] {1, 1},
          new double[2],
          List.of(List.of(new CapacityModule(100, 1)), List.of(new CapacityModule(40, 1))));

  private static final SearchColumns COLUMNS =
      new SearchColumns(ON_SALE, new ModuleColumns(ON_SALE), 100, 0.01);

  private static Row cut(double demand) {
    return Row.of(
            new Inequality(0, new double[] {1, 1}, demand, TWO_LINKS, ON_SALE),
            COLUMNS,
            i -> false,
            TWO_LINKS)
        .orElseThrow();
  }

  @Test
  void aRoundingCutsOffTheFractionalPlan() {
    double[] fractions = {1.3, 0};

    assertThat(cut(130).depth(fractions)).isZero();
    assertThat(Row.rounding(Map.of(cut(130), 0.01), COLUMNS).orElseThrow().depth(fractions))
        .isPositive();
  }

  @Test
  void noRoundingCutsOffAWholePlanThatFits() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          int demand = random.nextInt(1, 400);

          Row rounded =
              Row.rounding(Map.of(cut(demand), random.nextDouble(0.05)), COLUMNS).orElseThrow();

          for (int large = 0; large <= 4; large++) {
            double small = Math.max(0, Math.ceil((demand - 100 * large) / 40.0));
            assertThat(rounded.depth(new double[] {large, small})).isZero();
          }
        });
  }
}
