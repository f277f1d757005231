package io.flowpack.io.internal.routers;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.Labels;

/** What a database holds and the network does not, with one warning for each cause. */
final class Omissions {
  private static final int MOST_NAMED = 6;

  private record Omission(int line, String name) {}

  private final ListMultimap<String, Omission> byCause = LinkedListMultimap.create();

  void add(String cause, int line, String name) {
    byCause.put(cause, new Omission(line, name));
  }

  /** Returns the first cause and what it concerns, or an empty text. */
  String first() {
    return byCause.keySet().stream().findFirst().map(this::sentence).orElse("");
  }

  void warn(Place place) {
    byCause
        .keySet()
        .forEach(cause -> place.warn(byCause.get(cause).get(0).line(), sentence(cause)));
  }

  private String sentence(String cause) {
    return cause
        + ": "
        + Labels.some(
            byCause.get(cause).stream().map(Omission::name).distinct().toList(), MOST_NAMED);
  }
}
