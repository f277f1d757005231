package io.flowpack.io.internal.formats;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/** Reads Graphviz's DOT with JGraphT's parser. */
final class DotReader {
  private static final String ID = "\"?([^\"\\s\\[;{>-]+(?: [^\"\\s\\[;{>-]+)*)\"?";

  private record Edge(Pair<String, String> ends, Map<String, String> attributes) {}

  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  private DotReader() {}

  static Draft read(Text text) throws InputException {
    checkDepth(text);
    DotReader reader = new DotReader();
    reader.parse(text);
    Draft draft = new Draft(text.place(), "DOT");
    NodeAttributes nodes = new NodeAttributes();
    reader.nodes.forEach((id, attributes) -> nodes.add(0, id, withPosition(attributes)));
    nodes.declareIn(draft);
    boolean directed =
        text.opening()
            .replaceAll("(?s)/\\*.*?\\*/|(?://|#)[^\n]*", "")
            .matches("(?is)\\s*(strict\\s+)?digraph.*");
    Map<Pair<String, String>, Integer> lines = linesOfEdges(text);
    for (Edge edge : reader.edges) {
      String arrows =
          Objects.requireNonNullElse(
              edge.attributes().remove("dir"), directed ? "forward" : "none");
      Pair<String, String> ends = edge.ends();
      boolean back = arrows.equals("back");
      draft.addLink(
          requireNonNull(lines.getOrDefault(ends, 0)),
          back ? ends.getSecond() : ends.getFirst(),
          back ? ends.getFirst() : ends.getSecond(),
          Draft.model(back || arrows.equals("forward")),
          edge.attributes());
    }
    return draft;
  }

  /** The parser is recursive and has no limit of its own, so the nesting is counted first. */
  private static void checkDepth(Text text) throws InputException {
    String content = text.content();
    int depth = 0;
    int deepest = 0;
    int line = 1;
    int lineOfExcess = 0;
    for (int at = 0; at < content.length(); ) {
      char next = content.charAt(at);
      depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      deepest = Math.max(deepest, depth);
      lineOfExcess = lineOfExcess == 0 && depth > Limits.MOST_DEPTH ? line : lineOfExcess;
      for (int end = endOfToken(content, at); at < end; at++) {
        line += content.charAt(at) == '\n' ? 1 : 0;
      }
    }
    if (lineOfExcess > 0) {
      throw text.place()
          .error(
              lineOfExcess,
              "subgraphs are nested "
                  + deepest
                  + " levels deep, and the limit is "
                  + Limits.MOST_DEPTH
                  + "; write them side by side");
    }
  }

  /** Passes over a string or a comment, in which a brace is only text, or else one character. */
  private static int endOfToken(String content, int start) {
    char first = content.charAt(start);
    if (first == '#' || content.startsWith("//", start) || content.startsWith("/*", start)) {
      String closing = content.startsWith("/*", start) ? "*/" : "\n";
      int end = content.indexOf(closing, start + closing.length());
      return end < 0 ? content.length() : end + closing.length();
    }
    int at = start + 1;
    for (int open = first == '"' || first == '<' ? 1 : 0; open > 0 && at < content.length(); at++) {
      char next = content.charAt(at);
      if (first == '<') {
        open += next == '<' ? 1 : next == '>' ? -1 : 0;
      } else {
        open = next == '"' ? 0 : 1;
        at += next == '\\' ? 1 : 0;
      }
    }
    return Math.min(at, content.length());
  }

  private void parse(Text text) throws InputException {
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter(false, false);
    importer.addVertexWithAttributesConsumer(
        (id, attributes) -> node(id).putAll(texts(attributes)));
    importer.addVertexAttributeConsumer(
        (key, value) -> node(key.getFirst()).put(key.getSecond(), text(value)));
    importer.addEdgeWithAttributesConsumer(
        (ends, attributes) -> edges.add(new Edge(ends, texts(attributes))));
    try {
      importer.importInput(new StringReader(text.content()));
    } catch (ImportException malformed) {
      Matcher located =
          Pattern.compile("line (\\d+):\\d+ (.*)").matcher(String.valueOf(malformed.getMessage()));
      boolean found = located.find();
      throw text.place()
          .error(
              found ? Integer.parseInt(located.group(1)) : 0,
              "this is not valid DOT" + (found ? ": " + located.group(2) : ""));
    } catch (StackOverflowError nested) {
      throw text.place().error(0, "is nested too deeply");
    }
  }

  private Map<String, String> node(String id) {
    return nodes.computeIfAbsent(id, added -> new LinkedHashMap<>());
  }

  private static Map<String, String> texts(Map<String, Attribute> attributes) {
    // The parser gives null for an attribute with no value, which to Graphviz means true.
    return new TreeMap<>(Maps.transformValues(attributes, DotReader::text));
  }

  private static String text(@Nullable Attribute attribute) {
    return attribute == null ? "true" : attribute.getValue();
  }

  private static Map<String, String> withPosition(Map<String, String> attributes) {
    List<String> position =
        Splitter.on(',')
            .trimResults(CharMatcher.anyOf(" !"))
            .splitToList(Strings.nullToEmpty(attributes.remove("pos")));
    if (position.size() >= 2) {
      attributes.put("x", position.get(0));
      attributes.put("y", position.get(1));
    }
    attributes.remove("label", "\\N");
    return attributes;
  }

  /**
   * The parser keeps no lines, so those of edges written as "a -> b" are looked up for messages.
   */
  private static Map<Pair<String, String>, Integer> linesOfEdges(Text text) {
    Pattern edge = Pattern.compile("^\\s*" + ID + "\\s*-[->]\\s*" + ID);
    Map<Pair<String, String>, Integer> lines = new HashMap<>();
    int line = 0;
    for (String content : Splitter.on('\n').split(text.content())) {
      Matcher found = edge.matcher(Ascii.truncate(content, 200, ""));
      line++;
      if (found.find()) {
        lines.putIfAbsent(Pair.of(found.group(1), found.group(2)), line);
      }
    }
    return lines;
  }
}
