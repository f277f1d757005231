package io.flowpack.io.internal.draft;

import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.internal.decode.Numerals;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes a node from free-form attributes, as GraphML, GML and JSON have them. */
public final class NodeAttributes {
  private NodeAttributes() {}

  public static Node node(String id, Map<String, String> attributes) {
    Node node =
        Node.of(id)
            .withLabel(value(Role.LABEL, attributes).orElse(id))
            .withTransit(
                value(Role.TRANSIT, attributes)
                    .map(
                        transit -> !Set.of("false", "0", "no").contains(Ascii.toLowerCase(transit)))
                    .orElse(true));
    return placed(node, value(Role.X, attributes).orElse(""), value(Role.Y, attributes).orElse(""));
  }

  /** A position only decorates the map, so one that cannot be read is simply unknown. */
  public static Node placed(Node node, String x, String y) {
    double right = Numerals.parse(x, DecimalMark.POINT);
    double up = Numerals.parse(y, DecimalMark.POINT);
    return Double.isFinite(right) && Double.isFinite(up)
        ? node.withPosition(new Point(right, up))
        : node;
  }

  /** Returns the parts that are plain values, by name. */
  public static Map<String, String> of(Tree element, String... except) {
    Map<String, String> attributes = new LinkedHashMap<>();
    element.children.forEach(
        child -> attributes.put(child.name, child.children.isEmpty() ? child.text() : "(a list)"));
    attributes.keySet().removeAll(Set.of(except));
    return attributes;
  }

  private static Optional<String> value(Role role, Map<String, String> attributes) {
    return role.first(Maps.filterValues(attributes, value -> !value.isEmpty()).keySet())
        .map(attributes::get);
  }
}
