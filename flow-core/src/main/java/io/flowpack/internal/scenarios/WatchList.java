package io.flowpack.internal.scenarios;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.LinkedHashSet;
import java.util.Set;

/** The scenarios that a search follows move by move: those that were lately among the worst. */
public final class WatchList {
  private final Set<Integer> oldestFirst = new LinkedHashSet<>();

  /** Takes the worst first, and forgets the oldest beyond a count. */
  public void add(int[] scenarios, long most) {
    for (int scenario : Lists.reverse(Ints.asList(scenarios))) {
      oldestFirst.remove(scenario);
      oldestFirst.add(scenario);
    }
    while (oldestFirst.size() > most) {
      oldestFirst.remove(oldestFirst.iterator().next());
    }
  }

  public int[] toArray() {
    return Ints.toArray(oldestFirst);
  }
}
