package io.flowpack.io.internal.decode;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import io.flowpack.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A file's text, with line ends as \n and accents composed, however it was saved.
 *
 * @param place the file
 * @param content the text
 * @param unsettled the bytes of XML that is not Unicode, whose own declaration names their encoding
 */
public record Text(Place place, String content, Optional<byte[]> unsettled) {
  /** A terminal's log ends lines in more ways than a file does. */
  private static final Pattern LINE_END = Pattern.compile("\0?\r\0?(?:\r?\n)?");

  private static final Pattern DECLARES_ENCODING =
      Pattern.compile("(?i)<\\?xml[^>]*encoding *= *[\"'](?!UTF|US-ASCII)");

  static final Charset WESTERN = Charset.forName("windows-1252");

  public Text(Place place, String content) {
    this(place, content, Optional.empty());
  }

  /** Takes the encoding of files that are not Unicode, if the user has named it. */
  public static Text decode(Place place, byte[] bytes, Optional<Charset> given)
      throws InputException {
    Optional<Charset> found = encodingOf(place, bytes);
    // For mixed encodings the detector has no answer, or settles on UTF-8 too early.
    if (found.orElse(StandardCharsets.UTF_8).equals(StandardCharsets.UTF_8)
        && !Utf8.isWellFormed(bytes)) {
      found = Optional.of(WESTERN);
    }
    Optional<Charset> known =
        found.filter(charset -> charset.name().startsWith("UTF")).or(() -> given);
    // Byte-order marks turn up in the middle too, when files are joined.
    String content = new String(bytes, known.orElse(found.orElse(WESTERN))).replace("\uFEFF", "");
    content = content.indexOf('\r') < 0 ? content : LINE_END.matcher(content).replaceAll("\n");
    content = CharMatcher.is('\u001a').trimTrailingFrom(content);
    int nul = content.indexOf('\0');
    if (nul >= 0) {
      throw place.error(
          1 + CharMatcher.is('\n').countIn(content.substring(0, nul)),
          "holds binary data, not text; save a spreadsheet as .xlsx or CSV, and for UTF-16 with no"
              + " byte-order mark add --encoding UTF-16LE");
    }
    if (content.isBlank()) {
      throw place.error(0, "is empty");
    }
    if (known.isEmpty() && found.isPresent()) {
      if (DECLARES_ENCODING.matcher(content).lookingAt()) {
        return new Text(place, content, Optional.of(bytes));
      }
      refuseIfMostlyUtf8(place, bytes);
      place.warn(
          0,
          "this is not UTF-8, so the file was read as "
              + found.get()
              + "; if names look wrong, use --encoding");
    }
    return new Text(
        place, known.isEmpty() ? content : Normalizer.normalize(content, Normalizer.Form.NFC));
  }

  /** In any one encoding, such a file spells the same name in two ways. */
  private static void refuseIfMostlyUtf8(Place place, byte[] bytes) throws InputException {
    String text = new String(bytes, StandardCharsets.UTF_8);
    int broken = CharMatcher.is('\uFFFD').countIn(text);
    if (broken > 0 && CharMatcher.ascii().negate().countIn(text) > 2 * broken) {
      throw place.error(
          1 + CharMatcher.is('\n').countIn(text.substring(0, text.indexOf('\uFFFD'))),
          "this line is not UTF-8, though most of the file is; mend it, or name the encoding with"
              + " --encoding");
    }
  }

  /** Returns nothing for 7-bit text, in which a terminal's escapes can pass for ISO-2022. */
  private static Optional<Charset> encodingOf(Place place, byte[] bytes) throws InputException {
    try {
      return Optional.ofNullable(UniversalDetector.detectCharset(new ByteArrayInputStream(bytes)))
          .filter(name -> !name.matches("US-ASCII|ISO-2022.*|HZ.*|X-.*"))
          .map(Charset::forName);
    } catch (IOException unreadable) {
      throw InputFile.explain(place.name(), unreadable);
    }
  }

  /** Returns the start of the text, which is enough to tell formats apart. */
  public String opening() {
    return content.substring(0, Math.min(content.length(), 1 << 16));
  }

  /** Returns the lines that have words, split at blanks. */
  public Iterable<Row> words() {
    Splitter blanks = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    return () -> {
      int[] line = {0};
      return content
          .lines()
          .map(text -> new Row(++line[0], blanks.splitToList(text)))
          .filter(row -> row.size() > 0)
          .iterator();
    };
  }
}
