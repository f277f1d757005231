package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;

import com.google.common.collect.Streams;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.read.Input;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Takes a problem or a study from an input, and notes the caveats of doing so. */
public final class Demands {
  private Demands() {}

  public static Problem problem(Input input, Objective objective, FlowKind flow, CaveatLog log)
      throws InputException {
    log.admit(
        input, Topics.ofProblem(objective, Inputs.of(input)), Topics.besideProblem(objective));
    return admitted(input, objective, flow, log);
  }

  static Problem admitted(Input input, Objective objective, FlowKind flow, CaveatLog log)
      throws InputException {
    Problem problem = input.problem(objective, flow);
    log.skip(List.of(input.demands().size() - problem.demands().size()));
    return problem;
  }

  /** For a question that buys nothing, and so has no use for a target. */
  public static Study study(Input input, Set<Topic> topics, CaveatLog log) throws InputException {
    log.admit(input, topics, Set.of());
    checkArgument(
        !Inputs.of(input).has(TARGET_UTILIZATION),
        "a target utilization applies only to plan and to the objective upgrade");
    Rerouting rerouting = topics.contains(Topic.WEIGHT) ? Rerouting.ECMP : Rerouting.OPTIMAL;
    return noteSkipped(input, input.study(rerouting), log);
  }

  /** Returns why the counters of an input do not limit its demands, if they do not. */
  static Optional<String> beyondCounters(Input input) {
    if (hasMaintenance(input)) {
      return Optional.of("links are removed in some periods only; --period chooses one");
    }
    if (Inputs.of(input).has(COMBINE)) {
      return Optional.of("--combine makes demands that no counter has measured");
    }
    return hasEdit(input, EditAction.DEMAND) || hasEdit(input, EditAction.SCALE)
        ? Optional.of("edits of demands go beyond the counters; --demand-scale multiplies both")
        : Optional.empty();
  }

  /** A limit is only as good as its counter. */
  static void noteSuspectLimits(Input input, CaveatLog log) {
    if (input.deductions().stream().anyMatch(found -> !found.suspects().isEmpty())) {
      log.leaveOpen(
          "some counters contradict each other; those that seem too low do not limit the worst"
              + " possible traffic, which may be higher still if another is the wrong one");
    }
  }

  public static boolean hasMaintenance(Input input) {
    return input.periods().stream().anyMatch(period -> !period.linksDown().isEmpty());
  }

  static boolean hasEdit(Input input, EditAction action) {
    return Inputs.of(input).all(EDIT).stream().anyMatch(row -> row.startsWith(action + ","));
  }

  /** Returns the study. */
  public static Study noteSkipped(Input input, Study study, CaveatLog log) {
    log.skip(
        Streams.zip(
                input.periods().stream(),
                study.periods().stream(),
                (read, kept) -> read.demands().size() - kept.demands().size())
            .toList());
    return study;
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

  static void noteWhatNeverFails(Input input, List<Component> components, CaveatLog log) {
    if (!Scenarios.members(input.network()).isEmpty()
        && components.stream().noneMatch(each -> each.kind() == FailureKind.MEMBERS)) {
      log.leaveOpen(
          "nothing says how often the members of bundles are down, so they never fail singly here,"
              + " and the availability may be lower; flowpack availability takes that as"
              + " --member-unavailability");
    }
    if (!Topics.ofChances(Inputs.of(input)).contains(Topic.GROUPS)
        && !Inputs.of(input).has(GROUPS)
        && !input.riskGroupColumns().isEmpty()) {
      log.leaveOpen(
          "nothing says how often the risk groups in "
              + Roles.listed(input.riskGroupColumns())
              + " are down, so they never fail here, and the availability may be lower;"
              + " --group-unavailability gives that");
    }
  }
}
