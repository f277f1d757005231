package io.flowpack.cli.internal.arguments;

import io.flowpack.io.InputException;
import io.flowpack.io.read.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The edits, from tables and from single rows, in the order of the command line. */
final class EditArguments {
  private record Source(Optional<Path> table, List<String> rows) {}

  private final List<Source> sources = new ArrayList<>();

  /** Like the next, this hears of all values so far each time that the option is given. */
  @Option(
      names = "--edits",
      paramLabel = "FILE",
      description = "Change the input first, by a table of action, source, target, value.")
  void tables(List<Path> soFar) {
    if (!soFar.isEmpty()) {
      sources.add(new Source(Optional.of(last(soFar)), List.of()));
    }
  }

  @Option(
      names = "--edit",
      paramLabel = "ROW",
      description =
          "One such row, as in remove,Oslo,Bergen. Actions: remove, add, capacity, weight, demand,"
              + " scale. With period=NAME, a removal or a demand holds only then.")
  void rows(List<String> soFar) {
    if (soFar.isEmpty()) {
      return;
    }
    if (sources.isEmpty() || last(sources).table().isPresent()) {
      sources.add(new Source(Optional.empty(), new ArrayList<>()));
    }
    last(sources).rows().add(last(soFar));
  }

  boolean areGiven() {
    return !sources.isEmpty();
  }

  List<Path> files() {
    return sources.stream().flatMap(source -> source.table().stream()).toList();
  }

  Input applyTo(Input read) throws InputException {
    Input input = read;
    for (Source source : sources) {
      input =
          source.table().isPresent()
              ? input.withEdits(source.table().get())
              : input.withEdits(source.rows());
    }
    return input;
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
