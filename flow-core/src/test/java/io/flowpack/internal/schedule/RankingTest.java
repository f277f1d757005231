package io.flowpack.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RankingTest {
  private static Ranking ofTwoFullest(double... utilization) {
    return new Ranking(utilization, utilization.length, 2, 1);
  }

  @Test
  void theFullestLinkDecidesAndThenTheNext() {
    assertThat(ofTwoFullest(0.8, 0.8, 0.8).beats(ofTwoFullest(0.1, 0.9, 0.1), 0.01)).isTrue();
    assertThat(ofTwoFullest(0.9, 0.5, 0.5).beats(ofTwoFullest(0.1, 0.6, 0.9), 0.01)).isTrue();
    assertThat(ofTwoFullest(0.1, 0.6, 0.9).beats(ofTwoFullest(0.9, 0.5, 0.5), 0.01)).isFalse();
  }

  @Test
  void linksBelowThoseThatCountAndTinyGainsDecideNothing() {
    assertThat(ofTwoFullest(0.9, 0.6, 0.1).beats(ofTwoFullest(0.9, 0.6, 0.5), 0.01)).isFalse();
    assertThat(ofTwoFullest(0.899, 0.6, 0.1).beats(ofTwoFullest(0.9, 0.6, 0.1), 0.01)).isFalse();
  }
}
