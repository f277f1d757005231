package io.flowpack.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares readers with other programs. Without them it is skipped, unless the property {@code
 * peers} is set.
 */
class AgainstPeersTest extends ReaderTestBase {
  private static final String PYTHON = "/usr/bin/python3";
  private static final ImmutableList<String> NAMES =
      ImmutableList.of(
          "a",
          "b",
          "\"a\"",
          "Łeba",
          "7",
          "-2.5",
          "\"x y\"",
          "\"q\\\"r\"",
          "\"con\" + \"cat\"",
          "\"node\"",
          "_c1");

  private SplittableRandom random;
  private String arrow;

  private String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(Files.readString(folder.resolve("errors")));
    }
    return out;
  }

  private void assumeRuns(String... command) throws InterruptedException {
    try {
      run(command);
    } catch (IOException missing) {
      assertThat(Boolean.getBoolean("peers")).as("%s", missing).isFalse();
      Assumptions.abort(command[0] + " is not installed");
    }
  }

  @Test
  void dotGivesTheNodesAndEdgesThatGraphvizDoes() throws IOException, InterruptedException {
    assumeRuns("gvpr", "-V");
    Files.writeString(
        folder.resolve("list.g"),
        "N { printf(\"%s|%s\\n"
            + "\", $.name, aget($, \"label\")) } E { printf(\"%s|%s|%s\\n"
            + "\", $.tail.name, $.head.name, aget($, \"capacity\")) }");
    options = options.with("default-capacity", 0);
    for (int seed = 0; seed < Integer.getInteger("mutations", 300); seed++) {
      random = new SplittableRandom(seed);
      arrow = pick(" -> ", "--");
      String dot =
          pick("", "strict ", "STRICT ")
              + (arrow.equals("--") ? "graph" : "digraph")
              + pick("", " G", " /* c */ \"é\"")
              + " { node [label=\"\"]; edge [capacity=\"\"]; y"
              + arrow
              + "z\n"
              + statements(0)
              + "}\n";
      Files.writeString(folder.resolve("graph.dot"), dot);
      Network network = read(dot).network();
      List<String> ours =
          new ArrayList<>(
              Lists.transform(
                  network.nodes(),
                  node -> node.id() + "|" + (node.label().equals(node.id()) ? "" : node.label())));
      network
          .links()
          .forEach(
              link ->
                  ours.add(
                      network.nodes().get(link.source()).id()
                          + "|"
                          + network.nodes().get(link.target()).id()
                          + "|"
                          + (link.capacity() == 0 ? "" : (int) link.capacity())));
      assertThat(ours)
          .as("seed %s: %s", seed, dot)
          .containsExactlyInAnyOrderElementsOf(
              run("gvpr", "-f", "list.g", "graph.dot").lines().toList());
    }
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String statements(int depth) {
    return IntStream.range(0, random.nextInt(depth == 0 ? 8 : 4))
        .mapToObj(
            i ->
                statement(depth)
                    + pick("; ", "\n", " ; // a -> z {\n", " /* } */ ", "\n# 7 \"line\"\n"))
        .collect(joining());
  }

  private String statement(int depth) {
    return switch (random.nextInt(7)) {
      case 0 -> pick("edge", "Edge") + " [capacity=" + random.nextInt(1, 9) + "]";
      case 1 ->
          pick("node [label=L" + random.nextInt(9) + "]", "rankdir=LR", "graph [size=\"3,4\"]");
      case 2 -> node() + pick("", " [label=\"M\"]");
      case 3 -> end(depth);
      default ->
          IntStream.range(0, random.nextInt(2, 4))
                  .mapToObj(i -> end(depth))
                  .collect(joining(" " + arrow + " "))
              + pick(
                  "",
                  " [capacity=" + random.nextInt(10, 99) + "]",
                  " [color=red; capacity=\"" + random.nextInt(10, 99) + "\"][style=bold,]");
    };
  }

  private String end(int depth) {
    return depth < 3 && random.nextInt(4) == 0
        ? pick("", "subgraph ", "subgraph s ", "subgraph t ") + "{ " + statements(depth + 1) + "}"
        : node() + pick("", "", "", ":p", ":p:n", ", b");
  }

  private String node() {
    return NAMES.get(random.nextInt(NAMES.size()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pass",
        "book.iso_dates = True",
        "book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904"
      })
  void aWorkbookFromOpenpyxlMeansWhatItShows(String setting)
      throws IOException, InterruptedException {
    assumeRuns(PYTHON, "-c", "import openpyxl");
    run(
        PYTHON,
        "-c",
        """
        import datetime, openpyxl
        book = openpyxl.Workbook()
        SETTING
        links = book.active
        links.title = "Links"
        for row in ["Backbone"], ["from", "to", "capacity", "srlg", "delay", "directed"], ["p", "q", 10, "duct", 250, True], ["q", "r", 400, None, 2, False]:
            links.append(row)
        links.merge_cells("A1:F1")
        links.merge_cells("D3:D4")
        links["C3"].number_format = 'General" Gbps"'
        links["C4"].number_format = '#,##0\\\\ "Mbps"'
        links["E3"].number_format = '0" us"'
        links["XFD3"].number_format = "0.0"
        demands = book.create_sheet("Demands")
        demands.append(["when", "from", "to", "demand (Mbps)"])
        for minute in 5, 10:
            for target in "qr":
                demands.append([datetime.datetime(2031, 3, 1, 8, minute), "p", target, 2.5 * minute])
        demands["A2"].number_format = "dd.mm.yy hh:mm:ss.000"
        book.save("book.xlsx")
        """
            .replace("SETTING", setting));
    Input input = Input.read(folder.resolve("book.xlsx"), options);
    assertThat(input.network().links())
        .containsExactly(Link.directed(0, 1, 1e10), Link.shared(1, 2, 4e8));
    assertThat(List.of(input.network().latency(0), input.network().latency(1)))
        .containsExactly(0.25, 2.0);
    assertThat(input.riskGroupsIn("srlg"))
        .containsExactly(new Scenario("duct", ImmutableIntArray.of(0, 1)));
    assertThat(input.periods())
        .extracting(Period::name)
        .containsExactly("2031-03-01 08:05", "2031-03-01 08:10");
    assertThat(input.demands())
        .extracting(Demand::amount)
        .containsExactly(12.5e6, 12.5e6, 25e6, 25e6);
    assertThat(input.warnings()).isEmpty();
  }
}
