package io.flowpack.io.internal.decode;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.base.Strings;
import io.flowpack.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** Parses JSON within the limits, into a {@link Tree} or piece by piece. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.MOST_DEPTH).build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private Json() {}

  public static JsonParser parser(InputStream in) throws IOException {
    return FACTORY.createParser(in);
  }

  /**
   * Parses a document, allowing the NaN and Infinity that Python writes. Array items have no name.
   */
  public static Tree parse(Text text) throws InputException {
    try (JsonParser json = FACTORY.createParser(text.content())) {
      json.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
      json.nextToken();
      Tree root = tree(json, "");
      expectEnd(json);
      return root;
    } catch (IOException malformed) {
      throw explain(text.place().name(), malformed);
    }
  }

  /** Reads the value that the parser is at. A null has an empty text. */
  public static Tree tree(JsonParser json, String name) throws IOException {
    Tree tree = new Tree(name, json.currentTokenLocation().getLineNr(), Map.of());
    if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        json.nextToken();
        tree.children.add(tree(json, field));
      }
    } else if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        tree.children.add(tree(json, ""));
      }
    } else if (json.currentToken() != JsonToken.VALUE_NULL) {
      tree.text = Strings.nullToEmpty(json.getText());
    }
    return tree;
  }

  public static Tree emptyObject() {
    return new Tree("", 1, Map.of());
  }

  public static void expectEnd(JsonParser json) throws IOException {
    if (json.nextToken() != null) {
      throw new JsonParseException(json, "there is more after the end of the document");
    }
  }

  public static InputException explain(String file, IOException problem) {
    if (problem instanceof JsonProcessingException malformed) {
      int line = malformed.getLocation() == null ? 0 : malformed.getLocation().getLineNr();
      return new InputException(
          file,
          line,
          "this is not valid JSON: "
              + malformed
                  .getOriginalMessage()
                  .replaceAll(
                      "(?s)(: enable `| \\(start marker| \\(for \\w+ starting|, from `).*", ""));
    }
    return InputFile.explain(file, problem);
  }
}
