package io.flowpack.io.internal.decode;

import com.google.common.collect.ImmutableSet;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.options.Assumption;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/**
 * Something that must be said of a file, and that does not stop its reading.
 *
 * @param topics the questions that it concerns are those that use one of these; all, if empty
 * @param settledBy the assumption that settles a doubt, if one does
 */
public record Remark(
    Kind kind,
    String file,
    long line,
    String text,
    ImmutableSet<Topic> topics,
    Optional<Assumption> settledBy) {
  public enum Kind {
    /** Two readings give different answers, so a question is refused. */
    DOUBT,
    /** The reading that a planner expects was taken. */
    WARNING,
    /** The data has a hole, which the answer must state. */
    UNKNOWN
  }

  public boolean concerns(Set<Topic> used) {
    return topics.isEmpty() || !Collections.disjoint(topics, used);
  }

  public InputException asError() {
    return new InputException(
        file, line, text + settledBy.map(way -> "; " + way.explained()).orElse(""));
  }

  @Override
  public String toString() {
    return String.valueOf(asError().getMessage());
  }
}
