package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.Caveats;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Collects the caveats of one question, from its input and as it is answered. */
public final class CaveatLog {
  private final Consumer<String> warnings;
  private final boolean strict;
  private final Set<String> leftOut = new LinkedHashSet<>();
  private final Set<String> assumed = new LinkedHashSet<>();
  private final Set<String> unknown = new LinkedHashSet<>();
  private String skipped = "";

  /**
   * Starts with none.
   *
   * @param warnings hears of each assumption when it is made
   * @param strict whether anything assumed or unknown of the input is an error
   */
  public CaveatLog(Consumer<String> warnings, boolean strict) {
    this.warnings = warnings;
    this.strict = strict;
  }

  /** Refuses an input that leaves the answer in doubt, and else notes what goes with the answer. */
  public synchronized void admit(Input input, Set<Topic> decisive, Set<Topic> incidental)
      throws InputException {
    Caveats own = input.caveats(decisive, incidental);
    own.assumed().forEach(this::assume);
    input.refuseDoubts(decisive);
    if (strict) {
      own.unknown().forEach(warnings);
      checkNoWarnings(own.assumed().size() + own.unknown().size());
    }
    leftOut.addAll(own.leftOut());
    unknown.addAll(own.unknown());
    Inputs.of(input).all(ASSUME).stream().sorted().map(Assumption::explained).forEach(assumed::add);
  }

  /** Passes on the warnings of a reader that has no doubts to refuse. */
  public void warn(List<String> aboutInput) {
    aboutInput.forEach(warnings);
    checkNoWarnings(strict ? aboutInput.size() : 0);
  }

  private static void checkNoWarnings(int count) {
    checkArgument(
        count == 0, "the input has %s, and --strict allows none", Figures.count(count, "warning"));
  }

  /** For what an option has asked to leave out. */
  public synchronized void leaveOut(String what) {
    if (leftOut.add(what)) {
      warnings.accept("left out " + what);
    }
  }

  /** Takes how many demands of each period have no path, and so are left out. */
  public synchronized void skip(List<Integer> byPeriod) {
    int total = byPeriod.stream().mapToInt(count -> count).sum();
    if (total > 0) {
      leaveOut(Figures.count(total, "demand") + " with no path");
      skipped =
          byPeriod.size() == 1
              ? Figures.count(total, "demand")
              : Set.copyOf(byPeriod).size() == 1
                  ? Figures.count(byPeriod.get(0), "demand") + " in each period"
                  : Figures.count(total, "demand") + " over all periods";
    }
  }

  /** Returns what goes with the answer about an input. */
  public synchronized Premises premises(String title, Optional<Input> input) {
    return new Premises(title, input, Optional.of(caveats()), skipped);
  }

  public synchronized void assume(String sentence) {
    if (assumed.add(sentence)) {
      warnings.accept(sentence);
    }
  }

  public synchronized void leaveOpen(String sentence) {
    unknown.add(sentence);
  }

  public synchronized Caveats caveats() {
    return new Caveats(
        ImmutableList.copyOf(leftOut),
        ImmutableList.copyOf(assumed),
        ImmutableList.copyOf(unknown));
  }
}
