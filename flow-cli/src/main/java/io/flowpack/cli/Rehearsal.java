package io.flowpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.flowpack.cli.internal.terminal.Terminal;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands on the samples, and discards what they print. The launcher archives the
 * classes that this loads.
 */
final class Rehearsal {
  private static final String SAMPLE = "@";

  private static final List<String> COMMANDS =
      List.of(
          "solve @campus-links.csv @campus-demands.csv",
          "solve @campus-links.csv @campus-demands.csv --objective min-cost --json",
          "solve @nordic.graphml @nordic-demands.csv",
          "solve @nordic.graphml @nordic-demands.csv --objective max-flow --demand-scale 2",
          "solve @pipeline.max",
          "info @campus-links.csv @campus-demands.csv",
          "failures @campus-links.csv @campus-demands.csv",
          "series @nordic.graphml @nordic-day.csv",
          "plan @campus-links.csv @campus-demands.csv",
          "igp @campus-links.csv @campus-demands.csv --weights --waypoints 1 --epsilon 0.2");

  private Rehearsal() {}

  /** Takes the folder of the samples. */
  public static void main(String[] args) {
    statuses(Path.of(args[0]));
  }

  static List<Integer> statuses(Path samples) {
    PrintStream discarded = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    return COMMANDS.stream()
        .map(
            command ->
                Main.run(
                    new Terminal(discarded, discarded, false),
                    Splitter.on(' ')
                        .splitToStream(command)
                        .map(
                            word ->
                                word.startsWith(SAMPLE)
                                    ? samples.resolve(word.substring(1)).toString()
                                    : word)
                        .toArray(String[]::new)))
        .toList();
  }
}
