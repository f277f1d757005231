package io.flowpack.io.internal.options;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The values that some options were given, in the order in which they were given. Immutable. */
public final class Settings {
  public static final Settings NONE = of(List.of());

  private final ImmutableList<Setting> inOrder;
  private final ImmutableListMultimap<Option<?>, Setting> byOption;

  private Settings(Iterable<Setting> settings) {
    ImmutableList<Setting> all = ImmutableList.copyOf(settings);
    Map<Option<?>, Setting> last = new HashMap<>();
    all.forEach(setting -> last.put(setting.option(), setting));
    inOrder =
        all.stream()
            .filter(setting -> setting.option().repeats || last.remove(setting.option(), setting))
            .collect(toImmutableList());
    byOption = Multimaps.index(inOrder, Setting::option);
  }

  /** Of an option that does not repeat, the last value counts. */
  public static Settings of(Iterable<Setting> settings) {
    return new Settings(settings);
  }

  public ImmutableList<Setting> inOrder() {
    return inOrder;
  }

  /** Whether an option has a value other than its default. */
  public boolean has(Option<?> option) {
    return byOption.containsKey(option) && !find(option).equals(option.usual);
  }

  /** Whether an option was given this value, perhaps among others. */
  public <T> boolean has(Option<T> option, T value) {
    return all(option).contains(value);
  }

  /** Returns the value of an option that does not repeat, if it was given. */
  public <T> Optional<T> find(Option<T> option) {
    return byOption.containsKey(option) ? Optional.of(all(option).get(0)) : Optional.empty();
  }

  /** The same for an option that has a default, or is known to be given. */
  public <T> T get(Option<T> option) {
    return find(option).or(() -> option.usual).orElseThrow();
  }

  @SuppressWarnings("unchecked") // A setting's value comes from its option's own type.
  public <T> List<T> all(Option<T> option) {
    return Lists.transform(byOption.get(option), setting -> (T) setting.value());
  }

  /** Returns these settings with just this value for an option. */
  public <T> Settings with(Option<T> option, T value) {
    return withAll(option, List.of(value));
  }

  /** The same with any number of values. */
  public <T> Settings withAll(Option<T> option, List<T> values) {
    return without(option)
        .overriddenBy(
            of(Lists.transform(values, value -> new Setting(option, value.toString(), value))));
  }

  public Settings without(Option<?>... options) {
    List<Option<?>> dropped = List.of(options);
    return keeping(option -> !dropped.contains(option));
  }

  public Settings keeping(Predicate<Option<?>> test) {
    return of(Iterables.filter(inOrder, setting -> test.test(setting.option())));
  }

  /** Returns these settings, with each option that the others have given only as they give it. */
  public Settings overriddenBy(Settings others) {
    return of(
        Iterables.concat(
            keeping(option -> !others.byOption.containsKey(option)).inOrder, others.inOrder));
  }
}
