package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.INTACT;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.SPARK;
import static io.flowpack.cli.internal.options.SharedOptions.STRICT;
import static io.flowpack.io.internal.options.ReadingOptions.OF_COMPONENTS;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.Conflicts;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.StudyText;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.AvailabilityQuestion;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.FailureChoice;
import io.flowpack.cli.internal.questions.FailuresQuestion;
import io.flowpack.cli.internal.questions.IgpQuestion;
import io.flowpack.cli.internal.questions.PlanQuestion;
import io.flowpack.cli.internal.questions.Question;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.cli.internal.questions.Result;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Rerouting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/**
 * A job as it was asked for: the request that the command of the same name makes. Its fields are
 * that command's options, with underscores.
 *
 * @param recorded the options that a result file records of the input
 * @param state a result for the page is the data of a page, and any other is a file
 * @param asked what the page's list of results knows of it
 * @param warnings all that there have been so far
 */
record JobOrder(
    Request<Result> request,
    Options options,
    Input input,
    InputOptions recorded,
    State state,
    JsonObject asked,
    CaveatLog log,
    List<String> warnings) {
  private static final ImmutableMap<String, Question> QUESTIONS =
      Maps.uniqueIndex(
          List.<Question>of(
              new FailuresQuestion(),
              new PlanQuestion(),
              new IgpQuestion(),
              new AvailabilityQuestion()),
          question -> question.usage().name);

  private static final ImmutableSet<String> OPTION_FIELDS =
      QUESTIONS.values().stream()
          .flatMap(question -> fields(question).keySet().stream())
          .collect(ImmutableSet.toImmutableSet());
  private static final List<String> OWN_FIELDS =
      List.of("question", "edits", "period", "fail", "page");

  private enum Failing {
    CIRCUITS,
    MEMBERS,
    NODES,
    PAIRS,
    GROUPS
  }

  /**
   * Takes the settings that the workbench was started with, which serve wherever the request says
   * nothing.
   */
  static JobOrder parse(byte[] text, Input start, GroupSource groups, Settings started)
      throws InputException {
    Body body = Body.parse(text, ImmutableList.copyOf(Iterables.concat(OWN_FIELDS, OPTION_FIELDS)));
    Question question =
        body.text("question")
            .map(QUESTIONS::get)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the request needs a question: " + String.join(", ", QUESTIONS.keySet())));
    Usage usage = question.usage();
    boolean goesByChance = question instanceof AvailabilityQuestion || body.has("availability");
    checkArgument(
        !body.has("fail") || !(question instanceof AvailabilityQuestion),
        "availability has no use for fail; the chances say what fails");
    State state = State.of(body, started);
    Input input = state.inputFrom(start, started);
    Settings asked =
        started
            .keeping(
                option ->
                    usage.used().contains(option)
                        && !option.equals(MOVE)
                        && (goesByChance || !OF_COMPONENTS.contains(option)))
            .overriddenBy(given(body, question));
    asked =
        asked.overriddenBy(
            goesByChance && !body.has("fail")
                ? Settings.NONE
                : failing(body, asked, question, groups, input));
    Conflicts.check(usage.name, asked);
    input =
        goesByChance
            ? input.withChances(ReadingOptions.forLibrary(asked.keeping(OF_COMPONENTS::contains)))
            : input;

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
    Request<Result> request = question.request(input, asked, log);
    warnings.addAll(
        Sets.difference(ImmutableSet.copyOf(log.caveats().unknown()), Set.copyOf(known)));
    InputOptions recorded =
        asked.has(TARGET_UTILIZATION)
            ? input.options().with(TARGET_UTILIZATION.name, asked.get(TARGET_UTILIZATION))
            : input.options();
    Rerouting routing = question instanceof IgpQuestion ? Rerouting.ECMP : asked.get(ROUTING);
    JsonObject described =
        JsonObject.of("question", usage.name)
            .and("label", log.premises("", Optional.of(input)).inShort(EcmpPhrases.title(routing)))
            .and("routing", routing)
            .and("edits", state.cells())
            .and("isUsual", state.period().isEmpty() && !body.has("fail"));
    return new JobOrder(
        request, question.solving(asked), input, recorded, state, described, log, warnings);
  }

  private static Settings given(Body body, Question question) {
    Map<String, Option<?>> own = fields(question);
    List<Setting> given = new ArrayList<>();
    for (String field : Iterables.filter(OPTION_FIELDS, body::has)) {
      checkArgument(own.containsKey(field), "%s has no use for %s", question.usage().name, field);
      given.add(body.setting(field, requireNonNull(own.get(field))));
    }
    return Settings.of(given);
  }

  /**
   * Returns what the command line and the study file give each question, with which the page fills
   * its form.
   */
  static Map<String, Map<String, String>> usualFields(Settings started, StudyText study) {
    Map<String, Map<String, String>> byQuestion = new LinkedHashMap<>();
    QUESTIONS.forEach(
        (name, question) ->
            byQuestion.put(
                name,
                study
                    .top()
                    .overriddenBy(started)
                    .overriddenBy(study.table(name))
                    .keeping(fields(question)::containsValue)
                    .inOrder()
                    .stream()
                    .collect(
                        Collectors.groupingBy(
                            setting -> field(setting.option()),
                            Collectors.mapping(Setting::text, joining(","))))));
    return byQuestion;
  }

  private static String field(Option<?> option) {
    return option.name.replace('-', '_');
  }

  /**
   * The input is read already, and a job writes no file and reaches no other machine, so it takes
   * no option for those.
   */
  private static Map<String, Option<?>> fields(Question question) {
    return Maps.uniqueIndex(
        Iterables.filter(
            question.usage().used(),
            option ->
                option.equals(TARGET_UTILIZATION)
                    || option.heading.equals(ReadingOptions.HOW_OFTEN)
                    || !(ReadingOptions.includes(option)
                        || option.type.isFile()
                        || option.heading.equals(SharedOptions.WRITING)
                        || List.of(STRICT, SPARK).contains(option))),
        JobOrder::field);
  }

  /** The field "fail" lists kinds, since only the workbench knows where its groups are. */
  private static Settings failing(
      Body body, Settings asked, Question question, GroupSource groups, Input input)
      throws InputException {
    boolean isUsual =
        !body.has("fail")
            && !new FailureChoice(asked).isGiven()
            && !(question instanceof IgpQuestion);
    List<Failing> kinds =
        isUsual && !groups.in(input).isEmpty()
            ? List.of(Failing.CIRCUITS, Failing.MEMBERS, Failing.GROUPS)
            : body.choices("fail", Failing.class);
    Settings chosen =
        body.has("fail") && kinds.isEmpty() ? Settings.NONE.with(INTACT, true) : Settings.NONE;
    for (Failing kind : kinds) {
      checkArgument(
          kind != Failing.GROUPS || !groups.chosen().inOrder().isEmpty(),
          "no risk groups were read; --groups or --groups-attr gives them");
      chosen =
          switch (kind) {
            case CIRCUITS -> chosen.with(SharedOptions.CIRCUITS, true);
            case MEMBERS -> chosen.with(SharedOptions.MEMBERS, true);
            case NODES -> chosen.with(SharedOptions.NODES, true);
            case PAIRS -> chosen.with(SharedOptions.PAIRS, true);
            case GROUPS -> chosen.overriddenBy(groups.chosen());
          };
    }
    return chosen;
  }
}
