package io.flowpack.io.internal.edits;

import com.google.common.collect.Lists;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.values.DecimalMark;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** Writes edits as the table that {@link EditTable} reads. */
public final class EditWriter {
  private EditWriter() {}

  /** Returns CSV with the columns that are in use, and with the mark by which it will be read. */
  public static String csv(List<Edit> edits, DecimalMark mark) throws IOException {
    List<Column> columns =
        Arrays.stream(Column.values())
            .filter(
                column ->
                    column.compareTo(Column.VALUE) <= 0
                        || edits.stream().anyMatch(edit -> edit.has(column)))
            .toList();
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord(Lists.transform(columns, Column::toString));
      for (Edit edit : edits) {
        csv.writeRecord(Lists.transform(columns, column -> cell(edit, column, mark)));
      }
    }
    return text.toString();
  }

  private static String cell(Edit edit, Column column, DecimalMark mark) {
    String cell = edit.get(column);
    return PlainText.guard(
        column.holdsNumbers() && mark == DecimalMark.COMMA ? cell.replace('.', ',') : cell);
  }
}
