package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that a stored result names, and the command line does not. Anyone may have written the
 * result, so they are read only from the folders that the user has pointed to, and no message
 * quotes them.
 */
final class RecordedFiles {
  private final Map<String, Path> byOption = new LinkedHashMap<>();
  private final List<String> named;

  /** Takes the files of the command line, with a null for each that is not given. */
  RecordedFiles(InputOptions recorded, InputOptions given, List<@Nullable Path> onCommandLine) {
    byOption.putAll(filesIn(recorded));
    byOption.keySet().removeAll(filesIn(given).keySet());
    named =
        Stream.concat(
                onCommandLine.stream().filter(Objects::nonNull), filesIn(given).values().stream())
            .map(Path::toString)
            .toList();
  }

  private static Map<String, Path> filesIn(InputOptions options) {
    Map<String, Path> files = new LinkedHashMap<>();
    options.interfaces().ifPresent(file -> files.put("--interfaces", file));
    options.counters().ifPresent(file -> files.put("--counters", file));
    options.totals().ifPresent(file -> files.put("--totals", file));
    options.groups().ifPresent(file -> files.put("--groups", file));
    options.allowedPaths().ifPresent(file -> files.put("--allowed-paths", file));
    return files;
  }

  /** Refuses all but plain, visible files in the folder of the network or of the demands. */
  void checkBeside(Path network, List<Path> demands) throws IOException {
    for (Map.Entry<String, Path> each : byOption.entrySet()) {
      Path file = each.getValue();
      boolean beside = false;
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && !Files.isHidden(file)) {
        for (Path own : Iterables.concat(List.of(network), demands)) {
          beside |= Files.exists(own) && Files.isSameFile(folderOf(own), folderOf(file));
        }
      }
      checkArgument(
          beside,
          "the result was made with %s %s, which is no file beside the network or the demands; give"
              + " %s FILE to have it read",
          each.getKey(),
          file,
          each.getKey());
    }
  }

  private static Path folderOf(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  /** Returns the fault itself only if none of these files could be what it quotes. */
  InputException withoutTheirText(InputException fault) {
    // A fault on no line may be about all the files together, and list their headings.
    boolean aboutOwnFiles =
        fault.line() > 0
            && fault.faults().stream()
                .allMatch(text -> named.stream().anyMatch(file -> text.startsWith(file + ":")));
    if (byOption.isEmpty() || aboutOwnFiles) {
      return fault;
    }
    return new InputException(
        byOption.values().stream().map(Path::toString).collect(joining(", ")),
        0,
        "the result names this input, which cannot be read with the rest; give "
            + Joiner.on(' ').withKeyValueSeparator(' ').join(byOption)
            + " to see why");
  }
}
