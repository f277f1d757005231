package io.flowpack.internal.check;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DirectedTest {
  @Test
  void sumsAndProductsLieNextToTheExactResultOnTheirSide() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          double a = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-60, 60));
          double b = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-60, 60));

          assertEnclose(
              Directed.sumDown(a, b),
              Directed.sumUp(a, b),
              new BigDecimal(a).add(new BigDecimal(b)));
          assertEnclose(
              Directed.productDown(a, b),
              Directed.productUp(a, b),
              new BigDecimal(a).multiply(new BigDecimal(b)));
        });
  }

  @Test
  void whatIsExactIsNotRounded() {
    assertThat(Directed.sumDown(0.5, 0.25)).isEqualTo(0.75);
    assertThat(Directed.productUp(3, 0.5)).isEqualTo(1.5);
  }

  private static void assertEnclose(double down, double up, BigDecimal exact) {
    assertThat(exact).isBetween(new BigDecimal(down), new BigDecimal(up));
    assertThat(up).isLessThanOrEqualTo(Math.nextUp(down));
  }
}
