package io.flowpack.internal.graph;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NodeHeapTest {
  @Test
  void itAlwaysGivesANodeWithTheLeastKey() {
    forSeeds(
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          NodeHeap heap = new NodeHeap(40);
          Map<Integer, Double> keys = new HashMap<>();
          for (int step = 0; step < 200; step++) {
            if (keys.isEmpty() || random.nextInt(3) > 0) {
              int node = random.nextInt(40);
              heap.offer(node, keys.merge(node, (double) random.nextInt(30), Math::min));
            } else {
              double least = Collections.min(keys.values());
              assertThat(heap.leastKey()).isEqualTo(least);
              assertThat(keys.remove(heap.poll())).isEqualTo(least);
            }
            assertThat(heap.isEmpty()).isEqualTo(keys.isEmpty());
          }
        });
  }
}
