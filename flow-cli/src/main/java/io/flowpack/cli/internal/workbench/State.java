package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.STRICT;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.EditRow;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Rerouting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a call asks about, beside the input.
 *
 * @param edits rows as {@code --edit} takes them
 * @param isOfPage whether the page asks. Its edits stand in place of the command line's, so that it
 *     can take back any of those.
 */
record State(Optional<String> period, List<String> edits, Rerouting routing, boolean isOfPage) {
  private static final int MOST_EDITS = 20_000;
  private static final List<String> CELLS =
      Arrays.stream(Column.values()).map(Column::toString).toList();

  static State of(Body body, Settings settings) throws InputException {
    List<Body> edits = body.objects("edits", "edit", CELLS);
    checkArgument(
        edits.size() <= MOST_EDITS,
        "there are %s edits, and the limit is %s",
        edits.size(),
        MOST_EDITS);
    List<String> rows = new ArrayList<>();
    for (Body edit : edits) {
      rows.add(EditRow.of(Maps.toMap(CELLS, edit::cell), "edit " + (rows.size() + 1)));
    }
    return new State(
        body.text("period").filter(name -> !name.isEmpty()),
        rows,
        body.choice("routing", Rerouting.class).orElse(settings.get(ROUTING)),
        body.has("page"));
  }

  /** An input of one period may have it from {@code --period} or {@code --combine}. */
  static Input inPeriod(Input input, String period, boolean keepingLinks) throws InputException {
    boolean isOnly = input.periods().size() == 1 && input.periods().get(0).name().equals(period);
    return isOnly
        ? input
        : keepingLinks ? input.inPeriodKeepingLinks(period) : input.inPeriod(period);
  }

  State in(String name) {
    return new State(Optional.of(name).filter(known -> !known.isEmpty()), edits, routing, isOfPage);
  }

  /** Returns the input that it is about, in its period if it names one. */
  Input inputFrom(Input started, Settings settings) throws InputException {
    if (isOfPage) {
      // In this order, a link that is down in one period can still be edited.
      Input edited = applyTo(started.withoutEdits(), settings);
      return period.isEmpty() ? edited : inPeriod(edited, period.get(), /* keepingLinks= */ true);
    }
    return applyTo(
        period.isEmpty() ? started : inPeriod(started, period.get(), /* keepingLinks= */ false),
        settings);
  }

  /** Returns the edits as a request gives them. */
  List<Map<Column, String>> cells() throws InputException {
    List<Map<Column, String>> cells = new ArrayList<>();
    for (String row : edits) {
      cells.add(EditRow.parse(row).cells());
    }
    return cells;
  }

  /** Returns the input after the edits. */
  Input applyTo(Input before, Settings settings) throws InputException {
    Input after = edits.isEmpty() ? before : before.withEdits(edits);
    List<String> warnings = newWarnings(before, after);
    checkArgument(
        !settings.has(STRICT) || warnings.isEmpty(),
        "%s; --strict allows no warning",
        String.join("; ", warnings));
    return after;
  }

  static List<String> newWarnings(Input before, Input after) {
    return List.copyOf(
        Sets.difference(ImmutableSet.copyOf(after.warnings()), Set.copyOf(before.warnings())));
  }
}
