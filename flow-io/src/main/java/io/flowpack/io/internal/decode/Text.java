package io.flowpack.io.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import io.flowpack.io.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's text, with line ends as \n and accents composed, however it was saved.
 *
 * @param place the file
 * @param content the text
 */
public record Text(Place place, String content) {
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

  public static Text decode(Place place, byte[] bytes, Optional<Charset> given)
      throws InputException {
    if (isPlain(bytes)) {
      return new Text(place, new String(bytes, StandardCharsets.ISO_8859_1));
    }
    Optional<Charset> wide = wideEncoding(bytes);
    String content =
        wide.isPresent() ? strictly(place, bytes, wide.get()) : decodeNarrow(place, bytes, given);
    // Byte-order marks turn up in the middle too, when files are joined.
    content =
        content
            .replace("\uFEFF", "")
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    if (content.endsWith("\u001a")) {
      content = content.substring(0, content.length() - 1);
    }
    int nul = content.indexOf('\0');
    if (nul >= 0) {
      throw place.error(
          lineAt(content, nul),
          "holds binary data, not text; for a spreadsheet, save it as .xlsx or CSV");
    }
    if (content.isBlank()) {
      throw place.error(0, "is empty");
    }
    boolean plain = CharMatcher.ascii().matchesAllOf(content);
    return new Text(place, plain ? content : Normalizer.normalize(content, Normalizer.Form.NFC));
  }

  /** Whether there is text, all of it ASCII with line ends as \n, which needs no other pass. */
  private static boolean isPlain(byte[] bytes) {
    for (byte each : bytes) {
      if (each < ' ' && each != '\n' && each != '\t') {
        return false;
      }
    }
    return bytes.length > 0 && bytes[0] > ' ';
  }

  /**
   * UTF-16 and UTF-32 show in a byte-order mark, or else in the zero bytes of the first letters.
   */
  private static Optional<Charset> wideEncoding(byte[] bytes) {
    String start = bytes.length < 4 ? "" : HexFormat.of().formatHex(bytes, 0, 4);
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    if (start.isEmpty()
        || (bytes[0] == 0) == (bytes[1] == 0)
        || (bytes[0] == 0) != (bytes[2] == 0)) {
      return Optional.empty();
    }
    return Optional.of(bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** Other encodings almost never pass for UTF-8, so that is tried first, whatever is declared. */
  private static String decodeNarrow(Place place, byte[] bytes, Optional<Charset> given)
      throws InputException {
    if (Utf8.isWellFormed(bytes)) {
      return new String(bytes, UTF_8);
    }
    Optional<Charset> stated = given.or(() -> declaredEncoding(bytes));
    if (stated.isPresent()) {
      return strictly(place, bytes, stated.get());
    }
    String lenient = new String(bytes, UTF_8);
    int line = lineAt(lenient, lenient.indexOf('\uFFFD'));
    if (CharMatcher.ascii().negate().countIn(lenient)
        > 2 * CharMatcher.is('\uFFFD').countIn(lenient)) {
      throw place.error(
          line,
          "this line is not UTF-8, though most of the file is; mend it, or name the encoding with"
              + " --encoding");
    }
    place.warn(
        line,
        "this is not UTF-8, so the file was read as Windows-1252; if names look wrong, use"
            + " --encoding");
    return new String(bytes, Charset.forName("windows-1252"));
  }

  private static Optional<Charset> declaredEncoding(byte[] bytes) {
    Matcher declared =
        XML_ENCODING.matcher(
            new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1));
    try {
      return declared.find()
          ? Optional.of(Charset.forName(declared.group(1)))
              .filter(charset -> !charset.name().startsWith("UTF"))
          : Optional.empty();
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  private static String strictly(Place place, byte[] bytes, Charset charset) throws InputException {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException malformed) {
      String lenient = new String(bytes, charset);
      throw place.error(
          lineAt(lenient, lenient.indexOf('\uFFFD')), "this is not valid " + charset.name());
    }
  }

  private static int lineAt(String content, int offset) {
    return 1 + CharMatcher.is('\n').countIn(content.substring(0, Math.max(0, offset)));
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
