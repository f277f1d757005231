package io.flowpack.io.internal.routers;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Text;
import java.util.regex.Pattern;

/** The lines of a terminal's log as they looked on the screen, with single blanks between words. */
final class TerminalLines {
  /** No line of a database is longer, and this keeps the patterns quick. */
  private static final int LONGEST = 600;

  private static final Pattern ESCAPE = Pattern.compile("\u001b(?:\\[[\\d;?]{0,20}[A-Za-z]|[=>])");
  private static final Pattern PAGER =
      Pattern.compile(
          "(?i)<?-{2,4} ?\\(?more(?: \\d+%)?\\)? ?-{2,4}>?(?:\\(\\d+%\\))?|Press any key to"
              + " continue \\(Q to quit\\)|Press Q to quit, Enter to print next line or any other"
              + " key to print next page\\.");
  private static final Pattern PROMPT = Pattern.compile("[\\w.@:/()\\[\\]*~-]+ ?[#>](?!\\d+:)");

  /** Takes one line that is not blank. */
  @FunctionalInterface
  interface Reader {
    void read(int line, String text) throws InputException;
  }

  private TerminalLines() {}

  static void forEach(Text text, Reader reader) throws InputException {
    int line = 0;
    for (String raw : Splitter.on('\n').split(text.content())) {
      line++;
      String shown = raw.length() > LONGEST ? "" : shown(raw);
      if (!shown.isEmpty()) {
        reader.read(line, shown);
      }
    }
  }

  private static String shown(String raw) {
    String text = raw.indexOf('\u001b') < 0 ? raw : ESCAPE.matcher(raw).replaceAll("");
    text = text.indexOf('\b') < 0 ? text : withoutErased(text);
    text =
        text.contains("--") || text.contains("Press ") ? PAGER.matcher(text).replaceAll("") : text;
    return CharMatcher.whitespace().trimAndCollapseFrom(text, ' ');
  }

  private static String withoutErased(String text) {
    StringBuilder left = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == '\b') {
        left.setLength(Math.max(0, left.length() - 1));
      } else {
        left.append(text.charAt(at));
      }
    }
    return left.toString();
  }

  static boolean isPrompt(String line) {
    return PROMPT.matcher(line).lookingAt();
  }

  /** Returns the number of the last line, if the text ends at a pager's question; else 0. */
  static int pagerAtEnd(Text text) {
    String content = text.content().stripTrailing();
    String last =
        content.substring(Math.max(content.lastIndexOf('\n') + 1, content.length() - LONGEST));
    return PAGER.matcher(last).find() && shown(last).isEmpty()
        ? 1 + CharMatcher.is('\n').countIn(content)
        : 0;
  }
}
