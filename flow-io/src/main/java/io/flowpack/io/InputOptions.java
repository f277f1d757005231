package io.flowpack.io;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a file leaves open, under the names and with the values of the command line's input options.
 * Immutable: start from {@link #defaults}.
 *
 * <pre>{@code
 * InputOptions.defaults().with("links", "duplex").with("demand-scale", 1.5)
 * }</pre>
 *
 * <p>An unknown name or a wrong value is refused when the input is read. For a plan, {@code
 * with("candidates", true)} takes a link with a price and no capacity as one that could be built.
 */
public final class InputOptions {
  private final ImmutableList<Map.Entry<String, String>> values;

  private InputOptions(Iterable<Map.Entry<String, String>> values) {
    this.values = ImmutableList.copyOf(values);
  }

  /** Returns the options that take every file as it says. */
  public static InputOptions defaults() {
    return of(List.of());
  }

  /** Returns the options that {@link #values} lists. */
  public static InputOptions of(List<Map.Entry<String, String>> values) {
    return new InputOptions(values);
  }

  /**
   * Adds a value, which is taken as its text. An option that repeats, such as "edit", keeps all its
   * values, and any other the last.
   */
  public InputOptions with(String name, Object value) {
    return new InputOptions(Iterables.concat(values, List.of(Map.entry(name, value.toString()))));
  }

  /** Names a table of interfaces, whose columns go to the links of a router's database. */
  public InputOptions withInterfaces(Path table) {
    return with("interfaces", table);
  }

  /** Names a table of the links' traffic, from which the demands are deduced. */
  public InputOptions withCounters(Path table) {
    return with("counters", table);
  }

  /** Returns each name with its value, in the order in which they were given. */
  public ImmutableList<Map.Entry<String, String>> values() {
    return values;
  }
}
