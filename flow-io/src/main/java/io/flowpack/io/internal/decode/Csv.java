package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.flowpack.io.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Splits text into a table, at whichever separator gives its lines a steady number of cells. */
public final class Csv {
  /** In order of preference: a file with semicolons may have commas in its numbers. */
  private static final String SEPARATORS = "\t;,|│";

  /** What psql, MySQL and Markdown draw the lines of a table with. */
  private static final CharMatcher RULE =
      CharMatcher.anyOf("-=+:|` ").or(CharMatcher.inRange('\u2500', '\u257f'));

  private static final int SAMPLE_ROWS = 60;

  private Csv() {}

  public static Table read(Text text) throws InputException {
    String content = text.content();
    boolean declared =
        content.length() > 5
            && Ascii.equalsIgnoreCase(content.substring(0, 4), "sep=")
            && SEPARATORS.indexOf(content.charAt(4)) >= 0;
    char separator = declared ? content.charAt(4) : separator(text.opening());
    Optional<List<Row>> unquoted =
        separator == ' ' ? Optional.empty() : UnquotedRows.of(content, separator);
    List<Row> rows = unquoted.isPresent() ? unquoted.get() : parse(text, separator);
    return new Table(
            text.place(),
            rows,
            separator,
            String.join(
                " ", text.opening().lines().takeWhile(line -> line.startsWith("#")).toList()))
        .from(declared ? 1 : 0);
  }

  static List<Row> parse(Text text, char separator) throws InputException {
    List<Row> rows = new PackedRows();
    if (separator == ' ') {
      Iterables.filter(text.words(), row -> !row.get(0).startsWith("#") && !isRule(row))
          .forEach(rows::add);
      return rows;
    }
    try {
      split(text.content(), separator).forEach(rows::add);
    } catch (CsvParseException broken) {
      throw text.place()
          .error(
              rows.isEmpty() ? 1 : rows.get(rows.size() - 1).line() + 1,
              "a cell is too long, or its quote is never closed");
    }
    checkQuotes(text, rows);
    return rows;
  }

  /** An open quote swallows the rest of the file, which would otherwise be lost in silence. */
  private static void checkQuotes(Text text, List<Row> rows) throws InputException {
    Row last = Iterables.getLast(rows, null);
    if (last != null
        && last.cells().get(last.cells().size() - 1).contains("\n")
        && CharMatcher.is('"').countIn(text.content()) % 2 == 1) {
      throw text.place().error(last.line(), "a quote is never closed");
    }
  }

  private static Stream<Row> split(String content, char separator) {
    // The parser can forgive blanks around quotes, or text after them, but not both at once.
    boolean paddedQuotes = content.contains(separator + " \"");
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(paddedQuotes)
        .allowExtraCharsAfterClosingQuote(!paddedQuotes)
        .ofCsvRecord(content)
        .stream()
        .map(
            (CsvRecord record) ->
                Row.trimmed((int) record.getStartingLineNumber(), record.getFields()))
        .filter(Csv::isRow);
  }

  /** Whether a line is not empty, nor a comment, nor a rule. */
  static boolean isRow(Row row) {
    return (row.size() > 1 || (row.size() == 1 && !row.get(0).startsWith("#"))) && !isRule(row);
  }

  /** Cells such as "-" may be data, but three such signs together are not. */
  private static boolean isRule(Row row) {
    return RULE.matchesAllOf(row.get(0))
        && row.cells().stream().allMatch(RULE::matchesAllOf)
        && row.cells().stream().anyMatch(cell -> cell.length() > 2);
  }

  private static char separator(String opening) {
    char best = ' ';
    long mostRows = 0;
    for (char separator : Lists.charactersOf(SEPARATORS)) {
      long rows = opening.indexOf(separator) < 0 ? 0 : splitRows(opening, separator);
      if (rows > mostRows) {
        best = separator;
        mostRows = rows;
      }
    }
    return best;
  }

  private static long splitRows(String opening, char separator) {
    try {
      return split(opening, separator)
          .limit(SAMPLE_ROWS)
          .filter(row -> row.size() > 1 && !row.get(0).startsWith("# "))
          .count();
    } catch (CsvParseException unfit) {
      return 0;
    }
  }
}
