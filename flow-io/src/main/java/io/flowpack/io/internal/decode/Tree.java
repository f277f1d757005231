package io.flowpack.io.internal.decode;

import static java.util.Objects.requireNonNull;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.values.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A piece of an XML, GML or JSON document: a name, a text, named parts, and its line. */
public final class Tree {
  public final String name;
  public final int line;
  public final List<Tree> children = new ArrayList<>(0);

  /** Of an XML element; empty for the other formats. */
  final Map<String, String> attributes;

  String text = "";

  Tree(String name, int line, Map<String, String> attributes) {
    this.name = name;
    this.line = line;
    this.attributes = attributes;
  }

  /** Returns the text without blanks around it. */
  public String text() {
    return Names.trim(PlainText.fromXml(text));
  }

  public String rawText() {
    return text;
  }

  /** Returns an XML attribute, or an empty string. */
  public String attribute(String attribute) {
    return Names.trim(PlainText.fromXml(requireNonNull(attributes.getOrDefault(attribute, ""))));
  }

  public List<Tree> all(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** Follows a path of names, taking the first child of each. */
  public Optional<Tree> find(String... path) {
    Optional<Tree> found = Optional.of(this);
    for (String step : path) {
      found =
          found.flatMap(
              tree -> tree.children.stream().filter(child -> child.name.equals(step)).findFirst());
    }
    return found;
  }

  /** Returns the text at the end of a path, or an empty string. */
  public String textAt(String... path) {
    return find(path).map(Tree::text).orElse("");
  }

  /** Returns a copy in which a child's own parts stand in its place, if they have names. */
  public Tree withPartsOf(String childName) {
    Tree flat = new Tree(name, line, attributes);
    for (Tree child : children) {
      boolean opens =
          child.name.equals(childName)
              && child.children.stream().noneMatch(part -> part.name.isEmpty())
              && child.text.isEmpty();
      flat.children.addAll(opens ? child.children : List.of(child));
    }
    return flat;
  }

  /** Returns this and all that lies under it, in document order. */
  public Stream<Tree> descendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Tree::descendants));
  }

  static InputException tooDeep(Place place, int line) {
    return place.error(line, "is nested deeper than the limit of " + Limits.MOST_DEPTH + " levels");
  }
}
