package io.flowpack.cli.internal.summaries;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.decode.Times;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.List;
import java.util.Map;

/** Says what was read, and how it was understood. */
public final class InputSummary {
  private static final int MOST_EDITS = 30;

  private InputSummary() {}

  public static void print(Terminal terminal, String title, Input input, Caveats caveats) {
    Network network = input.network();
    long closed = network.nodes().stream().filter(node -> !node.transit()).count();
    field(
        terminal,
        "Network",
        title
            + " ("
            + input.format()
            + "), "
            + Figures.count(network.nodes().size(), "node")
            + (closed == 0 ? "" : ", of which " + closed + " allow no transit"));
    field(
        terminal,
        "Links",
        input.linkModels().entrySet().stream()
                .map(
                    model ->
                        Figures.amount(model.getValue())
                            + switch (model.getKey()) {
                              case DIRECTED -> " directed (one-way)";
                              case SHARED -> " shared (two-way on one capacity)";
                              case DUPLEX -> " duplex (full capacity each way)";
                            })
                .collect(joining(", "))
            + (input.edits().isEmpty() ? "" : ", before the edits"));
    field(terminal, "Capacity", requireNonNull(input.sources().get("capacity")));
    field(
        terminal,
        "Demands",
        input.demands().isEmpty()
            ? "none"
            : Figures.amount(input.demands().size())
                + ", in total "
                + Figures.amount(SolutionPhrases.totalDemand(input.demands()))
                + ", from "
                + origin(input));
    if (input.periods().size() > 1) {
      List<Period> inTime = Times.inOrder(input.periods(), Period::name);
      field(
          terminal,
          "Periods",
          Figures.amount(input.periods().size())
              + ", from "
              + inTime.get(0).name()
              + " to "
              + inTime.get(inTime.size() - 1).name());
    }
    printCaveats(terminal, caveats);
    printEdits(terminal, input);
  }

  /** For commands that print no more of their input than this. */
  public static void printIfDeduced(Terminal terminal, Input input) {
    if (!input.deductions().isEmpty()) {
      field(terminal, "Demands", "from " + origin(input));
    }
  }

  private static String origin(Input input) {
    String files = input.sources().get("demands");
    return files == null
        ? "the edits"
        : files + (input.edits().isEmpty() ? "" : ", after the edits");
  }

  /** Says what took no part, and what is not known. What was assumed has had its warning. */
  public static void printCaveats(Terminal terminal, Caveats caveats) {
    field(
        terminal,
        "Left out",
        caveats.leftOut().isEmpty() ? "nothing" : String.join("; ", caveats.leftOut()));
    for (int i = 0; i < caveats.unknown().size(); i++) {
      field(terminal, i == 0 ? "Unknown" : "", caveats.unknown().get(i));
    }
  }

  public static void printEdits(Terminal terminal, Input input) {
    List<String> edits = input.edits();
    for (int i = 0; i < Math.min(edits.size(), MOST_EDITS); i++) {
      field(terminal, i == 0 ? "Edits" : "", edits.get(i));
    }
    if (edits.size() > MOST_EDITS) {
      field(terminal, "", "and " + Figures.amount(edits.size() - MOST_EDITS) + " more");
    }
  }

  /** Lists every column, attribute and sheet. Of many files, the first few stand for the rest. */
  public static void printUses(Terminal terminal, Input input) {
    for (Map.Entry<String, ImmutableMap<String, String>> file :
        Iterables.limit(input.uses().entrySet(), TextTable.MOST_ROWS)) {
      TextTable table = new TextTable("part", "used for");
      file.getValue().forEach((part, use) -> table.add(part, use.isEmpty() ? "(ignored)" : use));
      terminal.print("");
      terminal.print("In " + Labels.withoutFolder(file.getKey()));
      table.print(terminal, 0);
    }
  }

  public static void field(Terminal terminal, String name, String value) {
    terminal.print(Strings.padEnd(name, 10, ' ') + value);
  }
}
