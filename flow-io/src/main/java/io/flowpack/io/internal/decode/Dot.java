package io.flowpack.io.internal.decode;

import com.google.common.collect.Maps;
import io.flowpack.io.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses Graphviz's DOT into the nodes and edges that Graphviz makes of it. JGraphT's parser loses
 * edges to subgraphs, ignores "strict", and refuses most letters outside ASCII.
 */
public final class Dot {
  /** A node, with the line that first names it, and its place in the order of appearance. */
  public record Vertex(String name, int line, int index, Map<String, String> attributes) {}

  public record Edge(String tail, String head, int line, Map<String, String> attributes) {}

  public final Map<String, Vertex> vertices = new LinkedHashMap<>();
  public final List<Edge> edges = new ArrayList<>();
  public boolean directed;

  private final Place place;
  private final DotTokens tokens;
  private boolean strict;

  /**
   * The edges that a later statement names again: all in a strict graph, and else those with a key.
   */
  private final Map<List<String>, Edge> repeatable = new HashMap<>();

  /** A graph or a subgraph. What it does not set itself, it takes from the one around it. */
  private static final class Scope {
    final @Nullable Scope outer;
    final int depth;
    final Map<String, Scope> named = new HashMap<>();
    final Map<String, String> nodeDefaults = new LinkedHashMap<>();
    final Map<String, String> edgeDefaults = new LinkedHashMap<>();
    final SortedMap<Integer, Vertex> members = new TreeMap<>();

    Scope(@Nullable Scope outer) {
      this.outer = outer;
      depth = outer == null ? 1 : outer.depth + 1;
    }

    Map<String, String> defaults(Function<Scope, Map<String, String>> kind) {
      Map<String, String> all = outer == null ? new LinkedHashMap<>() : outer.defaults(kind);
      all.putAll(kind.apply(this));
      return all;
    }
  }

  private Dot(Place place, String content) throws InputException {
    this.place = place;
    tokens = new DotTokens(place, content);
  }

  /** Whether a text begins as a graph does. */
  public static boolean opens(Text text) {
    try {
      new Dot(text.place(), text.opening()).header();
      return true;
    } catch (InputException other) {
      return false;
    }
  }

  public static Dot parse(Text text) throws InputException {
    Dot dot = new Dot(text.place(), text.content());
    dot.header();
    dot.block(new Scope(null));
    if (dot.tokens.peek().kind() != DotTokens.Kind.END) {
      throw dot.tokens.unexpected("nothing after the one graph");
    }
    return dot;
  }

  private void header() throws InputException {
    strict = tokens.peek().isKeyword("strict") && tokens.next().isKeyword("strict");
    directed = tokens.peek().isKeyword("digraph");
    if (!directed && !tokens.peek().isKeyword("graph")) {
      throw tokens.unexpected("graph or digraph");
    }
    tokens.next();
    if (tokens.peek().isName()) {
      name();
    }
    if (!tokens.peek().is("{")) {
      throw tokens.unexpected("{");
    }
  }

  private void block(Scope scope) throws InputException {
    if (scope.depth > Limits.MOST_DEPTH) {
      throw Tree.tooDeep(place, tokens.peek().line());
    }
    if (!tokens.skip("{")) {
      throw tokens.unexpected("{");
    }
    while (!tokens.skip("}")) {
      if (!tokens.skip(";")) {
        statement(scope);
      }
    }
  }

  private void statement(Scope scope) throws InputException {
    DotTokens.Token first = tokens.peek();
    if (first.isKeyword("node") || first.isKeyword("edge") || first.isKeyword("graph")) {
      tokens.next();
      Map<String, String> attributes = attributes();
      if (!first.isKeyword("graph")) {
        (first.isKeyword("node") ? scope.nodeDefaults : scope.edgeDefaults).putAll(attributes);
      }
    } else if (!first.isName()) {
      connect(scope, subgraph(scope), first.line(), false);
    } else {
      String name = name();
      if (tokens.skip("=")) {
        name();
      } else {
        connect(scope, nodes(scope, name, first.line()), first.line(), true);
      }
    }
  }

  /** Reads the rest of a chain such as a -> {b c} -> d, which may have no arrow at all. */
  private void connect(Scope scope, Collection<Vertex> first, int line, boolean takesAttributes)
      throws InputException {
    List<Collection<Vertex>> chain = new ArrayList<>(List.of(first));
    while (tokens.skip(directed ? "->" : "--")) {
      int at = tokens.peek().line();
      chain.add(tokens.peek().isName() ? nodes(scope, name(), at) : subgraph(scope));
    }
    Map<String, String> attributes = attributes();
    if (chain.size() == 1 && takesAttributes) {
      first.forEach(vertex -> vertex.attributes().putAll(attributes));
    }
    for (int i = 1; i < chain.size(); i++) {
      Limits.checkHeap(
          place,
          line,
          (edges.size() + (double) chain.get(i - 1).size() * chain.get(i).size())
              * Limits.BYTES_PER_NODE);
      for (Vertex tail : chain.get(i - 1)) {
        for (Vertex head : chain.get(i)) {
          edge(scope, tail.name(), head.name(), line, attributes);
        }
      }
    }
  }

  private void edge(
      Scope scope, String tail, String head, int line, Map<String, String> attributes) {
    boolean reversed = !directed && tail.compareTo(head) > 0;
    List<String> identity =
        List.of(
            reversed ? head : tail,
            reversed ? tail : head,
            strict ? "" : attributes.getOrDefault("key", ""));
    Edge edge = repeatable.get(identity);
    if (edge == null) {
      edge = new Edge(tail, head, line, scope.defaults(each -> each.edgeDefaults));
      edges.add(edge);
      if (strict || attributes.containsKey("key")) {
        repeatable.put(identity, edge);
      }
    } else if (!Maps.difference(edge.attributes(), attributes).entriesDiffering().isEmpty()) {
      place.warn(
          line,
          "this edge is the one of line "
              + edge.line()
              + " again, with other values, and the later count; to keep both, take out "
              + (strict ? "\"strict\"" : "their key"));
    }
    edge.attributes().putAll(attributes);
  }

  /**
   * Returns a view of its nodes, since Graphviz draws the edges only once the statement is whole.
   */
  private Collection<Vertex> subgraph(Scope scope) throws InputException {
    if (!tokens.peek().is("{") && !tokens.peek().isKeyword("subgraph")) {
      throw tokens.unexpected("a node or a subgraph");
    }
    boolean hasName =
        tokens.peek().isKeyword("subgraph")
            && tokens.next().isKeyword("subgraph")
            && tokens.peek().isName();
    Scope inner =
        hasName
            ? scope.named.computeIfAbsent(name(), unseen -> new Scope(scope))
            : new Scope(scope);
    block(inner);
    return inner.members.values();
  }

  /** Reads one or more nodes, parted by commas, of which the first name has been read. */
  private List<Vertex> nodes(Scope scope, String first, int line) throws InputException {
    List<Vertex> nodes = new ArrayList<>(List.of(node(scope, first, line)));
    while (tokens.skip(",")) {
      nodes.add(node(scope, name(), line));
    }
    return nodes;
  }

  private Vertex node(Scope scope, String name, int line) throws InputException {
    // A port only says where on the node an edge is drawn.
    while (tokens.skip(":")) {
      name();
    }
    Vertex vertex =
        vertices.computeIfAbsent(
            name,
            unseen ->
                new Vertex(name, line, vertices.size(), scope.defaults(each -> each.nodeDefaults)));
    for (Scope around = scope; around != null; around = around.outer) {
      around.members.put(vertex.index(), vertex);
    }
    return vertex;
  }

  private Map<String, String> attributes() throws InputException {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (tokens.skip("[")) {
      while (!tokens.skip("]")) {
        if (!tokens.skip(",") && !tokens.skip(";")) {
          attributes.put(name(), tokens.skip("=") ? name() : "true");
        }
      }
    }
    return attributes;
  }

  private String name() throws InputException {
    if (!tokens.peek().isName()) {
      throw tokens.unexpected("a name");
    }
    StringBuilder name = new StringBuilder(tokens.next().text());
    while (tokens.skip("+")) {
      if (tokens.peek().kind() != DotTokens.Kind.QUOTED) {
        throw tokens.unexpected("a text in quotes");
      }
      name.append(tokens.next().text());
    }
    return name.toString();
  }
}
