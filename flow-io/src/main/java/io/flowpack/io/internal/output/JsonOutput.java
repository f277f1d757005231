package io.flowpack.io.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is strict, exact, and inert wherever it is shown. */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private JsonOutput() {}

  /** Returns a generator whose output is safe in a terminal and inside a page's script element. */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return FACTORY.createGenerator(out).setCharacterEscapes(new InertText());
  }

  /** The same, with each field of the root and each item of its lists on a line of its own. */
  public static JsonGenerator linedGenerator(OutputStream out) throws IOException {
    return generator(out).setPrettyPrinter(new OneItemPerLine());
  }

  /** Strict JSON has no infinity and no NaN; both are written as null. */
  public static void writeAmount(JsonGenerator json, String field, double amount)
      throws IOException {
    json.writeFieldName(field);
    writeAmount(json, amount);
  }

  private static void writeAmount(JsonGenerator json, double amount) throws IOException {
    if (Double.isFinite(amount)) {
      json.writeNumber(amount);
    } else {
      json.writeNull();
    }
  }

  public static void writeAmounts(JsonGenerator json, String field, ImmutableDoubleArray amounts)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (double amount : amounts.toArray()) {
      writeAmount(json, amount);
    }
    json.writeEndArray();
  }

  public static void writeTexts(JsonGenerator json, String field, Map<String, String> texts)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, String> text : texts.entrySet()) {
      json.writeStringField(text.getKey(), text.getValue());
    }
    json.writeEndObject();
  }

  public static void writeTexts(JsonGenerator json, String field, List<String> texts)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  /** Writes the fields of an object. */
  @FunctionalInterface
  public interface Members {
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Writes a whole document that is one object. */
  public static void writeObject(JsonGenerator json, Members members) throws IOException {
    json.writeStartObject();
    members.writeTo(json);
    json.writeEndObject();
    json.close();
  }

  public static void writeIndices(JsonGenerator json, String field, ImmutableIntArray indices)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(indices.toArray(), 0, indices.length());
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
