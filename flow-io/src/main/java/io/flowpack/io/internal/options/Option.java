package io.flowpack.io.internal.options;

import java.util.Optional;

/**
 * The one declaration of an option. The command line and its help, the study file and its schema,
 * the workbench's requests and a result's record of its input all go by it.
 */
public final class Option<T> {
  public final String name;

  /** What stands for its value in the help, such as FILE; empty for a flag. */
  public final String label;

  public final ValueType<T> type;
  public final String help;

  /** The heading under which the help lists it. */
  public final String heading;

  public final boolean repeats;

  /** Its value unless another is given. */
  public final Optional<T> usual;

  /** Takes the name and the label as one text, such as "report FILE". */
  Option(
      String usage,
      ValueType<T> type,
      String help,
      String heading,
      boolean repeats,
      Optional<T> usual) {
    name = usage.replaceFirst(" .*", "");
    label = usage.substring(name.length()).strip();
    this.type = type;
    this.help = help;
    this.heading = heading;
    this.repeats = repeats;
    this.usual = usual;
  }

  /** Reads a value. A refusal starts with {@code where}, which tells the user where the text is. */
  public Setting parse(String text, String where) {
    try {
      return new Setting(this, text, type.parser().apply(text));
    } catch (IllegalArgumentException unfit) {
      throw new IllegalArgumentException(where + ": " + unfit.getMessage(), unfit);
    }
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
