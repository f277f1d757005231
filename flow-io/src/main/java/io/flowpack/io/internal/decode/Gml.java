package io.flowpack.io.internal.decode;

import com.google.common.base.CharMatcher;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.values.Entities;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses GML, which is lists of keys and values, into a {@link Tree}. */
public final class Gml {

  /** After blanks and comments: a text in quotes, a bracket, or a word. */
  private static final Pattern TOKEN =
      Pattern.compile("(?U)\\G(?:\\s++|#.*+)*+(\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]\"]++)");

  private final Place place;
  private final Matcher tokens;
  private int line = 1;

  private Gml(Text text) {
    place = text.place();
    tokens = TOKEN.matcher(text.content());
  }

  public static Tree parse(Text text) throws InputException {
    Tree root = new Tree("", 0, Map.of());
    new Gml(text).readList(root, 0);
    return root;
  }

  private void readList(Tree list, int depth) throws InputException {
    if (depth > Limits.MOST_DEPTH) {
      throw Tree.tooDeep(place, line);
    }
    for (String key = next(); !key.isEmpty(); key = next()) {
      if (key.equals("]") && depth > 0) {
        return;
      }
      if (!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') {
        throw place.error(line, "expected a key, but found " + Place.quote(key));
      }
      Tree entry = new Tree(key, line, Map.of());
      readValue(entry, depth);
      list.children.add(entry);
    }
    if (depth > 0) {
      throw place.error(
          list.line,
          "the list " + Place.quote(list.name) + " is never closed; the file may be cut off");
    }
  }

  private void readValue(Tree entry, int depth) throws InputException {
    String value = next();
    if (value.isEmpty() || value.equals("]")) {
      throw place.error(entry.line, "the key " + Place.quote(entry.name) + " has no value");
    }
    if (value.equals("[")) {
      readList(entry, depth + 1);
    } else if (!value.startsWith("\"")) {
      entry.text = value;
    } else if (value.length() > 1 && value.endsWith("\"")) {
      String quoted = value.substring(1, value.length() - 1);
      entry.text = quoted.indexOf('&') < 0 ? quoted : Entities.decode(quoted);
    } else {
      throw place.error(entry.line, "a quote is never closed");
    }
  }

  /** Returns an empty text at the end. */
  private String next() {
    if (!tokens.find()) {
      return "";
    }
    line += CharMatcher.is('\n').countIn(tokens.group());
    return tokens.group(1);
  }
}
