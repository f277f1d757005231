package io.flowpack.cli.internal.verifying;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;

import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.options.Conflicts;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Demands;
import io.flowpack.cli.internal.questions.FailureChoice;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.stored.UptimeFields;
import io.flowpack.io.internal.wording.AvailabilityPhrases;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.internal.wording.ProtectionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.PlanFile;
import io.flowpack.model.Status;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Checks a stored plan, for its own scenarios unless other failures or another target are given.
 */
record PlanOnFile(PlanFile stored) implements StoredResult {
  @Override
  public InputOptions inputOptions() throws InputException {
    return stored.inputOptions();
  }

  @Override
  public void checkMayChoose(Settings scenarios) {
    Conflicts.check(
        "failures", scenarios.keeping(option -> option.heading.equals(ReadingOptions.WHAT_FAILS)));
  }

  @Override
  public Checked check(Input input, Settings scenarios, CaveatLog log, Options options)
      throws InputException {
    FailureChoice failing = new FailureChoice(scenarios);
    Optional<Double> target = scenarios.find(TARGET_UTILIZATION);
    Plan plan;
    try {
      plan = stored.toPlan(input);
      Set<Topic> topics = Topics.ofPlan(plan.catalog(), plan.rerouting(), Inputs.of(input));
      plan.uptime().ifPresent(stated -> topics.addAll(Topics.ofChances(Inputs.of(input))));
      log.admit(
          input,
          failing.isGiven() ? failing.and(topics) : topics,
          Set.of(Topic.PROTECTION, Topic.GROUPS));
      Demands.noteSkipped(input, plan.study(), log);
      checkRecordedTarget(ReadingOptions.of(stored.inputOptions()), plan.study());
    } catch (IllegalArgumentException unfit) {
      // Input that makes no study at all is bad input, and no fault of the plan.
      input.study(Rerouting.OPTIMAL);
      return Checked.rejected(unfit);
    }
    List<String> unchecked = new ArrayList<>(stored.unchecked());
    if (failing.isGiven() || target.isPresent()) {
      plan.uptime().ifPresent(stated -> unchecked.add(UptimeFields.OBJECT));
      Study study =
          failing.isGiven()
              ? plan.study().withFailures(failing.toSurvive(input, options))
              : plan.study();
      plan = plan.heldTo(study.withTargets(target.orElse(study.target(false)), study.target(true)));
      unchecked.removeIf(field -> field.startsWith("circuits.reason") || field.equals("outages"));
      unchecked.addAll(List.of("circuits.reason", "outages"));
    }
    Verdict verdict = plan.verify(options);
    return verdict.holds()
        ? Checked.holding(proved(plan, verdict), unchecked)
        : Checked.rejected(verdict);
  }

  private static void checkRecordedTarget(Settings recorded, Study study) {
    checkArgument(
        recorded.find(TARGET_UTILIZATION).isEmpty()
            || recorded.get(TARGET_UTILIZATION) == study.target(false),
        "the target utilization is stated as %s, but the input options record %s",
        study.target(false),
        recorded.get(TARGET_UTILIZATION));
  }

  /** Says what a check has proved, with the verifier's own figures in place of the stated ones. */
  private static List<String> proved(Plan stated, Verdict verdict) {
    List<String> sentences = new ArrayList<>();
    Status status = stated.claim().status();
    Plan plan =
        stated.withClaim(
            new Plan.Claim(
                status,
                stated.claim().epsilon(),
                verdict.value(),
                verdict.bound(),
                OptionalDouble.empty(),
                false));
    sentences.add(
        (status.hasRouting()
                ? "The plan holds for the demands that keep a path in"
                : "The file has no plan, and its proof holds for")
            + " these scenarios: "
            + PlanPhrases.scope(plan.study())
            + ".");
    if (!plan.catalog().modules().isEmpty()) {
      sentences.add("Its modules and their prices: " + PlanPhrases.onSale(plan) + ".");
    }
    sentences.add(PlanPhrases.answer(plan));
    PlanPhrases.coverage(plan).ifPresent(sentences::add);
    stated.uptime().ifPresent(uptime -> sentences.addAll(AvailabilityPhrases.ofPlan(uptime)));
    sentences.addAll(ProtectionPhrases.of(plan));
    PlanPhrases.setupCosts(plan).ifPresent(sentences::add);
    sentences.add(PlanPhrases.proof(plan));
    return sentences;
  }
}
