package io.flowpack.io.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.io.internal.questions.FailuresRequest;
import io.flowpack.io.internal.questions.IgpRequest;
import io.flowpack.io.internal.questions.ModuleChoice;
import io.flowpack.io.internal.questions.PlanRequest;
import io.flowpack.io.internal.questions.Request;
import io.flowpack.io.internal.questions.Result;
import io.flowpack.io.internal.questions.TimeLimits;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.IgpRules;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A job as it was asked for: the request that the command of the same name makes.
 *
 * @param recorded the options that a result file records of the input
 * @param forPage whether the result is wanted as the data of a page, and not as a file
 * @param warnings all that there have been so far
 */
record JobOrder(
    Request<? extends Result.Storable> request,
    Options options,
    InputOptions recorded,
    boolean forPage,
    CaveatLog log,
    List<String> warnings) {

  private enum Question {
    FAILURES("routing"),
    PLAN("routing", "module_size", "target_utilization"),
    IGP("max_changes", "symmetric");

    private final ImmutableList<String> ownFields;

    Question(String... ownFields) {
      this.ownFields = ImmutableList.copyOf(ownFields);
    }
  }

  private enum Failing {
    CIRCUITS,
    NODES,
    PAIRS,
    GROUPS
  }

  static JobOrder parse(byte[] text, Input start, GroupSource groups, Settings settings)
      throws InputException {
    Body body =
        Body.parse(
            text,
            "question",
            "edits",
            "period",
            "routing",
            "fail",
            "time_limit",
            "module_size",
            "target_utilization",
            "max_changes",
            "symmetric",
            "page");
    Question question = question(body);
    State state = State.of(body, settings);
    boolean forPage = body.object("page").isPresent();
    Input before =
        state.period().isEmpty()
            ? start
            : State.inPeriod(start, state.period().get(), /* keepingLinks= */ forPage);
    Input input = state.applyTo(before, settings);
    List<String> warnings = new CopyOnWriteArrayList<>();
    List<String> known = start.warnings();
    CaveatLog log =
        new CaveatLog(
            warning -> {
              if (!known.contains(warning)) {
                warnings.add(warning);
              }
            },
            /* strict= */ false);
    FailureChoice failing = failing(body, question, groups, input);
    double target =
        question == Question.PLAN
            ? body.number("target_utilization").orElse(settings.targetUtilization())
            : 1;
    InputOptions recorded =
        target == 1 ? input.options() : input.options().withTargetUtilization(target);
    Request<? extends Result.Storable> request =
        switch (question) {
          case FAILURES ->
              new FailuresRequest(input, failing, state.routing(), Optional.empty(), log);
          case PLAN -> {
            Catalog catalog =
                new ModuleChoice(body.text("module_size").orElse(""), "module_size")
                    .catalog(input.network());
            yield new PlanRequest(
                input,
                failing,
                catalog,
                state.routing(),
                target,
                Optional.empty(),
                Optional.empty(),
                log);
          }
          case IGP -> new IgpRequest(input, failing, rules(body), log);
        };
    warnings.addAll(
        Sets.difference(ImmutableSet.copyOf(log.caveats().unknown()), Set.copyOf(known)));
    Options options =
        body.number("time_limit")
            .map(seconds -> TimeLimits.on(settings.options(), seconds))
            .orElse(settings.options());
    return new JobOrder(request, options, recorded, forPage, log, warnings);
  }

  private static Question question(Body body) {
    Question question =
        body.choice("question", Question.class)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the request needs a question: failures, plan or igp"));
    for (Question other : Question.values()) {
      for (String field : other.ownFields) {
        checkArgument(
            !body.has(field) || question.ownFields.contains(field),
            "%s has no use for %s",
            Body.spelling(question),
            field);
      }
    }
    return question;
  }

  private static FailureChoice failing(
      Body body, Question question, GroupSource groups, Input input) throws InputException {
    List<Failing> kinds =
        body.has("fail") || question == Question.IGP || groups.in(input).isEmpty()
            ? body.choices("fail", Failing.class)
            : List.of(Failing.CIRCUITS, Failing.GROUPS);
    boolean byGroup = kinds.contains(Failing.GROUPS);
    checkArgument(
        !byGroup || groups.exists(),
        "no risk groups were read; --groups or --groups-attr gives them");
    return new FailureChoice(
        kinds.contains(Failing.CIRCUITS),
        kinds.contains(Failing.NODES),
        kinds.contains(Failing.PAIRS),
        groups.attribute().filter(name -> byGroup),
        groups.file().filter(file -> byGroup),
        Optional.empty(),
        body.has("fail") && kinds.isEmpty());
  }

  private static IgpRules rules(Body body) {
    IgpRules rules =
        IgpRules.weights().withMaxChanges(body.count("max_changes").orElse(Integer.MAX_VALUE));
    return body.flag("symmetric") ? rules.withSymmetry() : rules;
  }
}
