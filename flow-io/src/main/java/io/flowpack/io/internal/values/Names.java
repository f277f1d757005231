package io.flowpack.io.internal.values;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Matching the names that users give to nodes and columns. */
public final class Names {
  private static final CharMatcher BLANK = CharMatcher.whitespace().or(CharMatcher.is('\u200b'));

  /** Most names have only these, which need no more than lower case. */
  private static final CharMatcher WORD =
      CharMatcher.forPredicate(c -> isVisibleAscii(c) && c != '&' && c != '.');

  /** Longer names are compared by their beginnings, which keeps the search for a near one quick. */
  private static final int MOST_COMPARED = 40;

  private Names() {}

  public static String trim(String text) {
    return text.isEmpty()
            || (isVisibleAscii(text.charAt(0)) && isVisibleAscii(text.charAt(text.length() - 1)))
        ? text
        : BLANK.trimFrom(text);
  }

  public static boolean isVisibleAscii(char c) {
    return c > ' ' && c < 127;
  }

  /** Returns a column's or attribute's name without case, blanks and punctuation. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  /**
   * Returns what two spellings of one node's name share: 2.0 and 2, any case, and no invisible
   * characters.
   */
  public static String loose(String name) {
    if (WORD.matchesAllOf(name)) {
      return Ascii.toLowerCase(name);
    }
    String decoded = name.indexOf('&') < 0 ? name : Entities.decode(name);
    StringBuilder visible = new StringBuilder();
    decoded
        .codePoints()
        .filter(c -> Character.getType(c) != Character.FORMAT)
        .map(Character::toLowerCase)
        .forEach(visible::appendCodePoint);
    String spaced = CharMatcher.whitespace().trimAndCollapseFrom(visible, ' ');
    return spaced.endsWith("0") && spaced.contains(".")
        ? spaced.replaceFirst("^(-?\\d+)\\.0+$", "$1")
        : spaced;
  }

  /** Returns an address such as 192.0.2.1/31 without its prefix length. */
  public static String bareAddress(String address) {
    return address.replaceFirst("/\\d*$", "");
  }

  /** Returns the candidate that is fewest edits away, ignoring case. */
  public static Optional<String> nearest(String name, Stream<String> candidates) {
    return candidates
        .map(candidate -> Map.entry(candidate, edits(comparable(name), comparable(candidate))))
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** Whether one name could be a slip of the pen for the other. */
  public static boolean isNear(String name, String other) {
    return edits(comparable(name), comparable(other)) <= Math.min(2, name.length() / 3);
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), MOST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  private static int edits(String from, String to) {
    int[] edits = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = edits[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = edits[j + 1];
        edits[j + 1] = Math.min(replaced, 1 + Math.min(edits[j], edits[j + 1]));
      }
    }
    return edits[to.length()];
  }
}
