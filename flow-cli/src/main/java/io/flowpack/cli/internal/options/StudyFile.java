package io.flowpack.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_READ;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_WRITE;
import static io.flowpack.io.internal.options.ValueType.NUMBER;
import static io.flowpack.io.internal.options.ValueType.WHOLE;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.InputFile;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import io.flowpack.io.internal.values.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * A TOML file of inputs and options. Keys at the top serve every command that has a use for them,
 * and a table serves the command of its name. The whole file is checked, whichever command reads
 * it.
 */
public final class StudyFile {
  private final Path file;
  private final Place place;

  /** Where each option that serves this command is given. */
  private final Map<Option<?>, Integer> lines = new HashMap<>();

  private final List<Setting> atTop = new ArrayList<>();
  private final List<Setting> inTable = new ArrayList<>();

  /** All that it holds, whichever command it serves: the keys at the top, and each table. */
  private final Map<String, List<Setting>> allAtTop = new LinkedHashMap<>();

  private final Map<String, Settings> tables = new LinkedHashMap<>();

  public StudyFile(Path file, String command, List<Usage> commands) throws InputException {
    this.file = file;
    place = new Place(file.toString(), new ArrayList<>());
    TomlParseResult root =
        Toml.parse(Text.decode(place, InputFile.read(file), Optional.empty()).content());
    if (root.hasErrors()) {
      TomlParseError first = root.errors().get(0);
      throw place.error(
          first.position().line(),
          "this is not TOML, in which a text stands in straight quotes: " + first.getMessage());
    }
    for (String key : keysInOrder(root)) {
      if (root.get(List.of(key)) instanceof TomlTable table) {
        Usage usage =
            commands.stream()
                .filter(each -> each.name.equals(key))
                .findAny()
                .orElseThrow(
                    () ->
                        unknown(
                            line(root, key),
                            "there is no command",
                            key,
                            commands.stream().map(each -> each.name)));
        readTable(table, usage, key.equals(command));
      } else {
        readAtTop(root, key, command, commands);
      }
    }
  }

  /** Returns all that it holds, with its paths as they count from the working folder. */
  public StudyText content() {
    return new StudyText(
        Settings.of(Iterables.concat(allAtTop.values())), ImmutableMap.copyOf(tables));
  }

  /** Returns the options that a study file may give a command. */
  static List<Option<?>> keysOf(Usage usage) {
    return usage.used().stream().filter(option -> !option.equals(STUDY)).toList();
  }

  private void readAtTop(TomlTable root, String key, String command, List<Usage> commands)
      throws InputException {

    for (Usage usage : commands) {
      for (Option<?> option :
          Iterables.filter(usage.shared(), each -> each.name.equals(key) && !each.equals(STUDY))) {
        List<Setting> settings = read(root, option);
        allAtTop.putIfAbsent(key, settings);
        if (usage.name.equals(command)) {
          atTop.addAll(settings);
          lines.putIfAbsent(option, line(root, key));
        }
      }
    }
    if (!allAtTop.containsKey(key)) {
      throw unknown(
          line(root, key),
          "no command has the option",
          key,
          commands.stream().flatMap(usage -> keysOf(usage).stream()).map(option -> option.name));
    }
  }

  private void readTable(TomlTable table, Usage usage, boolean isAsked) throws InputException {
    List<Option<?>> options = keysOf(usage);
    for (String key : keysInOrder(table)) {
      Option<?> option =
          options.stream()
              .filter(each -> each.name.equals(key))
              .findAny()
              .orElseThrow(
                  () ->
                      unknown(
                          line(table, key),
                          usage.name + " has no option",
                          key,
                          options.stream().map(each -> each.name)));
      List<Setting> settings = read(table, option);
      tables.merge(usage.name, Settings.of(settings), Settings::overriddenBy);
      if (isAsked) {
        atTop.removeIf(setting -> setting.option().equals(option));
        inTable.addAll(settings);
        lines.put(option, line(table, key));
      }
    }
  }

  private List<Setting> read(TomlTable table, Option<?> option) throws InputException {
    int line = line(table, option.name);
    Object value = requireNonNull(table.get(List.of(option.name)));
    List<Setting> settings = new ArrayList<>();
    try {
      for (Object item :
          value instanceof TomlArray list && option.repeats ? list.toList() : List.of(value)) {
        settings.add(option.parse(text(item, option), option.name));
      }
    } catch (IllegalArgumentException unfit) {
      throw place.error(line, String.valueOf(unfit.getMessage()));
    }
    return settings;
  }

  /** TOML would change how a name such as 1.10 or 20:00:00 is spelled, so those need quotes. */
  private String text(Object value, Option<?> option) {
    ValueType.Form form = option.type.form();
    boolean fits =
        value instanceof String
            || (form == ValueType.Form.FLAG
                ? value instanceof Boolean
                : value instanceof Long
                    || (value instanceof Double
                        && form != ValueType.Form.TEXT
                        && !option.type.isFile()));
    checkArgument(
        fits,
        "%s takes %s",
        option.name,
        value instanceof TomlArray && !option.repeats
            ? "one value, and no list"
            : switch (form) {
              case FLAG -> "true or false";
              case WHOLE, NUMBER -> "a number";
              case NUMBER_OR_TEXT -> "a number, or a text in quotes";
              case TEXT, FILE_TO_READ, FILE_TO_WRITE -> "a text in quotes";
            });
    return option.type.isFile()
        ? file.resolveSibling(value.toString()).toString()
        : value.toString();
  }

  private static List<String> keysInOrder(TomlTable table) {
    return ImmutableList.sortedCopyOf(
        Comparator.comparingInt(key -> line(table, key)), table.keySet());
  }

  private static int line(TomlTable table, String key) {
    return requireNonNull(table.inputPositionOf(List.of(key))).line();
  }

  private InputException unknown(int line, String what, String key, Stream<String> known) {
    return place.error(
        line,
        what
            + " "
            + Place.quote(key)
            + Names.nearest(key, known).map(name -> "; did you mean " + name + "?").orElse(""));
  }

  /**
   * Returns the file's settings for the command, with those of the command line over them.
   *
   * @param notes hears of each that gives way to another option of the command line
   */
  public Settings under(Settings typed, String command, Consumer<String> notes)
      throws InputException {
    Settings asked = Settings.of(Iterables.concat(atTop, inTable)).overriddenBy(typed);
    Predicate<Setting> isTyped = setting -> typed.find(setting.option()).isPresent();
    while (true) {
      Optional<Conflicts.Breach> first = Conflicts.breaches(command, asked).findFirst();
      if (first.isEmpty()) {
        return asked;
      }
      Conflicts.Breach breach = first.get();
      List<Setting> own =
          Stream.concat(Stream.of(breach.subject()), breach.other().stream())
              .filter(isTyped.negate())
              .toList();
      checkArgument(!own.isEmpty(), "%s", breach.message());
      Option<?> option = own.get(0).option();
      int line = requireNonNull(lines.get(option));
      if (breach.other().isPresent() && own.size() == 1) {
        notes.accept(
            file + ":" + line + ": " + option.name + " is left out, as " + breach.message());
      } else if (!breach.isMerelyUnused() || !atTop.contains(breach.subject())) {
        throw place.error(line, breach.message());
      }
      asked = asked.without(option);
    }
  }
}
