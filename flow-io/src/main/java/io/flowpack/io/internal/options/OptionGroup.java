package io.flowpack.io.internal.options;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Options that commands take together. Declaring one here lists it, so fill a group only in static
 * initializers.
 */
public final class OptionGroup {
  private final String heading;
  private final List<Option<?>> options = new ArrayList<>();

  /** Takes their heading in the help, which several groups may share. */
  public OptionGroup(String heading) {
    this.heading = heading;
  }

  public Option<Boolean> flag(String name, String help) {
    return add(name, ValueType.FLAG, false, help);
  }

  /** Takes the name and what stands for the value, such as "report FILE". */
  public <T> Option<T> add(String usage, ValueType<T> type, String help) {
    return listed(new Option<>(usage, type, help, heading, /* repeats= */ false, Optional.empty()));
  }

  /** The same for an option with a default. */
  public <T> Option<T> add(String usage, ValueType<T> type, T usual, String help) {
    return listed(
        new Option<>(usage, type, help, heading, /* repeats= */ false, Optional.of(usual)));
  }

  /** The same for one that may be given many times. */
  public <T> Option<T> repeated(String usage, ValueType<T> type, String help) {
    return listed(new Option<>(usage, type, help, heading, /* repeats= */ true, Optional.empty()));
  }

  private <T> Option<T> listed(Option<T> option) {
    options.add(option);
    return option;
  }

  public static ImmutableList<Option<?>> optionsOf(OptionGroup... groups) {
    ImmutableList.Builder<Option<?>> all = ImmutableList.builder();
    for (OptionGroup group : groups) {
      all.addAll(group.options);
    }
    return all.build();
  }
}
