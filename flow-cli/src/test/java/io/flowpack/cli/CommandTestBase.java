package io.flowpack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on small files that a test writes. */
abstract class CommandTestBase {
  @TempDir Path folder;

  void write(String file, String... lines) throws IOException {
    Files.write(folder.resolve(file), List.of(lines));
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  /** Returns all that the command printed. */
  String run(String line, int status) {
    Outcome outcome = Outcome.of(folder, line);
    assertThat(outcome.status()).as("%s: %s", line, outcome).isEqualTo(status);
    return outcome.out() + outcome.err();
  }

  /** Replaces the first match, which must exist. */
  void edit(String file, String pattern, String replacement) throws IOException {
    assertThat(read(file)).containsPattern(pattern);
    Files.writeString(folder.resolve(file), read(file).replaceFirst(pattern, replacement));
  }
}
