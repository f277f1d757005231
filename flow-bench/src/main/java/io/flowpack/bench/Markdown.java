package io.flowpack.bench;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints a table row by row, and keeps the ratios in it for their geometric mean. */
final class Markdown {
  private final List<Double> ratios = new ArrayList<>();

  Markdown(String title, String... headings) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) headings);
    row(Collections.nCopies(headings.length, "---").toArray());
  }

  void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? figure(number) : cell.toString())
            .collect(joining(" | ", "| ", " |")));
  }

  /** Records a ratio and returns it for a cell. */
  String ratio(double ratio) {
    ratios.add(ratio);
    return figure(ratio) + "×";
  }

  void finish() {
    System.out.println(
        "\nGeometric mean "
            + figure(geometricMean(ratios))
            + "×, least "
            + figure(Collections.min(ratios))
            + "×, most "
            + figure(Collections.max(ratios))
            + "×.");
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  static String figure(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, new MathContext(3)).toPlainString() : "-";
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
