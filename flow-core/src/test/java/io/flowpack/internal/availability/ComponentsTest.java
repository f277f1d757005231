package io.flowpack.internal.availability;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComponentsTest {
  private static Components of(double[] chances) {
    return new Components(
        Collections.nCopies(chances.length, ImmutableIntArray.of()), chances, c -> false);
  }

  @Test
  void noChoiceOfStatesExceedsItsLimitAndEqualChancesReachIt() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] chances = random.doubles(1 + seed % 9, 0.001, 0.49).toArray();
      boolean equal = seed % 2 == 0;
      if (equal) {
        Arrays.fill(chances, chances[0]);
      }
      int states = random.nextInt(1, 1 + (1 << chances.length));
      double likeliest =
          -IntStream.range(0, 1 << chances.length)
              .mapToDouble(
                  down ->
                      -IntStream.range(0, chances.length)
                          .mapToDouble(c -> (down >> c & 1) == 1 ? chances[c] : 1 - chances[c])
                          .reduce(1, (a, b) -> a * b))
              .sorted()
              .limit(states)
              .sum();
      assertThat(of(chances).mostTimeIn(states))
          .isBetween(likeliest - 1e-12, equal ? likeliest + 1e-12 : 1 + 1e-12);
    }
  }

  @Test
  void thousandsOfUnreliableCircuitsRuleOutAnyTargetWithoutASearch() {
    double[] chances = new double[2000];
    Arrays.fill(chances, 0.01);
    assertThat(of(chances).mostTimeIn(LikelyStates.MOST_STATES)).isLessThan(1e-6);
  }
}
