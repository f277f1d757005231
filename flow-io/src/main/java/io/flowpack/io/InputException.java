package io.flowpack.io;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.List;

/**
 * A file cannot be used. The message names the file, the line where there is one, and the cause.
 */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final long line;
  private final ImmutableList<String> faults;

  /** For a fault on a line, counted from 1; a line of 0 stands for the whole file. */
  public InputException(String file, long line, String cause) {
    this(file, line, ImmutableList.of(file + (line > 0 ? ":" + line : "") + ": " + cause));
  }

  private InputException(String file, long line, ImmutableList<String> faults) {
    super(String.join("\n", faults));
    this.file = file;
    this.line = line;
    this.faults = faults;
  }

  /** Returns one for several faults, with the file and the line of the first. */
  public static InputException ofAll(List<InputException> all) {
    return new InputException(
        all.get(0).file,
        all.get(0).line,
        all.stream().flatMap(each -> each.faults.stream()).distinct().collect(toImmutableList()));
  }

  /** Returns each fault with its file and line. The message has a line for each. */
  public ImmutableList<String> faults() {
    return faults;
  }

  /** Returns the name of the file, and for a workbook of the sheet. */
  public String file() {
    return file;
  }

  /** Returns the line, counted from 1, or 0 if the fault is with the whole file. */
  public long line() {
    return line;
  }
}
