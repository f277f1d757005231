package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Tests the rule itself. It draws tables with odd headings, units and layouts, and changes one
 * cell. Then the problem must change, or the output must name that column.
 */
class OneCellTest extends CommandTestBase {
  private static final ImmutableList<String> NODES = ImmutableList.of("Ayr", "Oban", "Wick");
  private static final ImmutableList<String> ODD =
      ImmutableList.of(
          "Sept",
          "Heute",
          "Ilość",
          "v6",
          "CAGR (%)",
          "Plan B",
          "2033",
          "09:30",
          "Größe",
          "数量",
          "notes",
          "Ticket id",
          "stav",
          "length",
          "Total",
          "spare (Gbps)",
          "metric_ba",
          "Q3",
          "weight 2",
          "rtt",
          "");

  private SplittableRandom random;

  /** A table, and for each column what a cell is worth in Gbit/s, or 0 if that is not known. */
  private record Sheet(List<List<String>> rows, List<Double> worth) {
    void add(int at, String heading, double each, IntFunction<String> cell) {
      for (int row = 0; row < rows.size(); row++) {
        rows.get(row).add(at, row == 0 ? heading : cell.apply(row - 1));
      }
      worth.add(at, each);
    }

    void add(String heading, double each, IntFunction<String> cell) {
      add(worth.size(), heading, each, cell);
    }
  }

  /** What the program made of the files: all of the problem, and its total capacity and demand. */
  private record Meaning(String whole, double total) {}

  @Test
  void aChangedCellChangesTheProblemOrItsColumnIsNamed() throws IOException {
    Multiset<String> seen = HashMultiset.create();
    for (int seed = 0; seed < Math.max(400, Integer.getInteger("soak", 1000)); seed++) {
      random = new SplittableRandom(seed);
      Sheet links = withOddColumns(links());
      Sheet demands = withOddColumns(demands());
      String separator = pick(",", ";", "\t");
      write(links, demands, separator);
      Optional<Meaning> before = read();
      Sheet changed = pick(links, demands);
      int column = random.nextInt(changed.worth.size());
      List<String> row = changed.rows.get(random.nextInt(1, changed.rows.size()));
      String old = row.get(column);
      row.set(
          column,
          old.matches("\\d+")
              ? Integer.toString(Integer.parseInt(old) + 1)
              : old.matches("\\d\\d:\\d\\d") ? "23:00" : old + "x");
      write(links, demands, separator);
      Optional<Meaning> after = read();
      String story =
          "seed "
              + seed
              + ", "
              + old
              + " in column "
              + column
              + "\n"
              + read("links.csv")
              + read("demands.csv");
      if (before.isEmpty() || after.isEmpty()) {
        seen.add("refused");
      } else if (before.equals(after)) {
        String heading = changed.rows.get(0).get(column);
        assertThat(
                run("info links.csv demands.csv", 0)
                    .lines()
                    .filter(line -> line.startsWith("Left out"))
                    .findFirst()
                    .orElseThrow())
            .as(story)
            .contains("\"" + (heading.isEmpty() ? "(column " + (column + 1) : heading));
        assertThat(changed.worth.get(column)).as(story).isZero();
        seen.add("named");
      } else if (changed.worth.get(column) > 0) {
        assertThat(after.get().total - before.get().total)
            .as(story)
            .isCloseTo(changed.worth.get(column), within(1e-9));
        seen.add("as it should");
      }
    }
    assertThat(seen.count("named")).isGreaterThan(seen.size() / 5);
    assertThat(seen.count("as it should")).isGreaterThan(seen.size() / 8);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Sheet sheet(int rows) {
    return new Sheet(
        Stream.<List<String>>generate(ArrayList::new).limit(rows + 1L).toList(), new ArrayList<>());
  }

  private void addAmounts(Sheet sheet, String heading) {
    String unit = pick(" (Gbps)", " [Mbit/s]", " in kbps", " (GB/s)");
    sheet.add(
        heading + unit,
        Map.of('(', unit.contains("B") ? 8 : 1.0, '[', 1e-3, 'i', 1e-6).get(unit.charAt(1)),
        row -> number());
  }

  private String number() {
    return Integer.toString(random.nextInt(2, 90));
  }

  private Sheet links() {
    Sheet sheet = sheet(4);
    sheet.add(pick("source", "From site", "A end"), 0, row -> NODES.get(row % 3));
    sheet.add(pick("target", "To site", "Z end"), 0, row -> NODES.get((row + 1) % 3));
    addAmounts(sheet, pick("capacity", "Bandwidth"));
    return sheet;
  }

  private Sheet demands() {
    Sheet sheet = sheet(pick(2, 4));
    String layout = pick("list", "long", "wide", "pairs");
    if (layout.equals("pairs")) {
      sheet.add(pick("Time", "Zeit", ""), 0, row -> "0" + row + ":00");
      addAmounts(sheet, pick("Ayr -> Oban", "Ayr to Oban"));
      addAmounts(sheet, "Oban → Wick");
      return sheet;
    }
    sheet.add("src", 0, row -> NODES.get(row % 2));
    sheet.add("dst", 0, row -> "Wick");
    if (layout.equals("long") && sheet.rows.size() > 3) {
      sheet.add(pick("time", "sampled_at", "kiedy"), 0, row -> "0" + row / 2 + ":00");
    }
    for (String heading :
        layout.equals("wide")
            ? pick(List.of("2031", "2032"), List.of("Juli", "Aug"), List.of("08:00", "20:00"))
            : List.of(pick("demand", "Traffic"))) {
      addAmounts(sheet, heading);
    }
    return sheet;
  }

  private Sheet withOddColumns(Sheet sheet) {
    for (int more = random.nextInt(4); more > 0; more--) {
      IntFunction<String> cell =
          pick(
              row -> number(),
              row -> number(),
              row -> pick("tak", "nie"),
              row -> "1" + row + ":00",
              row -> "a few plain words");
      String heading = ODD.get(random.nextInt(ODD.size()));
      sheet.add(
          random.nextInt(1, sheet.worth.size() + (heading.isEmpty() ? 0 : 1)), heading, 0, cell);
    }
    return sheet;
  }

  private void write(Sheet links, Sheet demands, String separator) throws IOException {
    write(
        "links.csv",
        links.rows.stream().map(row -> String.join(separator, row)).toArray(String[]::new));
    write(
        "demands.csv",
        demands.rows.stream().map(row -> String.join(separator, row)).toArray(String[]::new));
  }

  private Optional<Meaning> read() {
    try {
      Input input =
          Input.inspect(
              folder.resolve("links.csv"),
              List.of(folder.resolve("demands.csv")),
              InputOptions.defaults());
      Network network = input.network();
      double total =
          network.links().stream().mapToDouble(Link::capacity).sum()
              + input.demands().stream().mapToDouble(Demand::amount).sum();
      return Optional.of(
          new Meaning(
              List.of(
                      network.nodes(),
                      network.links(),
                      Lists.transform(input.periods(), period -> period.name() + period.demands()))
                  .toString(),
              total * network.rateUnit().orElseThrow() / 1e9));
    } catch (InputException refused) {
      return Optional.empty();
    }
  }
}
