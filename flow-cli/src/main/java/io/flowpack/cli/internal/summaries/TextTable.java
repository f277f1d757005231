package io.flowpack.cli.internal.summaries;

import com.google.common.base.Strings;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Prints rows in aligned columns. A heading that starts with ">" aligns its column to the right.
 */
final class TextTable {
  static final int MOST_ROWS = 10;

  private final String[] headings;
  private final List<String[]> rows = new ArrayList<>();

  TextTable(String... headings) {
    this.headings = headings;
    add(Arrays.stream(headings).map(heading -> heading.replace(">", "")).toArray(String[]::new));
  }

  void add(String... cells) {
    rows.add(Arrays.stream(cells).map(PlainText::printable).toArray(String[]::new));
  }

  /** Prints a title and the rows, if there are any. */
  void printUnder(Terminal terminal, String title, int total) {
    if (total > 0) {
      terminal.print("");
      terminal.print(title);
      print(terminal, total);
    }
  }

  /** Prints the rows, and says how many of {@code total} were left out. */
  void print(Terminal terminal, int total) {
    int[] widths = new int[headings.length];
    for (String[] row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row[column].length()));
    }
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < headings.length; column++) {
        line.append(widths[column] == 0 ? "" : "  ")
            .append(
                headings[column].startsWith(">")
                    ? Strings.padStart(row[column], widths[column], ' ')
                    : Strings.padEnd(row[column], widths[column], ' '));
      }
      terminal.print(line.toString().stripTrailing());
    }
    if (total > rows.size() - 1) {
      terminal.print("  and " + Figures.amount(total - rows.size() + 1) + " more");
    }
  }
}
