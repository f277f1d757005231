package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.TIME_LIMIT;
import static io.flowpack.io.internal.options.ReadingOptions.ALLOWED_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_WRITE;
import static io.flowpack.io.internal.options.ValueType.WHOLE;
import static io.flowpack.io.internal.options.ValueType.oneOf;

import io.flowpack.cli.internal.options.OutputFormat;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.RouterSyntax;
import io.flowpack.io.Topic;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.writers.ConfigWriter;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.IntStream;

/** Lowers the peak of ECMP with weights and waypoints. */
public final class IgpQuestion implements Question {
  private static final OptionGroup CHANGES = new OptionGroup("What may change");
  private static final Option<Boolean> WEIGHTS =
      CHANGES.flag("weights", "Change weights. This is the default without --waypoints.");
  private static final Option<Integer> WAYPOINTS =
      CHANGES.add("waypoints N", WHOLE, 0, "Steer demands, each whole, through at most N nodes.");
  private static final Option<Integer> MAX_CHANGES =
      CHANGES.add("max-changes K", WHOLE, "Change at most K weights, and steer at most K demands.");
  private static final Option<Integer> MAX_MOVES =
      CHANGES.add(
          "max-moves B",
          WHOLE,
          "Let waypoints differ between periods, by at most B segments added or removed from one to"
              + " the next.");
  private static final Option<Integer> FULLEST =
      CHANGES.add(
          "fullest N",
          WHOLE,
          "Lower just the N fullest links, in turn. Default: 1, or 10 with --max-moves, beside"
              + " those that nothing can relieve.");
  private static final Option<Integer> MAX_WEIGHT =
      CHANGES.add(
          "max-weight W",
          WHOLE,
          "The highest weight. Default: 65535, or 16777214 if today's go beyond that; 63 for narrow"
              + " IS-IS metrics.");
  private static final Option<Boolean> SYMMETRIC =
      CHANGES.flag("symmetric", "Keep the same weight in both directions.");

  private static final OptionGroup FILES = new OptionGroup(SharedOptions.WRITING);
  private static final Option<Path> CHANGES_CSV =
      FILES.add("changes-csv FILE", FILE_TO_WRITE, "Write the changes.");
  private static final Option<Path> TUNED_NETWORK =
      FILES.add(
          "tuned-network FILE",
          SharedOptions.NETWORK_TO_WRITE,
          "Write the network with its new weights, as .graphml or .csv.");
  private static final Option<Path> TUNED_DEMANDS =
      FILES.add(
          "tuned-demands FILE",
          FILE_TO_WRITE,
          "Write the demands with their waypoints, as a column via.");
  private static final Option<Path> CONFIG =
      FILES.add(
          "config FILE",
          FILE_TO_WRITE,
          "Write the weights as commands for the routers, with the lines that undo them.");
  private static final Option<RouterSyntax> CONFIG_FOR =
      FILES.add("config-for SYNTAX", oneOf(RouterSyntax.values()), "frr, iosxr or junos.");

  @Override
  public Usage usage() {
    return Question.usage("igp", "Lower the peak of ECMP with new IGP weights or waypoints.")
        .note("Nothing fails, unless something is chosen.")
        .example("samples/nordic.graphml samples/nordic-demands.csv --max-changes 4")
        .example("samples/nordic.graphml samples/nordic-demands.csv --waypoints 1 --max-changes 5")
        .mostUsed(WEIGHTS, WAYPOINTS, MAX_CHANGES, SYMMETRIC, TIME_LIMIT, OUTPUT, REPORT)
        .taking(CHANGES, FILES, SharedOptions.FAILURES, ReadingOptions.RISK_GROUPS)
        .taking(MOVE)
        .ignoring(MAX_HOPS, MAX_LATENCY, MAX_STRETCH, DISTANCE_LATENCY, ALLOWED_PATHS);
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    IgpRules chosen = rules(asked);
    IgpRules rules =
        input.routingArea().map(area -> chosen.forProtocol(area.highestWeight())).orElse(chosen);
    FailureChoice failing = new FailureChoice(asked);
    Set<Topic> topics = Topics.ofRouting(Rerouting.ECMP);
    Study periods = Demands.study(input, failing.isAskedFor() ? failing.and(topics) : topics, log);
    checkArgument(
        !asked.has(MAX_MOVES)
            || asked.has(ASSUME, Assumption.ROW_ORDER)
            || Times.inOrder(periods.periods(), Period::name).equals(periods.periods()),
        "the periods are not listed in the order of time, and moves are counted from one to the"
            + " next; sort them, or %s",
        Assumption.ROW_ORDER.explained());
    if (asked.has(CONFIG)) {
      checkConfigurable(input);
    }
    return options -> {
      IgpTuning tuning =
          IgpTuning.of(
              failing.isAskedFor()
                  ? periods.withFailures(failing.toSurvive(input, options))
                  : periods,
              rules,
              options);
      // A search uses all its time, so only a cancellation cuts it short.
      return new Result(
              Ending.doneIf(!options.deadline().isCancelled()),
              new TuningAnswer(tuning),
              (provenance, out) -> IgpFile.write(tuning, provenance, out))
          .writing(
              CONFIG,
              file ->
                  Export.routerConfig(
                      tuning, input.routingArea().orElseThrow(), asked.get(CONFIG_FOR), file))
          .writing(
              TUNED_DEMANDS,
              file -> Export.periodsCsv(tuning.study().network(), tuning.periods(), file))
          .writing(CHANGES_CSV, file -> Export.changesCsv(tuning, file))
          .writing(TUNED_NETWORK, file -> OutputFormat.writeAsNamed(tuning.network(), file));
    };
  }

  private static IgpRules rules(Settings asked) {
    IgpRules rules =
        asked.has(WAYPOINTS) && !asked.has(WEIGHTS)
            ? IgpRules.waypoints(asked.get(WAYPOINTS))
            : asked.find(MAX_WEIGHT).map(IgpRules::weights).orElseGet(IgpRules::weights);
    rules = asked.has(SYMMETRIC) ? rules.withSymmetry() : rules;
    rules = asked.has(WAYPOINTS) ? rules.withWaypoints(asked.get(WAYPOINTS)) : rules;
    rules = asked.find(MAX_CHANGES).map(rules::withMaxChanges).orElse(rules);
    rules = asked.find(MAX_MOVES).map(rules::withMaxMoves).orElse(rules);
    return asked.find(FULLEST).map(rules::withFullest).orElse(rules);
  }

  /**
   * Refuses, before the search, an input whose new weights could not be written for its routers.
   */
  private static void checkConfigurable(Input input) {
    checkArgument(
        input.routingArea().isPresent(), "--config needs a router's database as the network");
    checkArgument(
        !Demands.hasEdit(input, EditAction.WEIGHT),
        "--config starts from the routers' own weights, so none may be edited");
    Network network = input.network();
    IntStream.range(0, network.links().size())
        .filter(e -> network.traits(e).segment().isEmpty())
        .forEach(e -> ConfigWriter.interfaceOf(network, e));
  }
}
