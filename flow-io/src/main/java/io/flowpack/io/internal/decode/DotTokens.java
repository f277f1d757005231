package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import io.flowpack.io.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits Graphviz's DOT into names and signs. */
final class DotTokens {
  /** Unlike Graphviz, it takes 10G and 1e-3 as one word each. */
  private static final Pattern WORD =
      Pattern.compile(
          "-?[\\d.]++[eE][-+]\\d++|-?[\\d.][\\w.\\x{80}-\\x{10ffff}]*+|[\\w\\x{80}-\\x{10ffff}]++");

  private static final Pattern BLANKS =
      Pattern.compile("(?Ud)(?:\\s++|/\\*(?s:.*?)\\*/|//.*+|#.*+)*+");
  private static final Pattern QUOTED = Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"");

  /** A backslash escapes only a quote or the end of a line. */
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:(\")|\n)|(\\\\\\\\)");

  enum Kind {
    WORD,
    QUOTED,
    SIGN,
    END
  }

  record Token(Kind kind, String text, int line) {
    boolean is(String sign) {
      return kind == Kind.SIGN && text.equals(sign);
    }

    boolean isKeyword(String keyword) {
      return kind == Kind.WORD && Ascii.equalsIgnoreCase(text, keyword);
    }

    boolean isName() {
      return kind == Kind.QUOTED
          || (kind == Kind.WORD
              && Stream.of("strict", "graph", "digraph", "subgraph", "node", "edge")
                  .noneMatch(this::isKeyword));
    }
  }

  private final Place place;
  private final String content;

  private int at;
  private int line = 1;
  private Token ahead = new Token(Kind.END, "", 0);

  DotTokens(Place place, String content) throws InputException {
    this.place = place;
    this.content = content;

    ahead = scan();
  }

  Token peek() {
    return ahead;
  }

  Token next() throws InputException {
    Token token = ahead;
    ahead = scan();
    return token;
  }

  /** Takes the sign if it comes next, and says whether it did. */
  boolean skip(String sign) throws InputException {
    return ahead.is(sign) && next().is(sign);
  }

  InputException unexpected(String wanted) {
    return place.error(
        ahead.line(),
        "this is not valid DOT: expected "
            + wanted
            + ", but "
            + (ahead.kind() == Kind.END
                ? "the file ends; it may be cut off"
                : "found " + Place.quote(ahead.text())));
  }

  private Token scan() throws InputException {
    take(endOf(BLANKS));
    int start = line;
    if (content.startsWith("/*", at)) {
      throw neverClosed("a comment");
    }
    if (at == content.length()) {
      return new Token(Kind.END, "", start);
    }
    if (content.charAt(at) == '"') {
      return new Token(Kind.QUOTED, quoted(), start);
    }
    if (content.charAt(at) == '<') {
      return new Token(Kind.QUOTED, html(), start);
    }
    String word = take(endOf(WORD));
    if (!word.isEmpty()) {
      return new Token(Kind.WORD, word, start);
    }
    boolean arrow = content.startsWith("->", at) || content.startsWith("--", at);
    return new Token(Kind.SIGN, take(at + (arrow ? 2 : 1)), start);
  }

  private String take(int end) {
    String text = content.substring(at, end);
    line += CharMatcher.is('\n').countIn(text);
    at = end;
    return text;
  }

  /** Returns where a match that starts here ends, or else this place. */
  private int endOf(Pattern pattern) {
    Matcher match = pattern.matcher(content).region(at, content.length());
    return match.lookingAt() ? match.end() : at;
  }

  private String quoted() throws InputException {
    String whole = take(endOf(QUOTED));
    if (whole.isEmpty()) {
      throw neverClosed("a quote");
    }
    return ESCAPE.matcher(whole.substring(1, whole.length() - 1)).replaceAll("$1$2");
  }

  private String html() throws InputException {
    for (int i = at, depth = 0; i < content.length(); i++) {
      depth += content.charAt(i) == '<' ? 1 : content.charAt(i) == '>' ? -1 : 0;
      if (depth == 0) {
        String whole = take(i + 1);
        return whole.substring(1, whole.length() - 1);
      }
    }
    throw neverClosed("a <");
  }

  private InputException neverClosed(String what) {
    return place.error(line, "this is not valid DOT: " + what + " is never closed");
  }
}
