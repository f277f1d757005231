package io.flowpack.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrafficFitTest {
  @Test
  void whereTheCountersLeaveOneMatrixItFindsThat() {
    Network line = Network.of(3, List.of(Link.directed(0, 1, 100), Link.directed(1, 2, 100)));
    // Node 1 receives 10 of the 40 on the first link, so 30 go on, and it adds 20 of its own.
    Counters counters =
        Counters.of(
            line, List.of(Counter.load(40, 0), Counter.load(50, 1), Counter.received(10, 1)));

    Map<List<Integer>, Double> found = new HashMap<>();
    TrafficFit.of(counters, List.of())
        .demands()
        .forEach(demand -> found.put(List.of(demand.source(), demand.target()), demand.amount()));

    assertThat(found).hasSize(3);
    assertThat(found.get(List.of(0, 1))).isCloseTo(10, within(0.3));
    assertThat(found.get(List.of(0, 2))).isCloseTo(30, within(0.3));
    assertThat(found.get(List.of(1, 2))).isCloseTo(20, within(0.3));
  }
}
