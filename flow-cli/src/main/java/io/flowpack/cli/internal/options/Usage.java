package io.flowpack.cli.internal.options;

import static io.flowpack.cli.internal.options.SharedOptions.DEMANDS;
import static io.flowpack.cli.internal.options.SharedOptions.NETWORK;
import static io.flowpack.cli.internal.options.SharedOptions.STRICT;
import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;

import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a command is called, what its help says, and which options it takes. The methods that
 * declare it change it, and return it.
 */
public final class Usage {
  /**
   * These options about the input say what one kind of answer must be, and not what the network is.
   */
  private static final List<Option<?>> FOR_SOME_COMMANDS = List.of(MAX_PATHS, TARGET_UTILIZATION);

  public final String name;
  final String description;
  final List<String> notes = new ArrayList<>();
  final List<String> examples = new ArrayList<>();
  final List<Option<?>> parameters = new ArrayList<>();
  final List<Option<?>> common = new ArrayList<>();
  final Set<Option<?>> required = new LinkedHashSet<>();
  private final Set<Option<?>> options = new LinkedHashSet<>();
  private final Set<Option<?>> unused = new HashSet<>();

  public Usage(String name, String description) {
    this.name = name;
    this.description = description;
  }

  /** Starts that of a command that reads a network and its demands. */
  public static Usage forNetwork(String name, String description) {
    Usage usage = new Usage(name, description).parameters(NETWORK, DEMANDS);
    usage.options.addAll(ReadingOptions.FOR_ANY_NETWORK);
    return usage.taking(STRICT, STUDY).ignoring(FOR_SOME_COMMANDS.toArray(Option<?>[]::new));
  }

  /**
   * Sets those that the command line gives by their place. All but one that repeats are required.
   */
  public Usage parameters(Option<?>... inOrder) {
    Collections.addAll(parameters, inOrder);
    parameters.stream().filter(parameter -> !parameter.repeats).forEach(required::add);
    return taking(inOrder);
  }

  public Usage note(String paragraph) {
    notes.add(paragraph);
    return this;
  }

  /** Adds a command line that works in a checkout, from after the command's name on. */
  public Usage example(String arguments) {
    examples.add(("flowpack " + name + " " + arguments).strip());
    return this;
  }

  /** Adds the command line of another command, which the next example needs. */
  public Usage first(String command) {
    examples.add("flowpack " + command);
    return this;
  }

  /** Adds options, and puts them first in the help. */
  public Usage mostUsed(Option<?>... inOrder) {
    Collections.addAll(common, inOrder);
    return taking(inOrder);
  }

  public Usage taking(Option<?>... more) {
    Collections.addAll(options, more);
    List.of(more).forEach(unused::remove);
    return this;
  }

  public Usage taking(OptionGroup... groups) {
    options.addAll(OptionGroup.optionsOf(groups));
    return this;
  }

  public Usage requiring(Option<?> option) {
    required.add(option);
    return mostUsed(option);
  }

  /**
   * Keeps options that it has no use for out of its help. It still accepts them, so that one set of
   * input options serves a whole script.
   */
  public Usage ignoring(Option<?>... options) {
    Collections.addAll(unused, options);
    return this;
  }

  List<Option<?>> accepted() {
    return List.copyOf(options);
  }

  /**
   * Returns those that it takes from the top of a study file. A limit that it cannot keep to is
   * among them, so that it is refused as if typed.
   */
  List<Option<?>> shared() {
    return options.stream()
        .filter(option -> !(unused.contains(option) && FOR_SOME_COMMANDS.contains(option)))
        .toList();
  }

  public List<Option<?>> used() {
    return options.stream().filter(option -> !unused.contains(option)).toList();
  }
}
