package io.flowpack.io.internal.assembly;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.formats.Formats;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the small tables that go with a network: node positions and shared-risk groups. */
public final class SideTables {
  private SideTables() {}

  /** Reads a table of node, x and y, such as a TNTP node file. Unknown nodes are passed over. */
  public static Network withPositions(Network network, Document document, InputOptions options)
      throws InputException {
    Table table =
        Formats.readPositions(
            document, sheet -> Headings.find(sheet, Role.NODE, Role.X, Role.Y).isPresent());
    Headings headings =
        Headings.find(table, Role.NODE, Role.X, Role.Y)
            .orElseThrow(
                () ->
                    table
                        .place()
                        .error(
                            0,
                            "positions need a heading row such as node,x,y or"
                                + " node,longitude,latitude"));
    int name =
        headings.row().cells().indexOf(Role.NODE.first(headings.row().cells()).orElseThrow());
    int x = headings.column(Role.X);
    int y = headings.column(Role.Y);
    NumberReader numbers =
        headings.body().numbers(column -> column == x || column == y, options.decimalMark());
    Map<String, Point> positions = new HashMap<>();
    headings.readRows(
        new int[] {name},
        id -> network.indexOf(id).isPresent(),
        row ->
            positions.put(
                Names.loose(headings.name(row, name)),
                new Point(
                    numbers.signed(row.get(x), row.line(), "x"),
                    numbers.signed(row.get(y), row.line(), "y"))));
    Function<Node, String> naming =
        known(network, positions, Node::label) > known(network, positions, Node::id)
            ? Node::label
            : Node::id;
    if (known(network, positions, naming) == 0) {
      throw table.place().error(0, "names none of the network's nodes");
    }
    return network.withNodes(
        Lists.transform(
            network.nodes(),
            node -> {
              Point position = positions.get(Names.loose(naming.apply(node)));
              return position == null ? node : node.withPosition(position);
            }));
  }

  private static long known(
      Network network, Map<String, Point> positions, Function<Node, String> naming) {
    return network.nodes().stream()
        .filter(node -> positions.containsKey(Names.loose(naming.apply(node))))
        .count();
  }

  /** Reads a table of group, source and target. A row stands for all links between the two. */
  public static Map<String, Collection<Integer>> riskGroups(
      Network network, Document document, InputOptions options) throws InputException {
    Predicate<Row> isHeading =
        row ->
            groupColumn(row) >= 0
                && Role.SOURCE.first(row.cells()).isPresent()
                && Role.TARGET.first(row.cells()).isPresent();
    Table table =
        document.table(
            Optional.empty(),
            sheet -> Headings.find(sheet, isHeading).isPresent(),
            "risk groups",
            "a workbook of its own");
    Headings headings =
        Headings.find(table, isHeading)
            .orElseThrow(
                () ->
                    table
                        .place()
                        .error(0, "risk groups need a heading row such as group,source,target"));
    ListMultimap<List<Integer>, Integer> linksByEnds = ArrayListMultimap.create();
    for (int e = 0; e < network.links().size(); e++) {
      linksByEnds.put(ends(network.links().get(e).source(), network.links().get(e).target()), e);
    }

    int source = headings.column(Role.SOURCE);
    int target = headings.column(Role.TARGET);
    ListMultimap<String, Integer> groups = LinkedListMultimap.create();
    List<Row> rows = new ArrayList<>();
    headings.readRows(new int[] {source, target}, id -> network.indexOf(id).isPresent(), rows::add);
    NodeLookup lookup =
        new NodeLookup(
            network,
            table.place(),
            rows.stream().flatMap(row -> Stream.of(row.get(source), row.get(target))).toList(),
            options.nodeNaming());
    for (Row row : rows) {
      List<Integer> links =
          linksByEnds.get(
              ends(
                  lookup.find(row.line(), row.get(source)),
                  lookup.find(row.line(), row.get(target))));
      if (links.isEmpty()) {
        throw table
            .place()
            .error(
                row.line(),
                "no link joins "
                    + Place.quote(row.get(source))
                    + " and "
                    + Place.quote(row.get(target)));
      }
      groups.putAll(headings.name(row, groupColumn(headings.row())), links);
    }
    return groups.asMap();
  }

  private static int groupColumn(Row headings) {
    return Iterables.indexOf(
        headings.cells(),
        name ->
            Names.key(name).equals("group") || Role.RISK_GROUP.first(List.of(name)).isPresent());
  }

  private static List<Integer> ends(int a, int b) {
    return List.of(Math.min(a, b), Math.max(a, b));
  }
}
