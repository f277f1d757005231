package io.flowpack.io.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.EDITS;
import static io.flowpack.io.internal.options.ReadingOptions.POSITIONS;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * The field "input" of a result: each option about the input by its name, with a line for each
 * value.
 */
public final class RecordedOptions {
  /** A result holds every edit as a row, and not the tables that they came from. */
  private static final String ROWS = "edits";

  private RecordedOptions() {}

  private static boolean isRecorded(Option<?> option) {
    return ReadingOptions.includes(option)
        && !option.equals(EDITS)
        && !option.equals(POSITIONS)
        && !OptionGroup.optionsOf(ReadingOptions.IMPLIED).contains(option);
  }

  public static Map<String, String> write(Settings settings) {
    Map<String, StringJoiner> lines = new TreeMap<>();
    for (Setting setting : settings.keeping(RecordedOptions::isRecorded).inOrder()) {
      lines
          .computeIfAbsent(
              setting.option().equals(EDIT) ? ROWS : setting.option().name,
              name -> new StringJoiner("\n"))
          .add(setting.value().toString());
    }
    return Maps.transformValues(lines, StringJoiner::toString);
  }

  /** Throws an {@link IllegalArgumentException} if a name or a value is unknown. */
  public static Settings read(Map<String, String> recorded) {
    List<Setting> settings = new ArrayList<>();
    recorded.forEach(
        (name, text) -> {
          Option<?> option = name.equals(ROWS) ? EDIT : ReadingOptions.named(name);
          checkArgument(isRecorded(option), "unknown input option %s", name);
          List<String> values =
              option.equals(EDIT)
                  ? rows(text)
                  : option.repeats ? text.lines().toList() : List.of(text);
          values.forEach(value -> settings.add(option.parse(value, name)));
        });
    return Settings.of(settings);
  }

  /** A line break within a row is in quotes, as in CSV. */
  private static List<String> rows(String text) {
    List<String> rows = new ArrayList<>();
    boolean inQuotes = false;
    for (String line : Splitter.on('\n').split(text)) {
      rows.add(inQuotes ? rows.remove(rows.size() - 1) + "\n" + line : line);
      inQuotes ^= CharMatcher.is('"').countIn(line) % 2 == 1;
    }
    return rows;
  }
}
