package io.flowpack.cli.internal.workbench;

import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.START_PERIOD;
import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.EDITS;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;

import com.google.common.collect.ImmutableMap;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.StudyText;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.EcmpQuestion;
import io.flowpack.cli.internal.questions.SolveQuestion;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.planning.Rerouting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Spells a state of the workbench as a study file, and as the command that gives the same peak.
 *
 * @param asked the settings that the workbench was started with
 * @param opened what its own study file, if it had one, says to other commands
 */
record SavedStudy(Settings asked, StudyText opened) {
  private static final String EXPLORE = "explore";
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w@%+=:,./-]+");

  /** Returns how the name of the file starts. */
  String stem() {
    return SharedOptions.title(asked)
        .replaceFirst("\\..*", "")
        .replaceAll("[^\\p{L}\\p{N}]+", "-")
        .replaceFirst("^-?$|^-", "study");
  }

  /**
   * Leaves out the moves of nodes, which only the page knows. Takes all the edits that there are.
   */
  String toml(State state) {
    Settings top =
        asked
            .without(STUDY, EDITS, MOVE, START_PERIOD)
            .with(ROUTING, state.routing())
            .withAll(EDIT, state.edits());
    Map<String, Settings> tables = new LinkedHashMap<>(opened.tables());
    tables.put(
        EXPLORE,
        opened
            .table(EXPLORE)
            .withAll(
                START_PERIOD,
                state.period().filter(period -> !asked.has(PERIOD) && !asked.has(COMBINE)).stream()
                    .toList()));
    return new StudyText(opened.top().overriddenBy(top), ImmutableMap.copyOf(tables)).toml();
  }

  /**
   * Returns the command up to the name of the study; none if the study would make it ask something
   * else.
   */
  Optional<String> command(State state) {
    boolean isEcmp = state.routing() == Rerouting.ECMP;
    Usage usage = (isEcmp ? new EcmpQuestion() : new SolveQuestion()).usage();
    if (opened.tables().containsKey(usage.name)
        || !opened.top().keeping(usage.used()::contains).inOrder().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "flowpack "
            + usage.name
            + (isEcmp ? "" : " --objective=congestion")
            + state
                .period()
                .filter(period -> !asked.has(COMBINE))
                .map(period -> " " + quoted("--period=" + period))
                .orElse("")
            + " --skip-unreachable --study");
  }

  /** As a POSIX shell reads it. */
  private static String quoted(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches()
        ? word
        : "'" + PlainText.printable(word).replace("'", "'\\''") + "'";
  }
}
