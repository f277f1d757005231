package io.flowpack.io.internal.formats;

import com.google.common.collect.Iterables;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Headings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Moves squares that stand side by side in a sheet below one another, each with its title. */
final class SquaresSideBySide {
  private SquaresSideBySide() {}

  /** Returns any other table as it is. */
  static Table stacked(Table table, Predicate<String> isNode) {
    List<Row> rows = table.rows();
    for (int top = 0; top < Math.min(Headings.MOST_TITLE_ROWS, rows.size() - 1); top++) {
      List<Row> below = rows.subList(top, rows.size());
      int side = Iterables.indexOf(below.get(1).cells(), cell -> !cell.isEmpty());
      // Only the first row of destinations counts, as amounts further down may look like nodes.
      if (isCorner(below, side, isNode)) {
        int[] corners =
            IntStream.range(side, below.get(0).size())
                .filter(column -> isCorner(below, column, isNode))
                .toArray();
        return corners.length == 1 ? table : cutAt(corners, table);
      }
    }
    return table;
  }

  /** Whether nodes follow this cell of the first row, and one of them stands below it. */
  private static boolean isCorner(List<Row> rows, int column, Predicate<String> isNode) {
    if (isNode.test(rows.get(0).get(column))) {
      return false;
    }
    List<String> nodes = rows.get(0).cells().stream().skip(column + 1L).takeWhile(isNode).toList();
    return nodes.size() > 1 && nodes.contains(rows.get(1).get(column));
  }

  private static Table cutAt(int[] corners, Table table) {
    List<Row> moved = new ArrayList<>();
    for (int i = 0; i < corners.length; i++) {
      int from = i == 0 ? 0 : corners[i];
      int to = i + 1 < corners.length ? corners[i + 1] : Integer.MAX_VALUE;
      for (Row row : table.rows()) {
        List<String> cells = new ArrayList<>(Collections.nCopies(i == 0 ? 0 : corners[0], ""));
        row.cells().stream().limit(to).skip(from).forEach(cells::add);
        moved.add(Row.trimmed(row.line(), cells));
      }
    }
    moved.removeIf(row -> row.size() == 0);
    return table.with(moved);
  }
}
