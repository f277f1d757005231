package io.flowpack.io.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is strict, exact, and inert wherever it is shown. */
final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          // Output that a fault has cut short must not look whole.
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private JsonOutput() {}

  /** Returns a generator whose output is safe in a terminal and inside a page's script element. */
  static JsonGenerator generator(OutputStream out) throws IOException {
    return FACTORY.createGenerator(out).setCharacterEscapes(new InertText());
  }

  /** The same, with each field of the root and each item of its lists on a line of its own. */
  static JsonGenerator linedGenerator(OutputStream out) throws IOException {
    return generator(out).setPrettyPrinter(new OneItemPerLine());
  }

  private static final class InertText extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    private final int[] ascii = standardAsciiEscapesForJSON();

    InertText() {
      ascii['<'] = ESCAPE_STANDARD;
      ascii[0x7f] = ESCAPE_STANDARD;
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return PlainText.isControl(c)
          ? new SerializedString(PlainText.printable(Character.toString(c)))
          : null;
    }
  }

  private static final class OneItemPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      breakLine(json, 1, "\n ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(',');
      breakLine(json, 1, "\n ");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(':');
      breakLine(json, 1, " ");
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? "\n}\n" : "}");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      breakLine(json, 2, "\n  ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(',');
      breakLine(json, 2, "\n  ");
    }

    private static void breakLine(JsonGenerator json, int atDepth, String blanks)
        throws IOException {
      if (json.getOutputContext().getNestingDepth() == atDepth) {
        json.writeRaw(blanks);
      }
    }
  }
}
