package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.flowpack.cli.internal.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** What one run of the command line printed and returned. */
record Outcome(int status, String out, String err) {
  /** Splits a line of words, in which samples are found and other files are in {@code folder}. */
  static String[] words(Path folder, String line) {
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToStream(line)
        .map(
            word ->
                word.startsWith("samples/")
                    ? "../" + word
                    : word.matches("[\\w/-]+\\.[a-z.]+") ? folder.resolve(word).toString() : word)
        .toArray(String[]::new);
  }

  static Outcome of(Path folder, String line) {
    return of(words(folder, line));
  }

  static Outcome of(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Terminal(
                new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false),
            args);
    return new Outcome(status, out.toString(UTF_8).replace("\r\n", "\n"), err.toString(UTF_8));
  }
}
