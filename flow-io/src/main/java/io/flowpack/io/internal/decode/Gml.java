package io.flowpack.io.internal.decode;

import com.google.common.base.CharMatcher;
import io.flowpack.io.InputException;
import java.util.Map;

/** Parses GML, which is lists of keys and values, into a {@link Tree}. */
public final class Gml {

  private final Place place;
  private final String content;
  private int at;
  private int line = 1;

  private Gml(Text text) {
    place = text.place();
    content = text.content();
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
    while (skipBlanks()) {
      if (content.charAt(at) == ']' && depth > 0) {
        at++;
        return;
      }
      Tree entry = new Tree(word(), line, Map.of());
      if (entry.name.isEmpty()
          || (!Character.isLetter(entry.name.charAt(0)) && entry.name.charAt(0) != '_')) {
        throw place.error(
            line,
            "expected a key, but found "
                + Place.quote(entry.name.isEmpty() ? content.substring(at, at + 1) : entry.name));
      }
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
    if (!skipBlanks() || content.charAt(at) == ']') {
      throw place.error(entry.line, "the key " + Place.quote(entry.name) + " has no value");
    }
    if (content.charAt(at) == '[') {
      at++;
      readList(entry, depth + 1);
    } else {
      entry.text = content.charAt(at) == '"' ? string() : word();
    }
  }

  /** Skips blanks and comments, and returns whether anything is left. */
  private boolean skipBlanks() {
    boolean comment = false;
    for (; at < content.length(); at++) {
      char c = content.charAt(at);
      comment = c == '#' || (comment && c != '\n');
      if (!comment && !CharMatcher.whitespace().matches(c)) {
        return true;
      }
      line += c == '\n' ? 1 : 0;
    }
    return false;
  }

  private String word() {
    int start = at;
    while (at < content.length()
        && !CharMatcher.whitespace().matches(content.charAt(at))
        && "[]\"".indexOf(content.charAt(at)) < 0) {
      at++;
    }
    return content.substring(start, at);
  }

  private String string() throws InputException {
    int end = content.indexOf('"', at + 1);
    if (end < 0) {
      throw place.error(line, "a quote is never closed");
    }
    String quoted = content.substring(at + 1, end);
    line += CharMatcher.is('\n').countIn(quoted);
    at = end + 1;
    return quoted.indexOf('&') < 0 ? quoted : Entities.decode(quoted);
  }
}
