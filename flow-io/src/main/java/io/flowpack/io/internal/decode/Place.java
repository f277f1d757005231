package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.options.Assumption;
import java.util.List;
import java.util.Optional;

/**
 * A file, or a sheet of one, that errors and remarks can point at.
 *
 * @param name what the user calls it
 * @param remarks where remarks about it are collected
 */
public record Place(String name, List<Remark> remarks) {
  private static final int LONGEST_QUOTE = 60;

  public InputException error(long line, String cause) {
    return new InputException(name, line, cause);
  }

  /** Says that the usual reading was taken. With topics, only questions that use one hear of it. */
  public void warn(long line, String cause, Topic... topics) {
    add(Remark.Kind.WARNING, line, cause, Optional.empty(), topics);
  }

  /** Refuses the questions whose answer depends on it. The cause names what settles it. */
  public void doubt(long line, String cause, Topic... topics) {
    add(Remark.Kind.DOUBT, line, cause, Optional.empty(), topics);
  }

  /** The same, unless the user has made this assumption. */
  public void doubt(long line, String cause, Assumption settledBy, Topic... topics) {
    add(Remark.Kind.DOUBT, line, cause, Optional.of(settledBy), topics);
  }

  /** Says what a hole in the data leaves open. */
  public void unknown(long line, String cause, Topic... topics) {
    add(Remark.Kind.UNKNOWN, line, cause, Optional.empty(), topics);
  }

  private void add(
      Remark.Kind kind, long line, String cause, Optional<Assumption> settledBy, Topic... topics) {
    remarks.add(new Remark(kind, name, line, cause, ImmutableSet.copyOf(topics), settledBy));
  }

  public Place sheet(String sheet) {
    return new Place(name + " [" + sheet + "]", remarks);
  }

  /** Quotes the user's text for a message, shortened if it is long. */
  public static String quote(String text) {
    return "\"" + Ascii.truncate(text, LONGEST_QUOTE, "...") + "\"";
  }
}
