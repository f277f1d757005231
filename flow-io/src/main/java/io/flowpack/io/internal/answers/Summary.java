package io.flowpack.io.internal.answers;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.io.Caveats;
import io.flowpack.io.internal.tables.TextTable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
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
  public static List<String> of(
      Answer answer, Premises premises, OptionalDouble seconds, List<String> notices) {
    List<String> lines = new ArrayList<>();
    answer.premises().forEach((heading, text) -> lines.add(field(heading, text)));
    Collections.addAll(
        lines,
        "",
        premises.verdict(answer),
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
    List<String> lines = new ArrayList<>();
    Premises.ofInput(title, input).forEach((heading, text) -> lines.add(field(heading, text)));
    lines.addAll(ofCaveats(caveats));
    lines.addAll(ofEdits(input));
    return lines;
  }

  /** For commands that print no more of their input than this. */
  public static List<String> ifDeduced(Input input) {
    return input.deductions().isEmpty()
        ? List.of()
        : List.of(field("Demands", "from " + Premises.origin(input)));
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
