package io.flowpack.cli.internal.arguments;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import java.util.List;
import picocli.CommandLine;

/**
 * Reads the options whose values are enums, and names only the documented values when one is wrong.
 */
public final class Choices {
  private Choices() {}

  /**
   * Serves every such option of a command. Java's own spelling, as in MAX_FLOW, is accepted too.
   */
  public static void register(CommandLine command) {
    for (CommandLine.Model.ArgSpec argument : command.getCommandSpec().args()) {
      for (Class<?> type : argument.auxiliaryTypes()) {
        if (type.isEnum()) {
          register(command, type);
        }
      }
    }
  }

  private static <T> void register(CommandLine command, Class<T> type) {
    command.registerConverter(type, text -> choose(List.of(type.getEnumConstants()), text));
  }

  private static <T> T choose(List<T> choices, String text) {
    for (T choice : choices) {
      if (Ascii.equalsIgnoreCase(choice.toString(), text.replace('_', '-'))) {
        return choice;
      }
    }
    throw new CommandLine.TypeConversionException(
        "'"
            + text
            + "' is none of "
            + choices.stream().map(String::valueOf).collect(joining(", ")));
  }
}
