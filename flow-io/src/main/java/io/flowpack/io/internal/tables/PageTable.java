package io.flowpack.io.internal.tables;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.planning.Contingency;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws a table as the data of a page. */
public final class PageTable {
  private static final int MOST_ROWS = 5_000;

  private PageTable() {}

  /** Returns the scenarios that the rows of these tables show, those of the first rows first. */
  public static List<Contingency> scenarios(List<ResultTable<?>> tables) {
    List<List<Mark>> marks = tables.stream().map(PageTable::marks).toList();
    return IntStream.range(0, MOST_ROWS)
        .boxed()
        .flatMap(
            row ->
                marks.stream()
                    .filter(ofTable -> row < ofTable.size())
                    .flatMap(ofTable -> ofTable.get(row).scenario().stream()))
        .distinct()
        .toList();
  }

  private static <R> List<Mark> marks(ResultTable<R> table) {
    return table
        .section
        .map(section -> table.ranked().stream().limit(MOST_ROWS).map(section.mark()).toList())
        .orElse(List.of());
  }

  /**
   * Returns nothing for a table that is not for the page, or has no rows to show. Takes the index
   * of each scenario's view.
   */
  public static <R> Optional<JsonObject> of(ResultTable<R> table, Map<Contingency, Integer> views) {
    List<R> ranked = table.section.isPresent() ? table.ranked() : List.of();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    ResultTable.Section<R> section = table.section.orElseThrow();
    // A list that is added up is never cut.
    List<R> shown =
        ranked.subList(
            0, table.totals.isEmpty() ? Math.min(MOST_ROWS, ranked.size()) : ranked.size());
    List<ResultTable.Column<R>> columns =
        table.forPeople().stream()
            .filter(ResultTable.Column::onPage)
            .filter(
                column ->
                    shown.stream()
                        .anyMatch(row -> !table.show(column, column.value().apply(row)).isEmpty()))
            .toList();
    List<String> note = Lists.newArrayList(section.note());
    note.addAll(table.remarks);
    if (ranked.size() > shown.size()) {
      note.add(
          "Only the first "
              + Figures.amount(MOST_ROWS)
              + " of "
              + Figures.count(ranked.size(), "row")
              + " are in this page.");
    }
    return Optional.of(
        JsonObject.of("name", section.title())
            .and("note", String.join(" ", note).strip())
            .and("namesFullestLink", table.namesFullestLink)
            .and(
                "columns",
                Lists.transform(
                    columns,
                    column ->
                        JsonObject.of(
                                "heading",
                                Ascii.toUpperCase(column.heading().substring(0, 1))
                                    + column.heading().substring(1))
                            .and("isNumber", column.measure() != Measure.TEXT)
                            .and("total", Optional.ofNullable(table.totals.get(column.heading())))))
            .and(
                "rows",
                Lists.transform(
                    shown,
                    row ->
                        cells(table, columns, row).and(mark(section.mark().apply(row), views)))));
  }

  /** The values are what a column of numbers is sorted by. */
  private static <R> JsonObject cells(
      ResultTable<R> table, List<ResultTable.Column<R>> columns, R row) {
    List<String> texts = new ArrayList<>();
    List<Float> values = new ArrayList<>();
    for (ResultTable.Column<R> column : columns) {
      Object value = column.value().apply(row);
      texts.add(table.show(column, value));
      values.add(
          (value instanceof Cell cell ? cell.json() : value) instanceof Number number
              ? number.floatValue()
              : 0f);
    }
    return JsonObject.of("texts", texts).and("values", values);
  }

  private static JsonObject mark(Mark mark, Map<Contingency, Integer> views) {
    return JsonObject.of("caption", mark.caption())
        .and("links", mark.links())
        .and("view", mark.scenario().map(views::get));
  }
}
