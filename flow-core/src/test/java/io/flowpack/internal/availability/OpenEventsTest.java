package io.flowpack.internal.availability;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OpenEventsTest {
  @Test
  void itHandsOutEveryStateOnceTheLikeliestFirstAndLosesNoTime() {
    forSeeds(
        seed -> {
          double[] chances =
              new SplittableRandom(seed).doubles(1 + seed % 6, 0.001, 0.49).toArray();
          Components components =
              new Components(
                  Collections.nCopies(chances.length, ImmutableIntArray.of()), chances, c -> false);
          OpenEvents open = new OpenEvents(components);
          List<Double> settled = new ArrayList<>();
          Set<State> states = new HashSet<>(Set.of(State.intact(0)));

          settled.add(
              open.keepAllBut(new Event(State.intact(0), components.all(), 1), components.all()));
          while (open.hasNext()) {
            assertThat(open.chance() + settled.stream().mapToDouble(chance -> chance).sum())
                .isCloseTo(1, CLOSE);
            Event event = open.next();
            states.add(event.mildest());
            settled.add(open.keepAllBut(event, components.all()));
          }

          double[] likeliestFirst =
              IntStream.range(0, 1 << chances.length)
                  .mapToDouble(
                      down ->
                          IntStream.range(0, chances.length)
                              .mapToDouble(c -> (down >> c & 1) == 1 ? chances[c] : 1 - chances[c])
                              .reduce(-1, (a, b) -> a * b))
                  .sorted()
                  .map(Math::abs)
                  .toArray();
          assertThat(states).hasSize(likeliestFirst.length);
          assertThat(settled.stream().mapToDouble(chance -> chance).toArray())
              .containsExactly(likeliestFirst, CLOSE);
        });
  }
}
