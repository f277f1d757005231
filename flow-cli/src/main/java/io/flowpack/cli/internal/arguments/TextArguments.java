package io.flowpack.cli.internal.arguments;

import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.questions.CaveatLog;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how text is read, for networks and matrices alike. */
public final class TextArguments {
  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark in tables, where unclear: point or comma.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not Unicode, such as windows-1250.")
  @Nullable Charset encoding;

  @Option(names = "--strict", description = "Take any warning about the input as an error.")
  boolean strict;

  public void warn(Terminal terminal, List<String> aboutInput) {
    aboutInput.forEach(terminal::warn);
    CaveatLog.checkNoWarnings(strict ? aboutInput.size() : 0);
  }

  public InputOptions options() {
    InputOptions options = InputOptions.defaults();
    options = decimal == null ? options : options.withDecimalMark(decimal);
    return encoding == null ? options : options.withEncoding(encoding);
  }
}
