package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;

import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.formats.Formats;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Point;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * A network with the positions from a table of node, x and y, such as a TNTP node file.
 *
 * @param uses what the table's columns were used for
 */
public record Positions(Network network, Uses uses) {
  /** Unknown nodes, and rows with no position, are passed over. */
  public static Positions read(Network network, Document document, Settings options)
      throws InputException {
    Roles roles = Roles.of(options);
    Role[] needed = {Role.NODE, Role.X, Role.Y};
    Table table =
        Formats.readPositions(
            document, sheet -> HeadingSearch.find(sheet, roles, needed).isPresent());
    Headings headings =
        HeadingSearch.required(
            table,
            roles,
            "positions need a heading row such as node,x,y or node,longitude,latitude",
            needed);
    int name =
        headings.use(
            headings
                .row()
                .cells()
                .indexOf(roles.first(Role.NODE, headings.row().cells()).orElseThrow()),
            "node");
    int x = headings.use(Role.X);
    int y = headings.use(Role.Y);
    NumberReader numbers =
        headings.body().numbers(column -> column == x || column == y, options.find(DECIMAL));
    Map<String, Point> positions = new HashMap<>();
    headings.readRows(
        new int[] {name},
        id -> network.indexOf(id).isPresent(),
        row -> {
          if (!NameLists.meansNothing(row.get(x)) || !NameLists.meansNothing(row.get(y))) {
            positions.put(
                Names.loose(headings.name(row, name)),
                new Point(
                    numbers.signed(row.get(x), row.line(), "x"),
                    numbers.signed(row.get(y), row.line(), "y")));
          }
        });
    Function<Node, String> naming =
        known(network, positions, Node::label) > known(network, positions, Node::id)
            ? Node::label
            : Node::id;
    if (known(network, positions, naming) == 0) {
      throw table.place().error(0, "names none of the network's nodes");
    }
    Uses uses = headings.uses();
    Doubts.raiseAboutNodes(headings, name, uses, "column");
    uses.leftOut(
        positions.size() - known(network, positions, naming), "node", "not in the network");
    Network placed =
        network.withNodes(
            Lists.transform(
                network.nodes(),
                node -> {
                  Point position = positions.get(Names.loose(naming.apply(node)));
                  return position == null ? node : node.withPosition(position);
                }));
    return new Positions(placed, uses);
  }

  private static long known(
      Network network, Map<String, Point> positions, Function<Node, String> naming) {
    return network.nodes().stream()
        .filter(node -> positions.containsKey(Names.loose(naming.apply(node))))
        .count();
  }
}
