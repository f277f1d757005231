package io.flowpack.io.internal.assembly;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.NodeColumns;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Terms;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Adds what a table of nodes says to a draft. A cell that is filled in wins over the network file.
 */
final class NodeRows {
  private NodeRows() {}

  /** Returns each node's row, by its index. */
  static Map<Integer, Terms> addTo(Draft draft, Headings table) throws InputException {
    Settings options = table.roles().options;
    Place place = table.body().place();
    List<Terms> rows =
        new SideRows(table)
            .with(Role.NODE, "node")
            .with(Role.TRANSIT, "transit")
            .with(Role.X, "position")
            .with(Role.Y, "position")
            .with(NodeColumns.find(table.names(), table.roles(), table.uses(), "column"))
            .read(
                Role.NODE,
                name ->
                    draft.nodes.stream()
                        .flatMap(node -> Stream.of(node.id(), node.label()))
                        .anyMatch(known -> Names.loose(known).equals(Names.loose(name))));
    NodeLookup lookup =
        new NodeLookup(
            Network.of(draft.nodes, List.of()),
            place,
            Lists.transform(rows, NodeRows::name),
            options);
    ChanceColumns chances = new ChanceColumns(table.names(), options, place);
    List<ChanceColumns.Cells> allChances = new ArrayList<>();
    Map<Integer, Terms> byNode = new LinkedHashMap<>();
    int unknown = 0;
    for (Terms row : rows) {
      ChanceColumns.Cells chance = chances.in(row.line(), row.cells());
      // A list of sites may hold more than this network has, which does no harm if it only places
      // them.
      if (lookup.isUnknown(name(row))
          && !chance.statesAny()
          && Stream.of(Role.THROUGHPUT, Role.HANDLING_COST, Role.ENDPOINT).noneMatch(row::has)
          && allowsTransit(row).orElse(true)) {
        unknown++;
        continue;
      }
      int node = lookup.find(row.line(), name(row));
      Terms earlier = byNode.put(node, row);
      if (earlier != null) {
        throw row.error(
            "the node " + Place.quote(name(row)) + " is also on line " + earlier.line());
      }
      draft.nodes.set(node, changed(draft.nodes.get(node), row));
      allChances.add(chance);
      if (chance.statesAny()) {
        draft.nodeChances.put(draft.nodes.get(node).id(), chance);
      }
    }
    chances
        .namesIfRead(allChances)
        .forEach(name -> table.uses().use("column", name, ChanceColumns.USE, Topic.CHANCES));
    table.uses().leftOut(unknown, "node", "not in the network");
    return byNode;
  }

  static String name(Terms row) {
    return row.cell(Role.NODE);
  }

  private static Node changed(Node node, Terms row) throws InputException {
    Node placed =
        row.has(Role.X) || row.has(Role.Y)
            ? node.withPosition(
                new Point(
                    row.numbers().signed(row.text(Role.X), row.line(), "x"),
                    row.numbers().signed(row.text(Role.Y), row.line(), "y")))
            : node;
    return allowsTransit(row).map(placed::withTransit).orElse(placed);
  }

  private static Optional<Boolean> allowsTransit(Terms row) throws InputException {
    String text = row.cell(Role.TRANSIT);
    if (!row.headings().containsKey(Role.TRANSIT)
        || (Flags.parse(text).isEmpty()
            && !row.has(Role.TRANSIT)
            && !Ascii.equalsIgnoreCase(text, "none"))) {
      return Optional.empty();
    }
    return Optional.of(
        Flags.parse(text)
            .orElseThrow(
                () ->
                    row.error(
                        Place.quote(text)
                            + " under "
                            + Place.quote(row.heading(Role.TRANSIT))
                            + " is neither yes nor no")));
  }
}
