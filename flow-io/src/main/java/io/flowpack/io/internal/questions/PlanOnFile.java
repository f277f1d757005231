package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.stored.UptimeFields;
import io.flowpack.io.internal.wording.AvailabilityPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.internal.wording.ProtectionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.PlanFile;
import io.flowpack.model.Status;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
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
record PlanOnFile(PlanFile stored, FailureChoice failing, Optional<Double> target)
    implements StoredResult {
  @Override
  public InputOptions inputOptions() throws InputException {
    return stored.inputOptions();
  }

  @Override
  public Request<Checked> checkAgainst(Input input, CaveatLog log) {
    return options -> check(input, options, log);
  }

  private Checked check(Input input, Options options, CaveatLog log) throws InputException {
    Plan plan;
    try {
      plan = stored.toPlan(input);
      Set<Topic> topics = Topics.ofPlan(plan.catalog(), plan.rerouting(), input.options());
      plan.uptime().ifPresent(stated -> topics.addAll(Topics.ofChances(input.options())));
      log.admit(
          input,
          failing.isGiven() ? failing.and(topics) : topics,
          Set.of(Topic.PROTECTION, Topic.GROUPS));
      Demands.noteSkipped(input, plan.study(), log);
      checkRecordedTarget(stored.inputOptions(), plan.study());
    } catch (IllegalArgumentException unfit) {
      // Input that makes no study at all is bad input, and no fault of the plan.
      input.study(Rerouting.OPTIMAL);
      return Checked.rejected(unfit);
    }
    List<String> unchecked = new ArrayList<>(stored.unchecked());
    if (failing.isGiven() || target.isPresent()) {
      plan.uptime().ifPresent(stated -> unchecked.add(UptimeFields.OBJECT));
      plan = forOtherScenarios(plan, input, options);
      unchecked.removeIf(field -> field.startsWith("circuits.reason") || field.equals("outages"));
      unchecked.addAll(List.of("circuits.reason", "outages"));
    }
    Verdict verdict = plan.verify(options);
    return verdict.holds()
        ? new Checked(plan.claim().status(), verdict, proved(plan, verdict), unchecked)
        : Checked.rejected(verdict);
  }

  private static void checkRecordedTarget(InputOptions recorded, Study study) {
    checkArgument(
        !recorded.toMap().containsKey("target-utilization")
            || recorded.targetUtilization() == study.target(false),
        "the target utilization is stated as %s, but the input options record %s",
        study.target(false),
        recorded.targetUtilization());
  }

  /**
   * Returns the purchases and the proof for the scenarios that were given. Reasons and outages were
   * for the file's.
   */
  private Plan forOtherScenarios(Plan plan, Input input, Options options) throws InputException {
    Study study = plan.study();
    study = failing.isGiven() ? study.withFailures(failing.toSurvive(input, options)) : study;
    study = target.isPresent() ? study.withTargets(target.get(), study.target(true)) : study;
    Plan other =
        Plan.stated(
            study,
            plan.catalog(),
            plan.rerouting(),
            plan.claim(),
            Lists.transform(
                plan.circuits(),
                bought ->
                    new Purchase(
                        bought.links(),
                        bought.price(),
                        bought.added(),
                        bought.modules(),
                        Optional.empty(),
                        false)),
            plan.proof());
    return withFurtherProofs(other, plan);
  }

  private static Plan withFurtherProofs(Plan bare, Plan from) {
    Plan covered = from.coverage().map(bare::withCoverage).orElse(bare);
    return from.moduleProof().map(covered::withModuleProof).orElse(covered);
  }

  /** Says what a check has proved, with the verifier's own figures in place of the stated ones. */
  private static List<String> proved(Plan stated, Verdict verdict) {
    List<String> sentences = new ArrayList<>();
    Status status = stated.claim().status();
    Plan plan =
        Plan.stated(
            stated.study(),
            stated.catalog(),
            stated.rerouting(),
            new Plan.Claim(
                status,
                stated.claim().epsilon(),
                verdict.value(),
                verdict.bound(),
                OptionalDouble.empty(),
                false),
            stated.circuits(),
            stated.proof());
    plan = withFurtherProofs(plan, stated);
    sentences.add(
        (status.hasRouting()
                ? "The plan holds for the demands that keep a path in"
                : "The file has no plan, and its proof holds for")
            + " these scenarios: "
            + PlanPhrases.scope(plan.study())
            + ".");
    if (!plan.catalog().modules().isEmpty()) {
      sentences.add(
          "Its modules and their prices: "
              + plan.catalog().modules().stream()
                  .map(
                      module ->
                          Figures.amount(module.size()) + " at " + Figures.amount(module.price()))
                  .collect(joining(", "))
              + ".");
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
