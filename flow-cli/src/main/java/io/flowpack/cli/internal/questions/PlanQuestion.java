package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.FAST_REROUTE;
import static io.flowpack.cli.internal.options.SharedOptions.MODULE_SIZE;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.SPARK;
import static io.flowpack.cli.internal.options.SharedOptions.TIME_LIMIT;
import static io.flowpack.cli.internal.options.SharedOptions.UPGRADED_NETWORK;
import static io.flowpack.cli.internal.options.SharedOptions.UPGRADES_CSV;
import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.PROTECT;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static io.flowpack.io.internal.options.ValueType.NUMBER;

import io.flowpack.cli.internal.options.ModuleChoice;
import io.flowpack.cli.internal.options.OutputFormat;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.assembly.Reachable;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import io.flowpack.io.internal.values.Shares;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.PlanFile;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Component;
import io.flowpack.model.Counters;
import io.flowpack.model.Objective;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the cheapest capacity under which every scenario fits. */
public final class PlanQuestion implements Question {
  private static final OptionGroup PURCHASES = new OptionGroup(SharedOptions.BUYING);
  private static final Option<Boolean> FRACTIONAL =
      PURCHASES.flag("fractional", "Buy any amount, at the modules' lowest price for a unit.");

  private static final OptionGroup AIMS = new OptionGroup("What must fit");
  private static final Option<Double> FAILURE_UTILIZATION =
      AIMS.add(
          "failure-utilization U",
          NUMBER,
          "Keep links under this share when something has failed. Default: --target-utilization.");
  private static final Option<Boolean> WORST_POSSIBLE =
      AIMS.flag(
          "worst-possible",
          "Under --routing ecmp, buy for any traffic within --counters and --totals.");
  private static final Option<Double> AVAILABILITY =
      AIMS.add(
          "availability A",
          ValueType.of(
              ValueType.Form.NUMBER_OR_TEXT,
              "a share of time between 50% and 100%, such as 99.99% or 0.9999",
              text -> Shares.up(text).map(BigDecimal::doubleValue).filter(share -> share < 1)),
          "Survive the likeliest states, until they make up this share of time, such as 99.99%.");

  @Override
  public Usage usage() {
    return Question.usage(
            "plan", "Find the cheapest upgrade that survives every failure in every period.")
        .note(
            "Each circuit, and each bundle member and risk group of the input, fails in turn,"
                + " unless something else is chosen.")
        .example("samples/nordic.graphml samples/nordic-day.csv")
        .example(
            "samples/nordic.graphml samples/nordic-day.csv --demand-scale 1.3 --module-size"
                + " 100G:1,400G:2.5 --routing ecmp")
        .example("--study samples/nordic.toml")
        .mostUsed(
            MODULE_SIZE,
            TARGET_UTILIZATION,
            DEMAND_SCALE,
            ROUTING,
            TIME_LIMIT,
            OUTPUT,
            REPORT,
            UPGRADES_CSV)
        .taking(
            AIMS,
            PURCHASES,
            SharedOptions.FAILURES,
            ReadingOptions.RISK_GROUPS,
            ReadingOptions.CHANCES,
            ReadingOptions.BACKUPS,
            SharedOptions.UPGRADES)
        .taking(FAST_REROUTE, SPARK, MOVE);
  }

  @Override
  public Settings reading(Settings asked) {
    return Inputs.withGroupsIf(asked.has(PROTECT) || asked.has(AVAILABILITY), asked)
        .with(CANDIDATES, true);
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    Catalog catalog = catalog(input, asked);
    Rerouting rerouting = asked.get(ROUTING);
    FailureChoice failing = new FailureChoice(asked);
    Set<Topic> topics = Topics.ofPlan(catalog, rerouting, Inputs.of(input));
    if (asked.has(AVAILABILITY)) {
      topics.addAll(Topics.ofChances(Inputs.of(input)));
      topics.add(Topic.PROTECTION);
    }
    log.admit(
        input,
        asked.has(AVAILABILITY) || asked.has(PROTECT) ? topics : failing.and(topics),
        Set.of());
    double target = asked.get(TARGET_UTILIZATION);
    Study read = failing.timed(Demands.noteSkipped(input, input.study(catalog, rerouting), log));
    Study periods =
        read.withNetwork(ModuleChoice.withCurrency(asked.all(MODULE_SIZE), read.network()))
            .withTargets(target, asked.find(FAILURE_UTILIZATION).orElse(target));
    Request<Study> study =
        options ->
            asked.has(PROTECT) ? periods : periods.withFailures(failing.toSurvive(input, options));
    Request<Plan> planning;
    if (asked.has(AVAILABILITY)) {
      List<Component> components = components(input, periods, log);
      planning =
          options ->
              Plan.forAvailability(
                  periods, components, asked.get(AVAILABILITY), catalog, rerouting, options);
    } else if (asked.has(WORST_POSSIBLE)) {
      Counters counters = counters(input, log);
      planning =
          options -> Plan.forWorstPossible(study.answer(options), counters, catalog, options);
    } else {
      planning =
          options ->
              rerouting == Rerouting.OPTIMAL
                  ? Plan.cheapest(study.answer(options), catalog, options)
                  : Plan.forEcmp(study.answer(options), catalog, options);
    }
    return options -> result(planning.answer(options), input, log);
  }

  private static Catalog catalog(Input input, Settings asked) throws InputException {
    List<CapacityModule> modules = ModuleChoice.modules(asked.all(MODULE_SIZE), input.network());
    Catalog whole = modules.isEmpty() ? Catalog.asListed() : Catalog.of(modules);
    return asked.has(FRACTIONAL) ? whole.inFractions() : whole;
  }

  private static List<Component> components(Input input, Study periods, CaveatLog log)
      throws InputException {
    List<Component> components = input.components(log::assume);
    checkArgument(
        !Demands.hasUnprotected(periods),
        "--availability counts every demand, so it does not go with demands that are marked as"
            + " unprotected; --ignore-column HEADING leaves that column out");
    Demands.noteWhatNeverFails(input, components, log);
    return components;
  }

  private static Counters counters(Input input, CaveatLog log) {
    Optional<String> beyond = Demands.beyondCounters(input);
    checkArgument(beyond.isEmpty(), "--worst-possible cannot be used, as %s", beyond.orElse(""));
    Demands.noteSuspectLimits(input, log);
    return input.counters().orElseThrow();
  }

  private static Result result(Plan plan, Input input, CaveatLog log) {
    if (plan.rerouting() == Rerouting.ECMP
        && plan.coverage().isEmpty()
        && Inputs.of(input).has(SKIP_UNREACHABLE)) {
      noteReconnected(plan, input, log);
    }
    Result result =
        new Result(
            Ending.of(plan.claim().status(), plan.claim().stoppedEarly()),
            new PlanAnswer(plan),
            (provenance, out) -> PlanFile.write(plan, provenance, out));
    return !plan.claim().status().hasRouting()
        ? result
        : result
            .writing(UPGRADES_CSV, file -> Export.upgradesCsv(plan, file))
            .writing(UPGRADED_NETWORK, file -> OutputFormat.writeAsNamed(plan.network(), file));
  }

  /** A purchase may open the link for want of which a demand was left out. */
  private static void noteReconnected(Plan plan, Input input, CaveatLog log) {
    Study reachable = Reachable.of(Study.of(plan.network(), input.periods()), Objective.CONGESTION);
    int reconnected = Demands.countIn(reachable) - Demands.countIn(plan.study());
    if (reconnected > 0) {
      log.leaveOpen(
          "the plan gives a path to "
              + Figures.count(reconnected, "demand")
              + " that it left out, and buys nothing for that traffic");
    }
  }
}
