package io.flowpack.internal.availability;

import com.google.common.primitives.ImmutableIntArray;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One state of the network, in one period.
 *
 * @param down the components that have failed, ascending
 */
public record State(int period, ImmutableIntArray down) implements Serializable {
  static State intact(int period) {
    return new State(period, ImmutableIntArray.of());
  }

  State with(int component) {
    int[] more = Arrays.copyOf(down.toArray(), down.length() + 1);
    more[down.length()] = component;
    Arrays.sort(more);
    return new State(period, ImmutableIntArray.copyOf(more));
  }
}
