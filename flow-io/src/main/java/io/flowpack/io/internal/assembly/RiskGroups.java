package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Shared-risk groups, from a column of the links or from a table. Their names match as those of
 * nodes do.
 */
public final class RiskGroups {
  private final ListMultimap<String, Integer> links = LinkedListMultimap.create();
  final ListMultimap<String, ChanceColumns.Cells> chances = ArrayListMultimap.create();
  private final Map<String, String> firstSpelling = new HashMap<>();
  private final Place place;
  private final boolean exact;
  private final Topic[] topics;
  private boolean warned;

  /** What the table's columns were used for. */
  public Uses uses = new Uses();

  private RiskGroups(Place place, Settings options, Topic... topics) {
    this.topics = topics;
    this.place = place;
    exact = options.has(NODE_NAMES, NodeNaming.EXACT);
  }

  /** Returns the links of each group, in order of first appearance. */
  public Map<String, Collection<Integer>> linksByGroup() {
    return links.asMap();
  }

  /** Takes, for each link, the one in the file that it comes from. */
  static RiskGroups inAttribute(
      List<Draft.RawLink> origins, String attribute, Place place, Settings options)
      throws InputException {
    RiskGroups groups = new RiskGroups(place, options, Topic.GROUPS);
    for (int e = 0; e < origins.size(); e++) {
      String text = origins.get(e).text(Optional.of(attribute));
      if (text.equals(Draft.NESTED)) {
        throw place.error(
            origins.get(e).line(),
            Place.quote(attribute)
                + " has parts of its own, and is no list of groups; "
                + Roles.ignoring(attribute)
                + " leaves it out");
      }
      for (String name : NameLists.parse(text)) {
        groups.add(name, List.of(e), origins.get(e).line());
      }
    }
    return groups;
  }

  /** Returns the name that the group goes by. */
  private String add(String name, List<Integer> members, int line) {
    String first = exact ? name : firstSpelling.computeIfAbsent(Names.loose(name), unseen -> name);
    if (!first.equals(name) && !warned) {
      warned = true;
      place.warn(
          line,
          "read the group "
              + Place.quote(name)
              + " as "
              + Place.quote(first)
              + "; if they are different, add --node-names exact",
          topics);
    }
    links.putAll(first, members);
    return first;
  }

  public static Table table(Document document, Settings options) throws InputException {
    return document.table(
        sheet ->
            HeadingSearch.find(sheet, Roles.of(options), row -> isHeading(row, Roles.of(options)))
                .isPresent(),
        "risk groups");
  }

  private static boolean isHeading(Row row, Roles roles) {
    return groupColumn(row, roles) >= 0 && (hasEnds(row, roles) || circuitColumn(row, roles) >= 0);
  }

  private static boolean hasEnds(Row row, Roles roles) {
    return roles.hasAny(row, Role.SOURCE) && roles.hasAny(row, Role.TARGET);
  }

  private static int groupColumn(Row row, Roles roles) {
    return roles
        .first(Role.RISK_GROUP, row.cells())
        .map(row.cells()::indexOf)
        .orElseGet(() -> Iterables.indexOf(row.cells(), name -> Names.key(name).equals("group")));
  }

  /** Beside the ends, a bare "name" is as likely to describe the group. */
  private static int circuitColumn(Row row, Roles roles) {
    return roles
        .first(Role.CIRCUIT, row.cells())
        .or(
            () ->
                roles.first(
                    Role.LINK_NAME,
                    row.cells().stream()
                        .filter(name -> !hasEnds(row, roles) || !Names.key(name).equals("name"))
                        .toList()))
        .map(row.cells()::indexOf)
        .orElse(-1);
  }

  /**
   * Reads rows of a group and a circuit's name, or its two ends, which stand for all links between
   * them; or both.
   */
  public static RiskGroups inTable(Table table, Network network, Settings options)
      throws InputException {
    Roles roles = Roles.of(options);
    Headings headings =
        HeadingSearch.required(
            table,
            roles,
            row -> isHeading(row, roles),
            "risk groups need a heading row such as group,source,target or group,circuit",
            Role.RISK_GROUP,
            Role.CIRCUIT);
    boolean hasEnds = hasEnds(headings.row(), roles);
    int group = headings.use(groupColumn(headings.row(), roles), "group");
    int source = hasEnds ? headings.use(Role.SOURCE) : -1;
    int target = hasEnds ? headings.use(Role.TARGET) : -1;
    int circuit = circuitColumn(headings.row(), roles);
    List<Row> rows = new ArrayList<>();
    headings.readRows(
        hasEnds ? new int[] {source, target} : new int[] {circuit},
        id -> network.indexOf(id).isPresent(),
        rows::add);
    CircuitLookup lookup =
        new CircuitLookup(
            network,
            table.place(),
            rows.stream()
                .flatMap(row -> Stream.of(row.get(source), row.get(target)))
                .filter(name -> !name.isEmpty())
                .toList(),
            options);
    boolean byName = circuit >= 0 && (lookup.hasNames() || !hasEnds);
    RiskGroups groups = new RiskGroups(table.place(), options);
    ChanceColumns columns = new ChanceColumns(headings.names(), options, table.place());
    for (Row row : rows) {
      List<Integer> members =
          lookup.find(row.line(), row.get(source), row.get(target), byName ? row.get(circuit) : "");
      if (!byName && !row.get(circuit).isEmpty() && hasParallel(network, members)) {
        table
            .place()
            .doubt(
                headings.row().line(),
                "the links have no names, so "
                    + Place.quote(headings.row().get(circuit))
                    + " cannot choose among parallel ones; --column name=HEADING names the links,"
                    + " and "
                    + Roles.ignoring(headings.row().get(circuit))
                    + " takes all between a row's nodes");
      }
      String name = groups.add(headings.name(row, group), members, row.line());
      groups.chances.put(name, columns.in(row.line(), headings.cellsOf(row)));
    }
    headings.use(byName ? circuit : -1, "circuit");
    groups.uses = headings.uses();
    columns
        .namesIfRead(groups.chances.values())
        .forEach(name -> groups.uses.use("column", name, ChanceColumns.USE, Topic.CHANCES));
    return groups;
  }

  private static boolean hasParallel(Network network, List<Integer> links) {
    return links.stream().map(e -> network.links().get(e).source()).distinct().count()
            < links.size()
        || (links.size() > 1 && links.stream().anyMatch(e -> network.links().get(e).shared()));
  }
}
