package io.flowpack.io.internal.values;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Several names in one cell, as people type them and as Python, JSON, R and SQL print them. */
public final class NameLists {
  private static final Pattern ENCLOSED =
      Pattern.compile("(?s)(?:c|set|list)?\\((.*)\\)|\\[(.*)]|\\{(.*)}");

  /** An item is in quotes, or else runs to the next separator. */
  private static final Pattern ITEM =
      Pattern.compile("\\s*+(?:'([^']*+)'|\"([^\"]*+)\"|([^,;|\\n]++))");

  private static final ImmutableSet<String> NOTHING =
      ImmutableSet.of("-", "–", "—", "nan", "null", "none", "n/a", "na", "#n/a");

  private NameLists() {}

  /** Whether a cell says that it has no value. */
  public static boolean meansNothing(String text) {
    return text.isEmpty() || NOTHING.contains(Ascii.toLowerCase(text));
  }

  public static List<String> parse(String text) {
    Matcher enclosed = ENCLOSED.matcher(text);
    String items = text;
    for (int group = 1; enclosed.matches() && group <= enclosed.groupCount(); group++) {
      // "(a) and (b)" only looks enclosed.
      String inner = enclosed.group(group);
      items = inner != null && inner.indexOf(text.charAt(text.length() - 1)) < 0 ? inner : items;
    }
    List<String> names = new ArrayList<>();
    for (Matcher item = ITEM.matcher(items); item.find(); ) {
      String bare = item.group(3);
      String name =
          Names.trim(
              bare != null
                  ? bare
                  : Strings.nullToEmpty(item.group(1)) + Strings.nullToEmpty(item.group(2)));
      // Blanks part numbers, but not the words of a name such as "Duct 1".
      boolean numbers =
          bare != null && CharMatcher.inRange('0', '9').or(CharMatcher.is(' ')).matchesAllOf(name);
      names.addAll(numbers ? Splitter.on(' ').omitEmptyStrings().splitToList(name) : List.of(name));
    }
    names.removeIf(NameLists::meansNothing);
    return names;
  }

  /** Returns the text that {@link #parse} reads as these names. */
  public static String of(List<String> names) {
    return names.stream()
        .map(
            name ->
                name.matches("[^,;|\\s'\"]*")
                    ? name
                    : name.contains("\"") ? "'" + name + "'" : '"' + name + '"')
        .collect(joining(", ", "[", "]"));
  }
}
