package io.flowpack.io.internal.decode;

import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.values.Names;
import java.util.Arrays;
import java.util.List;

/**
 * The cells or words of one line.
 *
 * @param line the line's number, counted from 1
 * @param cells its cells, trimmed
 */
public record Row(int line, List<String> cells) {
  /** Returns a row without the blanks around its cells, nor the empty cells at its end. */
  public static Row trimmed(int line, List<String> cells) {
    String[] trimmed = new String[cells.size()];
    int size = 0;
    for (int i = 0; i < trimmed.length; i++) {
      trimmed[i] = PlainText.unguard(Names.trim(cells.get(i)));
      size = trimmed[i].isEmpty() ? size : i + 1;
    }
    return new Row(
        line, Arrays.asList(size == trimmed.length ? trimmed : Arrays.copyOf(trimmed, size)));
  }

  /** Returns a cell; those past the end, and that of column −1, are empty. */
  public String get(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the cells that are not empty. */
  public List<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  public int size() {
    return cells.size();
  }
}
