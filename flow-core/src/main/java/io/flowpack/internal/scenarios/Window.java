package io.flowpack.internal.scenarios;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Period;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The periods in which the same links are down for maintenance, perhaps none. They need not follow
 * each other. What depends only on the links that are up is worked out once for each window.
 *
 * @param name that of its first period
 */
public record Window(String name, ImmutableIntArray linksDown, ImmutableIntArray periods)
    implements Serializable {
  static ImmutableList<Window> of(List<Period> periods) {
    return Multimaps.index(
            IntStream.range(0, periods.size()).iterator(), p -> periods.get(p).linksDown())
        .asMap()
        .entrySet()
        .stream()
        .map(
            each ->
                new Window(
                    periods.get(Collections.min(each.getValue())).name(),
                    each.getKey(),
                    ImmutableIntArray.copyOf(each.getValue())))
        .collect(toImmutableList());
  }

  public int firstPeriod() {
    return periods.get(0);
  }
}
