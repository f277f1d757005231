package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.planning.Study;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Takes a problem or a study from an input, and says how many demands that leaves out. */
public final class Demands {
  private Demands() {}

  public static Problem problem(
      Input input, Objective objective, FlowKind flow, Consumer<String> warnings)
      throws InputException {
    Problem problem = input.problem(objective, flow);
    warnOfSkipped(input.demands().size() - problem.demands().size(), warnings);
    Network network = problem.network();
    if (objective.buysCapacity()
        && IntStream.range(0, network.links().size())
            .anyMatch(
                e -> network.traits(e).setupCost() > 0 && network.links().get(e).capacity() == 0)) {
      warnings.accept(
          "the objective upgrade leaves out setup costs; flowpack plan --intact pays them");
    }
    return problem;
  }

  /** For a question that buys nothing, and so has no use for a target. */
  static Study study(Input input, Consumer<String> warnings) throws InputException {
    checkArgument(
        input.options().targetUtilization() == 1,
        "a target utilization applies only to plan and to the objective upgrade");
    return warnOfSkipped(input, input.study(), warnings);
  }

  /** Returns why the counters of an input do not limit its demands, if they do not. */
  static Optional<String> beyondCounters(Input input) {
    if (hasMaintenance(input)) {
      return Optional.of("links are removed in some periods only; --period chooses one");
    }
    if (input.options().combination().isPresent()) {
      return Optional.of("--combine makes demands that no counter has measured");
    }
    return hasEdit(input, EditAction.DEMAND) || hasEdit(input, EditAction.SCALE)
        ? Optional.of("edits of demands go beyond the counters; --demand-scale multiplies both")
        : Optional.empty();
  }

  /** Limits are taken as they stand, which must be said if some of them are wrong. */
  static void warnIfLimitsAreSuspect(Input input, Consumer<String> warnings) {
    if (input.deductions().stream().anyMatch(found -> !found.suspects().isEmpty())) {
      warnings.accept(
          "the worst possible traffic keeps to every counter, also to those that cannot be right;"
              + " correct or remove them");
    }
  }

  public static boolean hasMaintenance(Input input) {
    return input.periods().stream().anyMatch(period -> !period.linksDown().isEmpty());
  }

  static boolean hasEdit(Input input, EditAction action) {
    return input.options().edits().stream().anyMatch(row -> row.startsWith(action + ","));
  }

  /** Returns the study. */
  static Study warnOfSkipped(Input input, Study study, Consumer<String> warnings) {
    warnOfSkipped(input.demands().size() - countIn(study), warnings);
    return study;
  }

  private static void warnOfSkipped(int skipped, Consumer<String> warnings) {
    if (skipped > 0) {
      warnings.accept("left out " + Figures.count(skipped, "demand") + " with no path");
    }
  }

  static boolean hasUnprotected(Study study) {
    return study.periods().stream()
        .anyMatch(
            period ->
                IntStream.range(0, period.demands().size())
                    .anyMatch(k -> !period.traits(k).needsProtection()));
  }

  static int countIn(Study study) {
    return study.periods().stream().mapToInt(period -> period.demands().size()).sum();
  }
}
