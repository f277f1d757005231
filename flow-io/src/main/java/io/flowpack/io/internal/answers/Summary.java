package io.flowpack.io.internal.answers;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.tables.TextTable;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Draws an answer, and the input that it is for, as the lines of a terminal. */
public final class Summary {
  private static final int MOST_EDITS = 30;

  private Summary() {}

  /** Takes how long it took, if it was solved, and what the solver had to say on the way. */
  public static List<String> of(Answer answer, OptionalDouble seconds, List<String> notices) {
    List<String> lines = new ArrayList<>();
    answer.premises().forEach((heading, text) -> lines.add(field(heading, text)));
    Collections.addAll(
        lines,
        "",
        answer.claim(),
        answer.proof()
            + (seconds.isEmpty()
                ? ""
                : " That took "
                    + Figures.amount(seconds.getAsDouble(), 2, RoundingMode.HALF_EVEN)
                    + " s."));
    lines.addAll(answer.remarks());
    notices.forEach(notice -> lines.add("Note: " + notice + "."));
    answer.tables().forEach(table -> lines.addAll(TextTable.lines(table)));
    return lines;
  }

  /** Says what was read, and how it was understood. */
  public static List<String> ofInput(String title, Input input, Caveats caveats) {
    Network network = input.network();
    long closed = network.nodes().stream().filter(node -> !node.transit()).count();
    List<String> lines =
        Lists.newArrayList(
            field(
                "Network",
                title
                    + " ("
                    + input.format()
                    + "), "
                    + Figures.count(network.nodes().size(), "node")
                    + (closed == 0 ? "" : ", of which " + closed + " allow no transit")),
            field(
                "Links", linkModels(input) + (input.edits().isEmpty() ? "" : ", before the edits")),
            field("Capacity", requireNonNull(input.sources().get("capacity"))),
            field(
                "Demands",
                input.demands().isEmpty()
                    ? "none"
                    : Figures.amount(input.demands().size())
                        + ", in total "
                        + Figures.amount(SolutionPhrases.totalDemand(input.demands()))
                        + ", from "
                        + origin(input)));
    if (input.periods().size() > 1) {
      List<Period> inTime = Times.inOrder(input.periods(), Period::name);
      lines.add(
          field(
              "Periods",
              Figures.amount(inTime.size())
                  + ", from "
                  + inTime.get(0).name()
                  + " to "
                  + inTime.get(inTime.size() - 1).name()));
    }
    lines.addAll(ofCaveats(caveats));
    lines.addAll(ofEdits(input));
    return lines;
  }

  private static String linkModels(Input input) {
    return input.linkModels().entrySet().stream()
        .map(
            model ->
                Figures.amount(model.getValue())
                    + switch (model.getKey()) {
                      case DIRECTED -> " directed (one-way)";
                      case SHARED -> " shared (two-way on one capacity)";
                      case DUPLEX -> " duplex (full capacity each way)";
                    })
        .collect(joining(", "));
  }

  /** For commands that print no more of their input than this. */
  public static List<String> ifDeduced(Input input) {
    return input.deductions().isEmpty()
        ? List.of()
        : List.of(field("Demands", "from " + origin(input)));
  }

  private static String origin(Input input) {
    String files = input.sources().get("demands");
    return files == null
        ? "the edits"
        : files + (input.edits().isEmpty() ? "" : ", after the edits");
  }

  /** Says what took no part, and what is not known. What was assumed has had its warning. */
  public static List<String> ofCaveats(Caveats caveats) {
    List<String> lines =
        Lists.newArrayList(
            field(
                "Left out",
                caveats.leftOut().isEmpty() ? "nothing" : String.join("; ", caveats.leftOut())));
    lines.addAll(field("Unknown", caveats.unknown()));
    return lines;
  }

  public static List<String> ofEdits(Input input) {
    List<String> edits = Lists.newArrayList(Iterables.limit(input.edits(), MOST_EDITS));
    if (input.edits().size() > MOST_EDITS) {
      edits.add("and " + Figures.amount(input.edits().size() - MOST_EDITS) + " more");
    }
    return field("Edits", edits);
  }

  public static String field(String name, String value) {
    return Strings.padEnd(name, 10, ' ') + value;
  }

  private static List<String> field(String name, List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> field(i == 0 ? name : "", values.get(i)))
        .toList();
  }
}
