package io.flowpack.cli.internal.options;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.io.internal.wording.Figures;
import java.nio.file.Path;

/** What a study file holds: the settings at its top, and a table for some commands. */
public record StudyText(Settings top, ImmutableMap<String, Settings> tables) {
  public static final StudyText EMPTY = new StudyText(Settings.NONE, ImmutableMap.of());

  public Settings table(String command) {
    return requireNonNull(tables.getOrDefault(command, Settings.NONE));
  }

  /** Returns TOML that {@link StudyFile} reads as the same, from any folder. */
  public String toml() {
    StringBuilder toml = new StringBuilder(keys(top));
    Maps.filterValues(tables, table -> !table.inOrder().isEmpty())
        .forEach(
            (command, table) ->
                toml.append("\n[").append(command).append("]\n").append(keys(table)));
    return toml.toString();
  }

  private static String keys(Settings settings) {
    StringBuilder lines = new StringBuilder();
    Multimaps.index(settings.inOrder(), Setting::option)
        .asMap()
        .forEach(
            (option, given) -> {
              String values = given.stream().map(StudyText::value).collect(joining(",\n  "));
              lines
                  .append(option.name)
                  .append(" = ")
                  .append(
                      !option.repeats
                          ? values
                          : given.size() == 1 ? "[" + values + "]" : "[\n  " + values + ",\n]")
                  .append('\n');
            });
    return lines.toString();
  }

  private static String value(Setting setting) {
    if (setting.value() instanceof Path file) {
      return quoted(file.toAbsolutePath().toString());
    }
    return switch (setting.option().type.form()) {
      case FLAG, WHOLE -> setting.value().toString();
      case NUMBER -> Figures.exact((Double) setting.value());
      default -> quoted(setting.text());
    };
  }

  /** TOML takes the escapes that spell out control characters. */
  private static String quoted(String text) {
    return '"' + PlainText.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
