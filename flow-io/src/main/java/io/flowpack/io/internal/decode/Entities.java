package io.flowpack.io.internal.decode;

import java.text.Normalizer;
import org.apache.commons.text.StringEscapeUtils;

/**
 * HTML's character entities. A class of its own, so that the tables load only for text that has
 * one.
 */
public final class Entities {
  private Entities() {}

  public static String decode(String text) {
    try {
      return Normalizer.normalize(
          StringEscapeUtils.unescapeHtml4(text.replace("&apos;", "'")), Normalizer.Form.NFC);
    } catch (IllegalArgumentException noSuchCharacter) {
      return text;
    }
  }
}
