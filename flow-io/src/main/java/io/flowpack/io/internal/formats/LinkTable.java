package io.flowpack.io.internal.formats;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.model.LinkModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads links from a table with a row for each, also as GMNS, AequilibraE and OSMnx write it. */
final class LinkTable {
  private final Headings headings;
  private final InputOptions options;
  private final Draft draft;
  private final List<String> names;
  private final int source;
  private final int target;
  private final int direction;

  /** In GMNS, capacity is for each lane, and a two-way link has it each way. */
  private final boolean gmns;

  /** Whether a row holds both directions, in columns such as capacity_ab and capacity_ba. */
  private final boolean twoSided;

  private LinkTable(Headings headings, String format, InputOptions options) throws InputException {
    this.headings = headings;
    this.options = options;
    names = headings.row().cells();
    List<String> keys = Lists.transform(names, Names::key);
    gmns = keys.containsAll(List.of("linkid", "fromnodeid", "tonodeid"));
    twoSided =
        options.capacityAttribute().filter(names::contains).isEmpty()
            && !headings.has(Role.CAPACITY)
            && Role.CAPACITY.first(Lists.transform(names, name -> onSide(name, "ab"))).isPresent();
    draft = new Draft(headings.body().place(), gmns ? "GMNS" : format);
    draft.tabular = true;
    draft.unit = Rates.inText(headings.title());
    draft.lanes =
        Optional.of(keys.indexOf("lanes")).filter(column -> gmns && column >= 0).map(names::get);
    source = headings.column(Role.SOURCE);
    target = headings.column(Role.TARGET);
    direction = directionColumn(keys);
    draft.uses.use("column", names.get(source), "source");
    draft.uses.use("column", names.get(target), "target");
    if (direction >= 0) {
      draft.uses.use(
          "column",
          names.get(direction),
          options.links().isPresent() ? "overridden by --links" : "direction");
    }
    if (keys.containsAll(List.of("u", "v", "key", "oneway"))) {
      draft.uses.use(
          "column", names.get(keys.indexOf("oneway")), "not needed, as OSMnx lists each direction");
    }
  }

  static Draft read(Document document, InputOptions options) throws InputException {
    Table table =
        document.table(
            options.linksSheet(), sheet -> holdsLinks(sheet, options), "links", "--links-sheet");
    Draft draft = read(table, document.text().isPresent() ? "CSV" : "Excel", options);
    if (draft.format.equals("GMNS")) {
      NodeTable.readBeside(document, draft, options);
    }
    return draft;
  }

  static Draft read(Table table, String format, InputOptions options) throws InputException {
    Headings headings =
        Headings.find(table, Role.SOURCE, Role.TARGET)
            .orElseThrow(
                () ->
                    table
                        .place()
                        .error(
                            table.rows().isEmpty() ? 0 : table.rows().get(0).line(),
                            "this is in no known network format; a table of links needs a heading"
                                + " row such as source,target,capacity"));
    return new LinkTable(headings, format, options).read();
  }

  private Draft read() throws InputException {
    List<String> forward =
        twoSided ? List.copyOf(Lists.transform(names, name -> onSide(name, "ab"))) : names;
    List<String> backward =
        twoSided ? List.copyOf(Lists.transform(names, name -> onSide(name, "ba"))) : names;
    List<String> numeric =
        new LinkAttributes(forward, options, draft.place, headings.row().line()).numeric();
    boolean[] isNumeric = new boolean[names.size()];
    for (int column = 0; column < isNumeric.length; column++) {
      isNumeric[column] =
          numeric.contains(forward.get(column)) || numeric.contains(backward.get(column));
    }
    draft.numbers =
        headings
            .body()
            .numbers(
                column -> column < isNumeric.length && isNumeric[column], options.decimalMark());
    List<Row> rows = new ArrayList<>();
    Supplier<Set<String>> targets =
        Suppliers.memoize(
            () ->
                headings.body().rows().stream()
                    .map(row -> row.get(target))
                    .collect(Collectors.toSet()));
    headings.readRows(new int[] {source, target}, name -> targets.get().contains(name), rows::add);
    Spellings spellings = new Spellings(draft.place, rows, source, target, options);
    for (Row row : rows) {
      String from = spellings.of(headings.name(row, source), row.line());
      String to = spellings.of(headings.name(row, target), row.line());
      draft.ensureNode(row.line(), from);
      draft.ensureNode(row.line(), to);
      Way way = way(row);
      if (way != Way.BACKWARD) {
        draft.addLink(
            row.line(), from, to, twoSided ? LinkModel.DIRECTED : way.model, cells(row, forward));
      }
      if (way == Way.BACKWARD || (twoSided && way != Way.FORWARD)) {
        draft.addLink(row.line(), to, from, LinkModel.DIRECTED, cells(row, backward));
      }
    }
    spellings.warn();
    return draft;
  }

  private Map<String, String> cells(Row row, List<String> headings) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int column = 0; column < headings.size(); column++) {
      if (column != source
          && column != target
          && column != direction
          && !headings.get(column).isEmpty()) {
        cells.putIfAbsent(headings.get(column), row.get(column));
      }
    }
    return cells;
  }

  /** Returns a heading without the mark of this side; empty if it has the mark of the other. */
  private static String onSide(String heading, String side) {
    Matcher marked = Pattern.compile("(?i)^(ab|ba)[_ ]|[_ ](ab|ba)\\b").matcher(heading);
    return !marked.find()
        ? heading
        : Names.key(marked.group()).equals(side) ? marked.replaceFirst("") : "";
  }

  private static boolean holdsLinks(Table sheet, InputOptions options) {
    return Headings.find(sheet, Role.SOURCE, Role.TARGET)
        .filter(
            headings ->
                !DemandTable.holdsDemands(sheet)
                    || options
                        .capacityAttribute()
                        .filter(headings.row().cells()::contains)
                        .isPresent())
        .isPresent();
  }

  /** Gephi calls the column Type, a name that counts only if all its values are directions. */
  private int directionColumn(List<String> keys) throws InputException {
    if (headings.has(Role.DIRECTION)) {
      return headings.column(Role.DIRECTION);
    }
    int type = keys.indexOf("type");
    return type >= 0
            && Iterables.all(
                headings.body().rows(),
                row -> Names.key(row.get(type)).matches("(un)?directed|type"))
        ? type
        : gmns ? keys.indexOf("dirflag") : -1;
  }

  private enum Way {
    FORWARD(LinkModel.DIRECTED),
    BACKWARD(LinkModel.DIRECTED),
    SHARED(LinkModel.SHARED),
    DUPLEX(LinkModel.DUPLEX);

    final LinkModel model;

    Way(LinkModel model) {
      this.model = model;
    }
  }

  private Way way(Row row) throws InputException {
    if (direction < 0) {
      return twoSided ? Way.DUPLEX : Way.FORWARD;
    }
    String text = row.get(direction);
    return switch (Names.loose(text).matches("[-\u2212]1")
        ? "reverse"
        : Names.key(Names.loose(text))) {
      case "directed", "oneway", "forward", "true", "yes", "1" -> Way.FORWARD;
      case "reverse", "reversed", "backward" -> Way.BACKWARD;
      case "shared", "undirected" -> Way.SHARED;
      case "false", "no", "0" -> gmns ? Way.DUPLEX : Way.SHARED;
      case "duplex", "fullduplex" -> Way.DUPLEX;
      default -> {
        if (options.links().isEmpty()) {
          throw draft.place.error(
              row.line(),
              "the direction "
                  + Place.quote(text)
                  + " is none of directed, shared and duplex; --links settles it for all");
        }
        yield Way.FORWARD;
      }
    };
  }
}
