package io.flowpack.io.internal.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers values in the order in which they first come, so that a long list holds each only once.
 */
final class Numbering<T> {
  static final int NONE = -1;

  final List<T> values = new ArrayList<>();
  private final Map<T, Integer> numbers = new HashMap<>();

  /** Rows in a run mostly repeat a value, such as their source, which spares the hashing. */
  private int last = NONE;

  private int beforeLast = NONE;

  int of(T value) {
    if (last == NONE || !values.get(last).equals(value)) {
      int number =
          beforeLast != NONE && values.get(beforeLast).equals(value) ? beforeLast : find(value);
      if (number == NONE) {
        number = values.size();
        numbers.put(value, number);
        values.add(value);
      }
      beforeLast = last;
      last = number;
    }
    return last;
  }

  /** Returns the number that it has, or {@link #NONE}. */
  int find(T value) {
    Integer number = numbers.get(value);
    return number == null ? NONE : number;
  }
}
