package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.CAPACITY_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.COST_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static io.flowpack.io.internal.options.ReadingOptions.LINKS;
import static io.flowpack.io.internal.options.ReadingOptions.LINKS_SHEET;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.AttributeColumn;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.formats.DirectionColumn.Way;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.LinkModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads links from a table with a row for each, also as GMNS, AequilibraE and OSMnx write it. */
final class LinkTable {
  private final Headings headings;
  private final Settings options;
  private final Draft draft;
  private final List<String> names;
  private final int source;
  private final int target;
  private final DirectionColumn direction;
  private final Roles roles;

  private LinkTable(Headings headings, String format, Settings options) throws InputException {
    this.headings = headings;
    this.options = options;
    roles = headings.roles();
    names = headings.names();
    List<String> keys =
        Lists.transform(names, name -> roles.isIgnored(name) ? "" : Names.key(name));
    boolean gmns = keys.containsAll(List.of("linkid", "fromnodeid", "tonodeid"));
    draft = new Draft(headings.body().place(), gmns ? "GMNS" : format);
    draft.tabular = true;
    draft.hasStandardAttributes = gmns;
    draft.unit = headings.unitOfTitle();
    // In GMNS, capacity is for each lane.
    draft.lanes =
        Optional.of(keys.indexOf("lanes")).filter(column -> gmns && column >= 0).map(names::get);
    source = headings.column(Role.SOURCE);
    target = headings.column(Role.TARGET);
    direction = new DirectionColumn(headings, keys, gmns, options);
    draft.uses.use("column", names.get(source), "source");
    draft.uses.use("column", names.get(target), "target");
    if (direction.column >= 0) {
      draft.uses.use(
          "column",
          names.get(direction.column),
          options.has(LINKS) ? "overridden by --links" : "direction");
    }
    if (keys.containsAll(List.of("u", "v", "key", "oneway"))) {
      draft.uses.use(
          "column", names.get(keys.indexOf("oneway")), "not needed, as OSMnx lists each direction");
    }
  }

  static Draft read(Document document, Settings options) throws InputException {
    Table table =
        document.table(
            options.find(LINKS_SHEET),
            sheet -> holdsLinks(sheet, options),
            "links",
            "--links-sheet");
    Draft draft = read(table, document.text().isPresent() ? "CSV" : "Excel", options);
    if (draft.format.equals("GMNS")) {
      NodeTable.readBeside(document, draft, options);
    }
    return draft;
  }

  static Draft read(Table table, String format, Settings options) throws InputException {
    Headings headings =
        HeadingSearch.required(
            table,
            Roles.of(options),
            "this is in no known network format; a table of links needs a heading row"
                + " such as source,target,capacity",
            Role.SOURCE,
            Role.TARGET);
    return new LinkTable(headings, format, options).read();
  }

  private Draft read() throws InputException {
    int[] ends = {source, target};
    Supplier<Set<String>> targets =
        Suppliers.memoize(
            () ->
                headings.body().rows().stream()
                    .map(row -> row.get(target))
                    .collect(Collectors.toSet()));
    Predicate<String> isName = name -> targets.get().contains(name);
    Optional<LinkSides> sides = sides(headings.data(ends, isName));
    List<String> forward = attributes(sides.map(found -> found.forward).orElse(names));
    List<String> backward = attributes(sides.map(found -> found.backward).orElse(names));
    Cells forwardCells = new Cells(forward);
    Cells backwardCells = new Cells(backward);
    headings.readRows(
        ends,
        isName,
        row -> {
          int from = draft.ensureNode(row.line(), headings.name(row, source));
          int to = draft.ensureNode(row.line(), headings.name(row, target));
          Way way = sides.isPresent() ? wayOfBothSides(row, sides.get()) : direction.way(row);
          boolean split = sides.isPresent() && way == Way.DUPLEX;
          if (way != Way.BACKWARD) {
            forwardCells.copy(
                row, draft.addLink(row.line(), from, to, split ? LinkModel.DIRECTED : way.model));
          }
          if (way == Way.BACKWARD || split) {
            backwardCells.copy(row, draft.addLink(row.line(), to, from, LinkModel.DIRECTED));
          }
        });
    draft.uses.add(headings.uses());
    chooseDecimalMark(forward, backward);
    Spellings.join(draft, options);
    return draft;
  }

  /** Where each direction has a row of its own, a column for the way back only repeats that row. */
  private Optional<LinkSides> sides(Stream<Row> rows) throws InputException {
    LinkSides sides = new LinkSides(names, roles, draft.place, headings.row().line());
    if (sides.reverse.isEmpty()
        || Stream.of(options.find(CAPACITY_ATTR), options.find(COST_ATTR))
            .flatMap(Optional::stream)
            .anyMatch(name -> names.contains(name) && !sides.forward.contains(name))) {
      return Optional.empty();
    }
    Set<List<String>> pairs =
        rows.map(row -> List.of(row.get(source), row.get(target))).collect(Collectors.toSet());
    boolean listsEachWay =
        direction.column < 0
            && !options.has(LINKS)
            && !sides.splitCapacity()
            && pairs.stream().allMatch(pair -> pairs.contains(Lists.reverse(pair)));
    for (int column = 0; column < names.size(); column++) {
      boolean back = sides.reverse.get(column);
      if (back && listsEachWay) {
        draft.uses.use("column", names.get(column), "not needed, as each direction has its row");
      } else if (back || !sides.forward.get(column).equals(names.get(column))) {
        draft.uses.use(
            "column",
            names.get(column),
            Place.quote((back ? sides.backward : sides.forward).get(column))
                + (back ? " from target to source" : " from source to target"));
      }
    }
    sides.reverse.clear(0, listsEachWay ? names.size() : 0);
    draft.modelsAreSettled =
        !listsEachWay && !(sides.splitCapacity() && options.has(LINKS, LinkModel.SHARED));
    return Optional.of(sides);
  }

  private Way wayOfBothSides(Row row, LinkSides sides) throws InputException {
    if (sides.reverse.isEmpty()) {
      return direction.way(row);
    }
    Way way = direction.column < 0 ? Way.DUPLEX : direction.way(row);
    if (sides.splitCapacity()) {
      return way == Way.SHARED ? Way.DUPLEX : way;
    }
    way = options.find(LINKS).map(Way::of).orElse(way);
    for (int column : way == Way.SHARED ? sides.reverse.stream().toArray() : new int[0]) {
      if (!row.get(column).equals(row.get(sides.forward.indexOf(sides.backward.get(column))))) {
        throw draft.place.error(
            row.line(),
            "a link that is two-way on one capacity has one value for both ways, but "
                + Place.quote(names.get(column))
                + " differs; use --links duplex, or "
                + Roles.ignoring(names.get(column)));
      }
    }
    return way;
  }

  /** Blanks the columns that are no attribute of a link. */
  private List<String> attributes(List<String> headingsOfSide) {
    Set<String> empty = Sets.difference(Set.copyOf(names), Set.copyOf(headings.namesInUse()));
    return IntStream.range(0, names.size())
        .mapToObj(
            column ->
                column == source
                        || column == target
                        || column == direction.column
                        || empty.contains(names.get(column))
                    ? ""
                    : headingsOfSide.get(column))
        .toList();
  }

  private void chooseDecimalMark(List<String> forward, List<String> backward)
      throws InputException {
    // With the headings as they stand, so that two that are the same are refused.
    List<String> asWritten =
        IntStream.range(0, names.size())
            .mapToObj(
                column ->
                    forward.get(column).equals(names.get(column))
                            && !roles.isIgnored(names.get(column))
                        ? headings.row().get(column)
                        : forward.get(column))
            .toList();
    boolean chosen = Arrays.stream(Role.values()).anyMatch(roles::hasChoiceFor);
    List<String> numeric =
        new LinkAttributes(
                chosen ? forward : asWritten, options, draft.place, headings.row().line())
            .numeric();
    BitSet columns = new BitSet();
    IntStream.range(0, names.size())
        .filter(
            column ->
                numeric.contains(forward.get(column)) || numeric.contains(backward.get(column)))
        .forEach(columns::set);
    draft.numbers = headings.body().numbers(columns::get, options.find(DECIMAL));
  }

  /**
   * The cells of a row that are attributes of its link one way. Of two columns for one attribute,
   * the first counts.
   */
  private final class Cells {
    private final int[] columns;
    private final Supplier<AttributeColumn[]> attributes;

    Cells(List<String> names) {
      columns =
          IntStream.range(0, names.size())
              .filter(
                  column ->
                      !names.get(column).isEmpty() && names.indexOf(names.get(column)) == column)
              .toArray();
      attributes =
          Suppliers.memoize(
              () ->
                  Arrays.stream(columns)
                      .mapToObj(column -> draft.attribute(names.get(column)))
                      .toArray(AttributeColumn[]::new));
    }

    void copy(Row row, Draft.RawLink link) {
      AttributeColumn[] declared = attributes.get();
      for (int i = 0; i < columns.length; i++) {
        link.set(declared[i], row.get(columns[i]));
      }
    }
  }

  private static boolean holdsLinks(Table sheet, Settings options) {
    Roles roles = Roles.of(options);
    return !SideTable.CLASS_LINKS.isIn(sheet, roles)
        && HeadingSearch.find(sheet, roles, Role.SOURCE, Role.TARGET)
            .filter(
                headings ->
                    !DemandTable.holdsDemands(sheet, roles)
                        || !roles.given(Role.CAPACITY, headings.row().cells()).isEmpty()
                        || options
                            .find(CAPACITY_ATTR)
                            .filter(headings.row().cells()::contains)
                            .isPresent())
            .isPresent();
  }
}
