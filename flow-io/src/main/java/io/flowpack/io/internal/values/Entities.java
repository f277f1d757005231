package io.flowpack.io.internal.values;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unbescape.html.HtmlEscape;

/**
 * HTML's character entities. A class of its own, so that the tables load only for text that has
 * one.
 */
public final class Entities {
  /** Browsers also take one with no semicolon, which would garble a name such as r1&eth0. */
  private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,32};");

  private Entities() {}

  public static String decode(String text) {
    return Normalizer.normalize(
        ENTITY
            .matcher(text)
            .replaceAll(found -> Matcher.quoteReplacement(HtmlEscape.unescapeHtml(found.group()))),
        Normalizer.Form.NFC);
  }
}
