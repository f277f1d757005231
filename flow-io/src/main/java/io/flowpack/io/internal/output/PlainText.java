package io.flowpack.io.internal.output;

import com.google.common.base.CharMatcher;
import java.util.HexFormat;

/** Keeps users' text plain text in a spreadsheet cell or a terminal. */
public final class PlainText {
  private PlainText() {}

  /**
   * Puts an apostrophe before what a spreadsheet would take for a formula: at the start of the
   * cell, and wherever one that splits at semicolons, tabs or line ends would start another.
   */
  public static String guard(String cell) {
    StringBuilder guarded = new StringBuilder();
    for (int at = 0; at < cell.length(); at++) {
      guarded.append(startsFormula(cell, at) ? "'" : "").append(cell.charAt(at));
    }
    return guarded.toString();
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String cell) {
    if (cell.indexOf('\'') < 0) {
      return cell;
    }
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < cell.length(); at++) {
      if (cell.charAt(at) != '\'' || !startsFormula(cell, at)) {
        plain.append(cell.charAt(at));
      }
    }
    return plain.toString();
  }

  private static boolean startsFormula(String cell, int at) {
    if (at > 0 && ";\t\r\n".indexOf(cell.charAt(at - 1)) < 0) {
      return false;
    }
    int first = CharMatcher.noneOf("'\" ").indexIn(cell, at);
    return first >= 0 && (at == 0 ? "=+-@\t\r\n" : "=+-@").indexOf(cell.charAt(first)) >= 0;
  }

  /**
   * Spells what XML cannot hold as spreadsheets do, such as _x0001_, so that different names stay
   * different.
   */
  public static String forXml(String text) {
    StringBuilder held = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean illegal = (c < ' ' && "\t\r\n".indexOf(c) < 0) || c >= 0xfffe;
      held.append(
          illegal || isXmlEscape(text, at)
              ? "_x" + HexFormat.of().withUpperCase().toHexDigits(c) + "_"
              : c);
    }
    return held.toString();
  }

  /** Undoes {@link #forXml}. */
  public static String fromXml(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < text.length(); at += isXmlEscape(text, at) ? 7 : 1) {
      plain.append(
          isXmlEscape(text, at)
              ? (char) HexFormat.fromHexDigits(text, at + 2, at + 6)
              : text.charAt(at));
    }
    return plain.toString();
  }

  /** Only the escapes that are needed count, so a name such as rack_x0041_ is left as it is. */
  private static boolean isXmlEscape(String text, int at) {
    return text.startsWith("_x", at)
        && at + 7 <= text.length()
        && text.substring(at + 2, at + 7).matches("(00[01]\\p{XDigit}|005F|FFF[EF])_");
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
