package io.flowpack.io.internal.draft;

import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes nodes from free-form attributes, as graph formats and tables of nodes have them. */
public final class NodeAttributes {
  private static final String KIND = "node attribute";

  private record RawNode(int line, String id, Map<String, String> attributes) {}

  private final List<RawNode> nodes = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();

  private boolean doubtedTransit;

  public void add(int line, String id, Map<String, String> attributes) {
    nodes.add(new RawNode(line, id, attributes));
    names.addAll(attributes.keySet());
  }

  /**
   * Adds all the nodes to the draft. Of a label and a name, the one that tells more nodes apart
   * counts.
   */
  public void declareIn(Draft draft, Roles roles) throws InputException {
    List<String> labels = new ArrayList<>(roles.matches(Role.LABEL, names));
    if (labels.size() > 1 && distinct(labels.get(1)) > distinct(labels.get(0))) {
      Collections.swap(labels, 0, 1);
    }
    List<String> xs = roles.matches(Role.X, names);
    List<String> ys = roles.matches(Role.Y, names);
    List<String> transits = roles.matches(Role.TRANSIT, names);
    draft.uses.found(KIND, names);
    Map.of(
            "label",
            labels,
            "position",
            List.copyOf(Sets.union(Set.copyOf(xs), Set.copyOf(ys))),
            "transit",
            transits)
        .forEach((use, used) -> used.forEach(name -> draft.uses.use(KIND, name, use)));
    Map<String, String> spellings = new HashMap<>();
    boolean warned = false;
    for (RawNode raw : nodes) {
      String label = value(raw, labels);
      Node node =
          Node.of(raw.id())
              .withLabel(label.isEmpty() ? raw.id() : label)
              .withTransit(allowsTransit(raw, transits, draft));
      draft.addNode(raw.line(), placed(node, value(raw, xs), value(raw, ys)));
      String alike = spellings.putIfAbsent(Names.loose(raw.id()), raw.id());
      if (alike != null && !warned) {
        warned = true;
        draft.place.warn(
            raw.line(),
            Place.quote(alike)
                + " and "
                + Place.quote(raw.id())
                + " are declared as two nodes, and are kept apart");
      }
    }
    noteChances(draft, roles);
    Map<Role, String> limits = NodeColumns.find(names, roles, draft.uses, KIND);
    for (RawNode raw : limits.isEmpty() ? List.<RawNode>of() : nodes) {
      draft.nodeTerms.put(
          raw.id(),
          new Terms(draft.numbers, raw.line(), limits, name -> value(raw, List.of(name))));
    }
    Doubts doubts = Doubts.aboutNodes(draft.place, draft.uses, KIND, names, roles);
    nodes.forEach(raw -> doubts.add(raw.line(), name -> value(raw, List.of(name)), raw.id()));
    doubts.raise();
    if (!roles.isIgnored("demand")) {
      readSupplies(draft);
    }
  }

  private void noteChances(Draft draft, Roles roles) {
    ChanceColumns columns = new ChanceColumns(names, roles, draft.place);
    if (!columns.names().isEmpty()) {
      nodes.forEach(
          raw ->
              draft.nodeChances.put(
                  raw.id(), columns.in(raw.line(), name -> value(raw, List.of(name)))));
      columns
          .namesIfRead(draft.nodeChances.values())
          .forEach(name -> draft.uses.use(KIND, name, ChanceColumns.USE, Topic.CHANCES));
    }
  }

  private boolean allowsTransit(RawNode node, List<String> transits, Draft draft) {
    String text = value(node, transits);
    Optional<Boolean> flag = text.isEmpty() ? Optional.of(true) : Flags.parse(text);
    if (flag.isEmpty() && !doubtedTransit) {
      doubtedTransit = true;
      draft.place.doubt(
          node.line(),
          Place.quote(text)
              + " under "
              + Place.quote(transits.get(0))
              + " is neither yes nor no; write one of those, or "
              + Roles.ignoring(transits.get(0))
              + " allows transit at every node");
    }
    return flag.orElse(true);
  }

  /** NetworkX gives each node a demand, which is negative for a supply. */
  private void readSupplies(Draft draft) throws InputException {
    draft.mayCirculate =
        names.contains("demand")
            && nodes.stream()
                .map(raw -> value(raw, List.of("demand")))
                .allMatch(text -> text.isEmpty() || Numerals.parse(text, DecimalMark.POINT) == 0);
    if (!names.contains("demand")
        || nodes.stream().noneMatch(raw -> value(raw, List.of("demand")).startsWith("-"))) {
      return;
    }
    for (int node = 0; node < nodes.size(); node++) {
      String text = value(nodes.get(node), List.of("demand"));
      double demand =
          text.isEmpty() ? 0 : draft.numbers.signed(text, nodes.get(node).line(), "demand");
      if (demand != 0) {
        draft.supplies.put(node, -demand);
      }
    }
    draft.suppliesOnNodes = true;
  }

  private long distinct(String name) {
    return nodes.stream().map(raw -> value(raw, List.of(name))).distinct().count();
  }

  private static String value(RawNode node, List<String> names) {
    for (String name : names) {
      String value = node.attributes().get(name);
      if (value != null && !value.isEmpty() && !value.equals("nan") && !value.equals("NaN")) {
        return value;
      }
    }
    return "";
  }

  /** A position only decorates the map, so one that cannot be read is simply unknown. */
  public static Node placed(Node node, String x, String y) {
    double right = x.isEmpty() ? Double.NaN : Numerals.parse(x, DecimalMark.POINT);
    double up = y.isEmpty() ? Double.NaN : Numerals.parse(y, DecimalMark.POINT);
    return Double.isFinite(right) && Double.isFinite(up)
        ? node.withPosition(new Point(right, up))
        : node;
  }

  /** Returns the parts by name. An array, or a key that GML repeats, becomes the text of a list. */
  public static Map<String, String> of(Tree element, String... except) {
    Map<String, String> attributes = new LinkedHashMap<>();
    Multimaps.index(element.children, child -> child.name)
        .asMap()
        .forEach((name, parts) -> attributes.put(name, text(List.copyOf(parts))));
    attributes.keySet().removeAll(Arrays.asList(except));
    return attributes;
  }

  private static String text(List<Tree> parts) {
    Tree first = parts.get(0);
    if (first.children.isEmpty()
        && parts.stream().allMatch(part -> part.text().equals(first.text()))) {
      return first.text();
    }
    List<Tree> items = parts.size() > 1 ? parts : first.children;
    boolean plain =
        items.stream()
            .allMatch(item -> item.children.isEmpty() && (parts.size() > 1 || item.name.isEmpty()));
    // NetworkX marks a list of one item in GML by a first entry of its own.
    return plain
        ? NameLists.of(
            items.stream()
                .map(Tree::text)
                .filter(item -> !item.equals("_networkx_list_start"))
                .toList())
        : Draft.NESTED;
  }
}
