package io.flowpack.io.internal.workbench;

import static java.util.stream.Collectors.joining;

import io.flowpack.io.internal.output.PlainText;
import io.flowpack.planning.Rerouting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The words of the command line, from which those that repeat a state are made.
 *
 * @param shared the files, and the options that solve takes too, less the edits and the period
 * @param own the further options of explore that a state depends on
 * @param takenNames the names of all files that were read
 */
public record CommandWords(List<String> shared, List<String> own, Set<String> takenNames) {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w@%+=:,./-]+");

  /** Returns a name for a file to save that no input has. */
  String fileName(String title, String content) {
    String stem =
        title.replaceFirst("\\..*", "").replaceAll("[^\\p{L}\\p{N}]+", "-") + "-" + content;
    return IntStream.iterate(1, copy -> copy + 1)
        .mapToObj(copy -> stem + (copy == 1 ? "" : "-" + copy) + ".csv")
        .filter(name -> !takenNames.contains(name))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the command that gives the same peak. */
  String solving(Optional<String> editsFile, String period, Rerouting routing) {
    List<String> options = new ArrayList<>();
    if (!period.isEmpty()) {
      options.add("--period=" + period);
    }
    if (routing == Rerouting.OPTIMAL) {
      options.add("--objective=congestion");
    }
    options.add("--skip-unreachable");
    return line(routing == Rerouting.ECMP ? "ecmp" : "solve", editsFile, options);
  }

  /** Returns the command that opens the workbench with these edits made. */
  String exploring(Optional<String> editsFile, Rerouting routing) {
    List<String> options = new ArrayList<>(own);
    if (routing == Rerouting.ECMP) {
      options.add("--routing=ecmp");
    }
    return line("explore", editsFile, options);
  }

  /** Returns these words with another file of positions, unless that would change the latencies. */
  CommandWords withPositions(String file) {
    if (shared.contains("--distance-latency")) {
      return this;
    }
    List<String> words = new ArrayList<>(shared);
    words.removeIf(word -> word.startsWith("--positions="));
    words.add("--positions=" + file);
    return new CommandWords(words, own, takenNames);
  }

  private String line(String command, Optional<String> editsFile, List<String> options) {
    List<String> edits = editsFile.map(name -> "--edits=" + name).stream().toList();
    return Stream.of(List.of("flowpack", command), shared, edits, options)
        .flatMap(List::stream)
        .map(CommandWords::quoted)
        .collect(joining(" "));
  }

  /** As a POSIX shell reads it. */
  private static String quoted(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches()
        ? word
        : "'" + PlainText.printable(word).replace("'", "'\\''") + "'";
  }
}
