package io.flowpack.io.internal.routers;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.wording.Labels;

/** What a database holds and the network does not, with one sentence for each cause. */
final class Omissions {
  private static final int MOST_NAMED = 6;

  /** What an omission means for the answer. */
  enum Effect {
    /** The routers do not use it either. */
    NONE,
    /** The routers may use it in a way that is not modelled. */
    UNMODELLED,
    /** The dump does not show all of the network. */
    INCOMPLETE,
    /** Some links may fail together. */
    GROUPS,
    /** Some links may have another capacity. */
    BANDWIDTH,
    /** Some links may have another latency. */
    DELAY
  }

  private record Cause(Effect effect, String text) {}

  private record Omission(int line, String name) {}

  private final ListMultimap<Cause, Omission> byCause = LinkedListMultimap.create();

  /** The cause is a phrase that the names of what it concerns can follow. */
  void add(Effect effect, String cause, int line, String name) {
    byCause.put(new Cause(effect, cause), new Omission(line, name));
  }

  void addAll(Omissions other) {
    byCause.putAll(other.byCause);
  }

  /** Returns the first cause and what it concerns, or an empty text. */
  String first() {
    return byCause.keySet().stream().findFirst().map(this::sentence).orElse("");
  }

  /**
   * Takes whether the network has several areas, between which a link that is not modelled may
   * decide the routes.
   */
  void account(Place place, Uses uses, boolean hasAreas) {
    for (Cause cause : byCause.keySet()) {
      int line = byCause.get(cause).get(0).line();
      uses.leftOut(cause.text() + " (" + names(cause) + ")");
      switch (cause.effect()) {
        case NONE -> {}
        case UNMODELLED -> {
          if (hasAreas) {
            place.doubt(
                line,
                "routes between the areas may use " + sentence(cause) + "; --area chooses one area",
                Assumption.WHOLE_DUMP,
                Topic.WEIGHT);
          } else {
            place.warn(line, "left out " + sentence(cause));
          }
        }
        case INCOMPLETE ->
            place.doubt(
                line,
                "the dump may be cut off or damaged, as it has "
                    + sentence(cause)
                    + "; show it again",
                Assumption.WHOLE_DUMP);
        case GROUPS -> lacks(place, cause, "srlg", Topic.GROUPS);
        case BANDWIDTH -> lacks(place, cause, "speed");
        case DELAY -> lacks(place, cause, "delay", Topic.LATENCY);
      }
    }
  }

  private void lacks(Place place, Cause cause, String column, Topic... topics) {
    place.doubt(
        byCause.get(cause).get(0).line(),
        "the dump has "
            + sentence(cause)
            + "; a column "
            + column
            + " in --interfaces settles that",
        Assumption.WHOLE_DUMP,
        topics);
  }

  private String sentence(Cause cause) {
    return cause.text() + ": " + names(cause);
  }

  private String names(Cause cause) {
    return Labels.some(
        byCause.get(cause).stream().map(Omission::name).distinct().toList(), MOST_NAMED);
  }
}
