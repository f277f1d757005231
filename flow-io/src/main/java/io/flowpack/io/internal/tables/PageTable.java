package io.flowpack.io.internal.tables;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws a table as the data of a tab on the page. */
public final class PageTable {
  private static final int MOST_ROWS = 5_000;

  private PageTable() {}

  /** Returns nothing for a table that has no tab, or no rows to show. */
  public static <R> Optional<JsonObject> of(ResultTable<R> table) {
    List<R> ranked = table.tab.isPresent() ? table.ranked() : List.of();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    ResultTable.Tab<R> tab = table.tab.orElseThrow();
    List<ResultTable.Column<R>> columns =
        table.forPeople().stream().filter(ResultTable.Column::onPage).toList();
    List<String> note = Lists.newArrayList(tab.note());
    note.addAll(table.remarks);
    if (ranked.size() > MOST_ROWS) {
      note.add(
          "Only the first "
              + Figures.amount(MOST_ROWS)
              + " of "
              + Figures.count(ranked.size(), "row")
              + " are in this page.");
    }
    return Optional.of(
        JsonObject.of("name", tab.name())
            .and("note", String.join(" ", note).strip())
            .and(
                "columns",
                Lists.transform(
                    columns,
                    column ->
                        JsonObject.of("heading", heading(table, column))
                            .and("isNumber", column.measure() != Measure.TEXT)))
            .and(
                "rows",
                ranked.stream()
                    .limit(MOST_ROWS)
                    .map(row -> row(table, columns, row, tab.mark().apply(row)))
                    .toList()));
  }

  /** Rates in bit/s have their prefixes, so only another unit is named. */
  private static String heading(ResultTable<?> table, ResultTable.Column<?> column) {
    double unit = column.measure().isRate() ? table.rateUnit.orElse(1) : 1;
    return Ascii.toUpperCase(column.heading().substring(0, 1))
        + column.heading().substring(1)
        + (unit == 1 ? "" : " (" + Rates.name(unit) + ")");
  }

  /** The values are what a column of numbers is sorted by. */
  private static <R> JsonObject row(
      ResultTable<R> table, List<ResultTable.Column<R>> columns, R row, Mark mark) {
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
    return JsonObject.of("caption", mark.caption())
        .and("links", mark.links())
        .and("failed", mark.failed())
        .and("scenario", mark.scenario())
        .and("texts", texts)
        .and("values", values);
  }
}
