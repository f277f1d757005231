package io.flowpack.cli.internal.verifying;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The files that a stored result names, and the command line does not. Anyone may have written the
 * result, so they are read only from the folders that the user has pointed to, and no message
 * quotes them.
 */
public final class RecordedFiles {
  private final Map<String, Path> byOption = new LinkedHashMap<>();
  private final List<String> named;

  /** Takes the settings that replace recorded ones, and all of the command line. */
  public RecordedFiles(Settings recorded, Settings given, Settings asked) {
    recorded
        .keeping(option -> option.type.isFile() && !given.has(option))
        .inOrder()
        .forEach(setting -> byOption.put(setting.option().toString(), (Path) setting.value()));
    named =
        Lists.transform(SharedOptions.files(asked, ValueType.Form.FILE_TO_READ), Path::toString);
  }

  /** Refuses all but plain, visible files in the folder of the network or of the demands. */
  public void checkBeside(Path network, List<Path> demands) throws IOException {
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
  public InputException withoutTheirText(InputException fault) {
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
