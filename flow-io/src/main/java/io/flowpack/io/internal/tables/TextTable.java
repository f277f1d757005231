package io.flowpack.io.internal.tables;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.wording.Figures;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a table's part of the summary, in aligned columns. */
public final class TextTable {
  private TextTable() {}

  /** Returns no lines for a table that has no such part, or no rows to show. */
  public static <R> List<String> lines(ResultTable<R> table) {
    List<R> ranked = table.excerpt.isPresent() ? table.ranked() : List.of();
    if (ranked.isEmpty()) {
      return List.of();
    }
    ResultTable.Excerpt<R> excerpt = table.excerpt.orElseThrow();
    List<R> shown = excerpt.pick().apply(ranked);
    List<List<String>> columns =
        table.forPeople().stream()
            .map(column -> padded(table, column, shown))
            .filter(cells -> !cells.isEmpty())
            .toList();
    List<String> lines = Lists.newArrayList("", excerpt.title());
    IntStream.rangeClosed(0, shown.size())
        .forEach(
            line ->
                lines.add(
                    columns.stream()
                        .map(cells -> "  " + cells.get(line))
                        .collect(joining())
                        .stripTrailing()));
    if (ranked.size() > shown.size()) {
      lines.add("  and " + Figures.amount(ranked.size() - shown.size()) + " more");
    }
    lines.addAll(table.remarks);
    return lines;
  }

  /** Returns the heading and the cells at one width; nothing if all the cells are empty. */
  private static <R> List<String> padded(
      ResultTable<R> table, ResultTable.Column<R> column, List<R> rows) {
    List<String> cells =
        rows.stream()
            .map(row -> PlainText.printable(table.show(column, column.value().apply(row))))
            .toList();
    if (cells.stream().allMatch(String::isEmpty)) {
      return List.of();
    }
    int width =
        Math.max(
            column.heading().length(), cells.stream().mapToInt(String::length).max().orElseThrow());
    return Stream.concat(Stream.of(column.heading()), cells.stream())
        .map(
            text ->
                column.measure() == Measure.TEXT
                    ? Strings.padEnd(text, width, ' ')
                    : Strings.padStart(text, width, ' '))
        .toList();
  }
}
