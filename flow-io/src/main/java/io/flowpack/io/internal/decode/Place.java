package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import java.util.List;

/**
 * A file, or a sheet of one, that errors and warnings can point at.
 *
 * @param name what the user calls it
 * @param warnings where warnings about it are collected
 */
public record Place(String name, List<String> warnings) {
  private static final int LONGEST_QUOTE = 60;

  public InputException error(long line, String cause) {
    return new InputException(name, line, cause);
  }

  public void warn(long line, String cause) {
    warnings.add(name + (line > 0 ? ":" + line : "") + ": " + cause);
  }

  public Place sheet(String sheet) {
    return new Place(name + " [" + sheet + "]", warnings);
  }

  /** Quotes the user's text for a message, shortened if it is long. */
  public static String quote(String text) {
    return "\"" + Ascii.truncate(text, LONGEST_QUOTE, "...") + "\"";
  }
}
