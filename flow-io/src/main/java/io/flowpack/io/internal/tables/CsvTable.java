package io.flowpack.io.internal.tables;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.wording.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Draws a table as CSV, with exact numbers, and with text that no spreadsheet takes for a formula.
 */
public final class CsvTable {
  private CsvTable() {}

  public static void write(ResultTable<?> table, Path file) throws IOException {
    write(table, Optional.empty(), file);
  }

  /**
   * Writes each table for programs as NAME.csv. One with rates in a known unit gains the column
   * "unit".
   */
  public static void writeAll(List<ResultTable<?>> tables, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (ResultTable<?> table : Iterables.filter(tables, each -> !each.forPrograms().isEmpty())) {
      boolean hasRates = table.forPrograms().stream().anyMatch(column -> column.measure().isRate());
      write(
          table,
          table.rateUnit.stream().filter(unit -> hasRates).mapToObj(Rates::name).findAny(),
          folder.resolve(table.name + ".csv"));
    }
  }

  private static <R> void write(ResultTable<R> table, Optional<String> unit, Path file)
      throws IOException {
    List<ResultTable.Column<R>> columns = new ArrayList<>(table.forPrograms());
    unit.ifPresent(
        name ->
            columns.add(
                new ResultTable.Column<>(
                    "unit", "", Measure.TEXT, row -> name, /* onPage= */ false)));
    OutputFile.writeText(
        file,
        out -> {
          CsvWriter csv =
              CsvWriter.builder()
                  .build(out)
                  .writeRecord(Lists.transform(columns, column -> text(column.key())));
          for (R row : table.rows) {
            csv.writeRecord(Lists.transform(columns, column -> text(column.value().apply(row))));
          }
          csv.flush();
        });
  }

  private static String text(Object value) {
    if (value instanceof Cell cell) {
      return text(cell.csv());
    } else if (value instanceof Optional<?> optional) {
      return optional.map(CsvTable::text).orElse("");
    } else if (value instanceof Double number) {
      return number.isNaN() ? "" : Figures.exact(number);
    } else if (value instanceof ImmutableIntArray indices) {
      return Ints.join(" ", indices.toArray());
    } else if (value instanceof ImmutableDoubleArray amounts) {
      return amounts.stream().mapToObj(Figures::exact).collect(joining(" "));
    }
    return value instanceof Number ? value.toString() : PlainText.guard(value.toString());
  }
}
