package io.flowpack.cli.internal.terminal;

import io.flowpack.ProgressListener;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Progress;
import io.flowpack.model.Step;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Shows each step on the terminal's progress line, and prints and keeps the notices. */
public final class ProgressLine implements ProgressListener {
  public final List<String> notices = new ArrayList<>();

  private final Terminal terminal;

  public ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onStep(Step step) {
    if (step.total().isPresent()) {
      terminal.progress(
          () -> step.progress().iteration() + " of " + step.total().getAsLong() + " scenarios");
    } else {
      show(step.progress());
    }
  }

  private void show(Progress progress) {
    terminal.progress(
        () ->
            Figures.amount(progress.seconds(), 2, RoundingMode.DOWN)
                + " s   value "
                + Figures.amount(progress.value())
                + "   bound "
                + Figures.amount(progress.bound())
                + "   gap "
                + (Double.isFinite(progress.gap()) ? Figures.percent(progress.gap()) : "open"));
  }

  @Override
  public void onNotice(String message) {
    terminal.printError("note: " + message);
    notices.add(message);
  }
}
