package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.wording.Figures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A JSON object of a request. A field of the wrong type, or one that is not known, is refused. */
final class Body {
  private final String name;
  private final Map<?, ?> fields;

  /** A number as it was written, since an edit records that. */
  private record Numeral(String text) {}

  private Body(String name, Object value, List<String> known) {
    this.name = name;
    checkArgument(value instanceof Map, "%s must be an object", name);
    fields = (Map<?, ?>) value;
    for (Object field : fields.keySet()) {
      checkArgument(
          known.contains(field.toString()),
          "%s has no field %s; it takes %s",
          name,
          Place.quote(field.toString()),
          String.join(", ", known));
    }
  }

  /** No text at all is an object with no fields. */
  static Body parse(byte[] text, List<String> known) throws InputException {
    try (JsonParser json = Json.parser(new ByteArrayInputStream(text))) {
      Object root = json.nextToken() == null ? Map.of() : value(json);
      Json.expectEnd(json);
      return new Body("the request", root, known);
    } catch (IOException malformed) {
      throw Json.explain("the request", malformed);
    }
  }

  /** A field that is null counts as left out. */
  private static Object value(JsonParser json) throws IOException {
    switch (json.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
          if (json.nextToken() != JsonToken.VALUE_NULL) {
            fields.put(field, value(json));
          }
        }
        return fields;
      }
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(json));
        }
        return items;
      }
      default -> {
        return scalar(json);
      }
    }
  }

  private static Object scalar(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Numeral(json.getText());
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> JsonToken.VALUE_NULL;
    };
  }

  boolean has(String field) {
    return fields.containsKey(field);
  }

  private <T> Optional<T> get(String field, Class<T> type, String kind) {
    Object value = fields.get(field);
    checkArgument(
        value == null || type.isInstance(value), "%s of %s must be %s", field, name, kind);
    return Optional.ofNullable(value).map(type::cast);
  }

  /** Names may be numbers, so a number counts as its text. */
  Optional<String> text(String field) {
    return fields.get(field) instanceof Numeral number
        ? Optional.of(number.text)
        : get(field, String.class, "a text");
  }

  private Optional<Double> number(String field) {
    return get(field, Numeral.class, "a number").map(number -> Double.valueOf(number.text));
  }

  Optional<Integer> count(String field) {
    Optional<Double> number = number(field);
    checkArgument(
        number.stream().allMatch(n -> n >= 0 && n == n.intValue()),
        "%s of %s must be a whole number from 0 up",
        field,
        name);
    return number.map(Double::intValue);
  }

  /** Reads a field as the value of an option. */
  Setting setting(String field, Option<?> option) {
    return option.parse(
        switch (option.type.form()) {
          case FLAG -> get(field, Boolean.class, "true or false").orElseThrow().toString();
          case WHOLE, NUMBER -> Figures.exact(number(field).orElseThrow());
          default -> text(field).orElseThrow();
        },
        field);
  }

  /** Returns a field as a table would hold it. */
  String cell(String field) {
    return field.equals(Column.ONE_WAY.toString()) && fields.get(field) instanceof Boolean yes
        ? (yes ? "yes" : "no")
        : text(field).orElse("");
  }

  <E extends Enum<E>> Optional<E> choice(String field, Class<E> type) {
    return text(field).map(text -> constant(field, text, type));
  }

  <E extends Enum<E>> List<E> choices(String field, Class<E> type) {
    return list(field).stream()
        .map(item -> constant(field, item instanceof String text ? text : "", type))
        .toList();
  }

  private <E extends Enum<E>> E constant(String field, String text, Class<E> type) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(Body::spelling).toList();
    checkArgument(
        names.contains(text),
        "%s of %s is %s, which is none of %s",
        field,
        name,
        Place.quote(text),
        String.join(", ", names));
    return type.getEnumConstants()[names.indexOf(text)];
  }

  static String spelling(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name());
  }

  Optional<Body> object(String field, String... known) {
    return Optional.ofNullable(fields.get(field))
        .map(value -> new Body(field, value, List.of(known)));
  }

  /** Takes what messages call one of them. */
  List<Body> objects(String field, String each, List<String> known) {
    List<?> items = list(field);
    return IntStream.range(0, items.size())
        .mapToObj(i -> new Body(each + " " + (i + 1), items.get(i), known))
        .toList();
  }

  private List<?> list(String field) {
    return get(field, List.class, "a list").orElse(List.of());
  }
}
