package io.flowpack.internal.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowpack.RandomProblems;
import io.flowpack.model.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaxFlowBoundTest {
  @Test
  void noOtherStretchGivesALowerBound() {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = new Instance(RandomProblems.connected(seed, Objective.MAX_FLOW, 12, 3));
      double[] length = new SplittableRandom(seed).doubles(instance.graph.linkCount).toArray();
      double[] distance = instance.distances(length);
      double least =
          DoubleStream.concat(DoubleStream.of(0), Arrays.stream(distance).map(d -> (1 + 1e-12) / d))
              .map(
                  stretch ->
                      stretch * instance.graph.volume(length)
                          + IntStream.range(0, distance.length)
                              .filter(k -> stretch * distance[k] < 1)
                              .mapToDouble(
                                  k ->
                                      instance.problem.demands().get(k).amount()
                                          * (1 - stretch * distance[k]))
                              .sum())
              .min()
              .orElseThrow();
      assertThat(MaxFlowBound.of(instance, length).bound)
          .as("seed %s", seed)
          .isCloseTo(least, withinPercentage(1e-7));
    }
  }
}
