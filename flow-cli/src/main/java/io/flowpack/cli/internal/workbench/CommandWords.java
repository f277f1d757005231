package io.flowpack.cli.internal.workbench;

import static io.flowpack.cli.internal.options.SharedOptions.DEMANDS;
import static io.flowpack.cli.internal.options.SharedOptions.NETWORK;
import static io.flowpack.cli.internal.options.SharedOptions.OBJECTIVE;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.EDITS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;
import static io.flowpack.io.internal.options.ReadingOptions.POSITIONS;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.model.Objective;
import io.flowpack.planning.Rerouting;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Spells the commands that repeat a state of the workbench, from the settings that it was started
 * with.
 */
record CommandWords(Settings asked) {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w@%+=:,./-]+");

  /** Returns a name for a file to save that no input has. */
  String fileName(String content) {
    List<String> taken =
        Lists.transform(
            SharedOptions.files(asked, ValueType.Form.FILE_TO_READ),
            file -> String.valueOf(file.getFileName()));
    String stem =
        SharedOptions.title(asked).replaceFirst("\\..*", "").replaceAll("[^\\p{L}\\p{N}]+", "-")
            + "-"
            + content;
    return IntStream.iterate(1, copy -> copy + 1)
        .mapToObj(copy -> stem + (copy == 1 ? "" : "-" + copy) + ".csv")
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the command that gives the same peak. */
  String solving(boolean withEdits, String period, Rerouting routing) {
    Settings settings =
        start(withEdits).without(GROUPS, GROUPS_ATTR, TARGET_UTILIZATION, PERIOD, ROUTING);
    settings = period.isEmpty() || asked.has(COMBINE) ? settings : settings.with(PERIOD, period);
    settings =
        routing == Rerouting.ECMP ? settings : settings.with(OBJECTIVE, Objective.CONGESTION);
    return line(
        routing == Rerouting.ECMP ? "ecmp" : "solve", settings.with(SKIP_UNREACHABLE, true));
  }

  /**
   * Returns the command that opens the workbench with these edits made. New positions are left out
   * if they would change the latencies.
   */
  String exploring(boolean withEdits, boolean withPositions, Rerouting routing) {
    Settings settings = start(withEdits);
    settings =
        withPositions && !asked.has(DISTANCE_LATENCY)
            ? settings.with(POSITIONS, Path.of(fileName("positions")))
            : settings;
    return line("explore", settings.with(ROUTING, routing));
  }

  /** The table that is saved has the edits of the command line too. */
  private Settings start(boolean withEdits) {
    Settings rest = asked.without(STUDY, EDIT, EDITS, SKIP_UNREACHABLE);
    return withEdits ? rest.with(EDITS, Path.of(fileName("edits"))) : rest;
  }

  private static String line(String command, Settings settings) {
    List<String> words = Lists.newArrayList("flowpack", command, settings.get(NETWORK).toString());
    settings.all(DEMANDS).forEach(file -> words.add(file.toString()));
    for (Setting setting : settings.without(NETWORK, DEMANDS).keeping(settings::has).inOrder()) {
      words.add(
          setting.option()
              + (setting.option().type.form() == ValueType.Form.FLAG ? "" : "=" + setting.text()));
    }
    return words.stream().map(CommandWords::quoted).collect(joining(" "));
  }

  /** As a POSIX shell reads it. */
  private static String quoted(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches()
        ? word
        : "'" + PlainText.printable(word).replace("'", "'\\''") + "'";
  }
}
