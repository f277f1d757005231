package io.flowpack.internal.integral;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubsetsTest {
  @Test
  void itListsEverySmallSubsetOfItsSampleInOrderOfTotals() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          Network network = Network.of(2, List.of(Link.shared(0, 1, 1), Link.shared(0, 1, 1)));
          Instance instance =
              new Instance(Problem.of(network, List.of(new Demand(0, 1, 1)), Objective.CONGESTION));
          Placement placement =
              new Placement(
                  instance,
                  random
                      .ints(12, 1, 20)
                      .mapToObj(amount -> new Piece(0, amount, List.of()))
                      .toList());
          IntStream.range(0, 12).forEach(piece -> placement.move(piece, new int[] {0}));
          Subsets subsets = new Subsets();

          subsets.draw(placement, 0, 1, random);

          Set<Set<Integer>> listed = new HashSet<>();
          Set<Integer> sample = new HashSet<>();
          for (int subset = 0; subset < subsets.size(); subset++) {
            IntList pieces = new IntList();
            subsets.addPieces(subset, pieces);
            listed.add(Set.copyOf(Ints.asList(pieces.toArray())));
            sample.addAll(Ints.asList(pieces.toArray()));
            assertThat(subsets.total(subset))
                .isEqualTo(
                    Arrays.stream(pieces.toArray())
                        .mapToDouble(piece -> placement.amount[piece])
                        .sum());
          }
          assertThat(sample).hasSizeGreaterThan(3);
          assertThat(listed)
              .hasSize(subsets.size())
              .isEqualTo(Sets.filter(Sets.powerSet(sample), subset -> subset.size() <= 3));
          assertThat(IntStream.range(0, subsets.size()).mapToDouble(subsets::total).toArray())
              .isSorted();
        });
  }
}
