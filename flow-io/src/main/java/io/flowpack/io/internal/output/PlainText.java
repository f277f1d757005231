package io.flowpack.io.internal.output;

import com.google.common.base.CharMatcher;
import java.util.HexFormat;

/** Keeps users' text plain text in a spreadsheet cell or a terminal. */
public final class PlainText {
  private PlainText() {}

  /** Puts an apostrophe before what a spreadsheet would take for a formula. */
  public static String guard(String cell) {
    return looksLikeFormula(cell) ? "'" + cell : cell;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && looksLikeFormula(cell) ? cell.substring(1) : cell;
  }

  private static boolean looksLikeFormula(String cell) {
    int first = CharMatcher.noneOf("' ").indexIn(cell);
    return first >= 0 && "=+-@\t\r\n".indexOf(cell.charAt(first)) >= 0;
  }

  /** Spells out the characters that a terminal would obey rather than show. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        shown.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Control characters, line separators, and the marks that reorder text. */
  public static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
