package io.flowpack.io;

import java.io.IOException;

/**
 * A file cannot be used. The message names the file, the line where there is one, and the cause.
 */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final long line;

  /** For a fault on a line, counted from 1; a line of 0 stands for the whole file. */
  public InputException(String file, long line, String cause) {
    super(file + (line > 0 ? ":" + line : "") + ": " + cause);
    this.file = file;
    this.line = line;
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
