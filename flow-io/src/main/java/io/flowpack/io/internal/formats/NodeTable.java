package io.flowpack.io.internal.formats;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a table of nodes that goes with a table of links: their positions, and their zones. */
final class NodeTable {
  private static final String KIND = "node attribute";

  private NodeTable() {}

  /** GMNS keeps node.csv in the folder of link.csv. */
  static void readBeside(Document links, Draft draft, Settings options) throws InputException {
    Path nodes =
        links.path.resolveSibling(String.valueOf(links.path.getFileName()).replace("link", "node"));
    if (!nodes.equals(links.path) && Files.isRegularFile(nodes)) {
      read(
          Document.open(nodes, options, draft.place.remarks()).table(sheet -> true, "nodes"),
          draft,
          options);
      draft.uses.use("file", String.valueOf(nodes.getFileName()), "positions and zones");
    }
  }

  static void read(Table table, Draft draft, Settings options) throws InputException {
    Roles roles = Roles.of(options);
    Headings headings =
        HeadingSearch.required(
            table,
            roles,
            "a table of nodes needs a heading row such as node_id,x_coord,y_coord",
            Role.NODE);
    List<String> keys = Lists.transform(headings.row().cells(), Names::key);
    int id =
        keys.contains("nodeid") && !roles.hasChoiceFor(Role.NODE)
            ? keys.indexOf("nodeid")
            : headings
                .row()
                .cells()
                .indexOf(roles.first(Role.NODE, headings.row().cells()).orElseThrow());
    int x = headings.columnIfAny(Role.X);
    int y = headings.columnIfAny(Role.Y);
    int zone = keys.indexOf("zoneid");
    int type = keys.indexOf("nodetype");
    ListMultimap<String, Integer> centroids = ArrayListMultimap.create();
    List<String> names = headings.names();
    ChanceColumns chances = new ChanceColumns(names, options, table.place());
    headings.readRows(
        new int[] {id},
        draft::hasNode,
        row -> {
          String name = headings.name(row, id);
          draft.ensureNode(row.line(), draft.hasNode(Names.loose(name)) ? Names.loose(name) : name);
          int node = draft.index(row.line(), name);
          draft.nodes.set(
              node, NodeAttributes.placed(draft.nodes.get(node), row.get(x), row.get(y)));
          draft.nodeChances.put(
              draft.nodes.get(node).id(), chances.in(row.line(), headings.cellsOf(row)));
          if (!row.get(zone).isEmpty()) {
            draft.zones.put(Names.loose(row.get(zone)), node);
            if (Names.key(row.get(type)).equals("centroid")) {
              centroids.put(Names.loose(row.get(zone)), node);
            }
          }
        });
    draft.uses.found(KIND, names);
    chances
        .namesIfRead(draft.nodeChances.values())
        .forEach(name -> draft.uses.use(KIND, name, ChanceColumns.USE, Topic.CHANCES));
    IntStream.of(id, x, y, zone, type)
        .filter(column -> column >= 0)
        .forEach(
            column ->
                draft.uses.use(
                    KIND,
                    names.get(column),
                    column == id ? "name" : column == x || column == y ? "position" : "zone"));
    Doubts.raiseAboutNodes(headings, id, draft.uses, KIND);
    centroids.asMap().forEach(draft.zones::replaceValues);
  }
}
