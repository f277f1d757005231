package io.flowpack.cli.internal.terminal;

import com.google.common.base.Strings;
import io.flowpack.io.internal.output.PlainText;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Supplier;

/** Standard output and error. All text passes through here, and loses its control characters. */
public final class Terminal {
  private static final long REFRESH_NANOS = 100_000_000;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private long lastRefresh = System.nanoTime();
  private int progressWidth;
  private volatile boolean solving;

  public Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** For JSON, which does its own escaping. */
  public PrintStream rawOut() {
    clearProgress();
    return out;
  }

  public void print(String line) {
    rawOut().println(PlainText.printable(line));
  }

  public void print(List<String> lines) {
    lines.forEach(this::print);
  }

  public void printError(String line) {
    clearProgress();
    err.println(PlainText.printable(line));
  }

  /** From here on, Ctrl-C waits for the best result so far; before, it ends the program at once. */
  public void startSolving() {
    solving = true;
  }

  boolean isSolving() {
    return solving;
  }

  public void warn(String warning) {
    printError("warning: " + warning);
  }

  /** Rewrites the progress line, at most ten times a second, and only for a person. */
  public void progress(Supplier<String> line) {
    if (interactive && System.nanoTime() - lastRefresh > REFRESH_NANOS) {
      lastRefresh = System.nanoTime();
      String text = Strings.padEnd(line.get(), progressWidth, ' ');
      err.print("\r" + text);
      err.flush();
      progressWidth = text.length();
    }
  }

  private void clearProgress() {
    if (progressWidth > 0) {
      err.print("\r" + " ".repeat(progressWidth) + "\r");
      err.flush();
      progressWidth = 0;
    }
  }
}
