package io.flowpack.cli.internal.arguments;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputOptions;
import java.nio.charset.Charset;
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

  public InputOptions options() {
    InputOptions options = InputOptions.defaults();
    options = decimal == null ? options : options.withDecimalMark(decimal);
    return encoding == null ? options : options.withEncoding(encoding);
  }
}
