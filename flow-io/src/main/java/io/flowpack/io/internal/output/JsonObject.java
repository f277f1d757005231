package io.flowpack.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Named values, in order, to be written as JSON. A list may be a lazy view, so that a large result
 * is never held twice. An empty {@code Optional} is left out, and a number that is not finite is
 * null.
 */
public final class JsonObject {
  public static final Object NULL = new Raw("null");

  /** Text that is JSON already. */
  public record Raw(String json) {}

  private final List<String> names = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();

  public static JsonObject of(String name, Object value) {
    return new JsonObject().and(name, value);
  }

  /** Adds a field, and returns this object. */
  public JsonObject and(String name, Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> and(name, present));
    } else if (value instanceof OptionalDouble optional) {
      optional.ifPresent(present -> and(name, present));
    } else if (value instanceof OptionalInt optional) {
      optional.ifPresent(present -> and(name, present));
    } else {
      names.add(name);
      values.add(value);
    }
    return this;
  }

  /** Adds all the fields of another. */
  public JsonObject and(JsonObject more) {
    names.addAll(more.names);
    values.addAll(more.values);
    return this;
  }

  public JsonObject andIf(boolean wanted, String name, Object value) {
    return wanted ? and(name, value) : this;
  }

  /** Writes UTF-8, with each field and each item of its lists on a line of its own. */
  public void writeLines(OutputStream out) throws IOException {
    try (JsonGenerator json = JsonOutput.linedGenerator(out)) {
      write(json, this);
    }
  }

  /** Returns it as one line. */
  public String text() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = JsonOutput.generator(out)) {
      write(json, this);
    }
    return out.toString(UTF_8);
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Double number && Double.isFinite(number)) {
      json.writeNumber(number);
    } else if (value instanceof Float number && Float.isFinite(number)) {
      json.writeNumber(number);
    } else if (value instanceof Double || value instanceof Float) {
      json.writeNull();
    } else if (value instanceof Number whole) {
      json.writeNumber(whole.longValue());
    } else if (value instanceof String || value instanceof Enum) {
      json.writeString(value.toString());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Raw raw) {
      json.writeRawValue(raw.json());
    } else {
      writeNested(json, value);
    }
  }

  private static void writeNested(JsonGenerator json, Object value) throws IOException {
    if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (int field = 0; field < object.names.size(); field++) {
        json.writeFieldName(object.names.get(field));
        write(json, object.values.get(field));
      }
      json.writeEndObject();
    } else if (value instanceof ImmutableIntArray indices) {
      json.writeArray(indices.toArray(), 0, indices.length());
    } else if (value instanceof ImmutableDoubleArray amounts) {
      writeNested(json, amounts.asList());
    } else if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      map.forEach((name, item) -> object.and(name.toString(), item));
      writeNested(json, object);
    } else {
      json.writeStartArray();
      for (Object item : (Iterable<?>) value) {
        write(json, item);
      }
      json.writeEndArray();
    }
  }
}
