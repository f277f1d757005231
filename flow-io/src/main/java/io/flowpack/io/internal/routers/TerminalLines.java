package io.flowpack.io.internal.routers;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.flowpack.io.internal.decode.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The lines of a terminal's log as they looked on the screen, with single blanks between words. */
final class TerminalLines {
  /** No line of a database is longer, and this keeps the patterns quick. */
  private static final int LONGEST = 600;

  private static final Pattern ESCAPE =
      Pattern.compile("\u001b(?:\\[[\\d;?]{0,20}[A-Za-z]|[=>]|\\(B)");
  private static final Pattern PAGER =
      Pattern.compile(
          "(?i)<?-{2,4} ?\\(?more(?: \\d+%)?\\)? ?-{2,4}>?(?:\\(\\d+%\\))?|Press any key to"
              + " continue \\(Q to quit\\)|Press Q to quit, Enter to print next line or any other"
              + " key to print next page\\.");
  private static final Pattern PROMPT =
      Pattern.compile("<?[\\w.@:/()\\[\\]*~-]+ ?[#>](?!\\d+:)|\\[[\\w.*~-]+]dis");

  /** What a terminal program may put before each line, as in [2031-03-02 20:00:01.003]. */
  private static final Pattern TIME_STAMP =
      Pattern.compile(
          "^"
              + "\\[?(?:[\\w/.-]{1,10}["
              + " T_,]{1,2}){0,3}\\d\\d:\\d\\d:\\d\\d(?:[.,:]\\d{1,9})?(?:Z|[+-]\\d\\d:?\\d\\d|"
              + " [AP]M)?(?: \\d{4})?]?:?(?: |$)");

  /** IOS XE breaks the heading of a long name with a backslash. */
  private static final Pattern BROKEN_HEADING = Pattern.compile(IsisDialect.Part.LSP + " ?\\\\");

  /** A line that is not blank. Its indent is 0 where paging has spoilt it. */
  record Line(int number, int indent, String text) {}

  private TerminalLines() {}

  static List<Line> of(Text log) {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    String unfinished = "";
    for (String raw : Splitter.on('\n').split(log.content())) {
      number++;
      String typed = withoutTime(raw);
      String shown = shown(typed);
      String text = CharMatcher.whitespace().trimAndCollapseFrom(shown, ' ');
      if (text.endsWith("\\") && BROKEN_HEADING.matcher(text).matches()) {
        unfinished = text + " ";
      } else if (!text.isEmpty()) {
        lines.add(
            new Line(
                number,
                shown.equals(typed) ? CharMatcher.isNot(' ').indexIn(shown) : 0,
                unfinished + text));
        unfinished = "";
      }
    }
    return lines;
  }

  /** Whether some line starts with this. */
  static boolean anyStarts(Text log, Pattern start) {
    return log.content()
        .lines()
        .anyMatch(raw -> start.matcher(shown(withoutTime(raw)).strip()).lookingAt());
  }

  private static String withoutTime(String raw) {
    return raw.length() > LONGEST
        ? ""
        : raw.startsWith(" ") ? raw : TIME_STAMP.matcher(raw).replaceFirst("");
  }

  private static String shown(String raw) {
    String text = raw.indexOf('\u001b') < 0 ? raw : ESCAPE.matcher(raw).replaceAll("");
    text = text.indexOf('\b') < 0 ? text : withoutErased(text);
    return text.contains("--") || text.contains("Press ")
        ? PAGER.matcher(text).replaceAll("")
        : text;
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
    return PAGER.matcher(last).find() && shown(withoutTime(last)).isBlank()
        ? 1 + CharMatcher.is('\n').countIn(content)
        : 0;
  }
}
