package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.EPSILON;
import static io.flowpack.cli.internal.options.SharedOptions.MODULE_SIZE;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.OBJECTIVE;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.UPGRADED_NETWORK;
import static io.flowpack.cli.internal.options.SharedOptions.UPGRADES_CSV;
import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_WRITE;
import static io.flowpack.io.internal.options.ValueType.oneOf;

import com.google.common.base.Suppliers;
import io.flowpack.Flowpack;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.Rounding;
import io.flowpack.cli.internal.options.ModuleChoice;
import io.flowpack.cli.internal.options.OutputFormat;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.answers.SolutionAnswer;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.SolutionWriter;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.UpgradePlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Routes one matrix. */
public final class SolveQuestion implements Question {
  private static final OptionGroup PATH_OPTIONS = new OptionGroup("Which paths");
  private static final Option<FlowKind> FLOW =
      PATH_OPTIONS.add(
          "flow KIND",
          oneOf(FlowKind.values()),
          FlowKind.FRACTIONAL,
          "fractional (default), integral (whole units) or unsplittable (one path for each"
              + " demand).");
  private static final Option<PathChoice> PATHS =
      PATH_OPTIONS.add(
          "paths KIND",
          oneOf(PathChoice.values()),
          PathChoice.SHORT,
          "short (default); shortest, proved within 2% of the least latency; or any: the first"
              + " found.");
  private static final Option<Rounding> ROUNDING =
      PATH_OPTIONS.add(
          "rounding NAME",
          oneOf(Rounding.values()),
          Rounding.SEARCH,
          "For whole paths: search (default), randomized or oblivious.");
  private static final Option<Method> METHOD =
      PATH_OPTIONS.add(
          "method NAME",
          oneOf(Method.values()),
          Method.TUNED,
          "tuned (default), or packing: the paper's algorithm.");

  private static final OptionGroup FILES = new OptionGroup(SharedOptions.WRITING);
  private static final Option<Path> LINKS_CSV =
      FILES.add("links-csv FILE", FILE_TO_WRITE, "Write each link's load and length.");
  private static final Option<Path> PATHS_CSV =
      FILES.add("paths-csv FILE", FILE_TO_WRITE, "Write each path and its flow.");
  private static final Option<Path> GRAPHML =
      FILES.add(
          "graphml FILE", FILE_TO_WRITE, "Write the network with its loads, for Gephi or yEd.");

  @Override
  public Usage usage() {
    return Question.usage("solve", "Route the demands, and prove how close to the optimum that is.")
        .example("samples/nordic.graphml samples/nordic-demands.csv")
        .example(
            "samples/ring-links.csv samples/ring-demands.csv --objective congestion --flow"
                + " unsplittable")
        .mostUsed(OBJECTIVE, FLOW, DEMAND_SCALE, PERIOD, EPSILON, OUTPUT, REPORT)
        .taking(
            PATH_OPTIONS,
            FILES,
            SharedOptions.UPGRADES,
            ReadingOptions.BACKUPS,
            ReadingOptions.RISK_GROUPS)
        .taking(MODULE_SIZE, MAX_PATHS, TARGET_UTILIZATION, MOVE);
  }

  @Override
  public Settings reading(Settings asked) {
    return Question.super.reading(asked).with(CANDIDATES, asked.has(OBJECTIVE, Objective.UPGRADE));
  }

  @Override
  public Options solving(Settings asked) {
    return SharedOptions.solving(asked)
        .withMethod(asked.get(METHOD))
        .withRounding(asked.get(ROUNDING))
        .withPaths(asked.get(PATHS));
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    List<CapacityModule> modules = ModuleChoice.modules(asked.all(MODULE_SIZE), input.network());
    checkArgument(
        modules.size() <= 1 && modules.stream().allMatch(module -> module.price() == module.size()),
        "solve takes one module size, with no price; for more, use flowpack plan --intact");
    Problem problem =
        Demands.problem(
            input, asked.find(OBJECTIVE).orElse(input.objective()), asked.get(FLOW), log);
    return options -> {
      Solution solution = Flowpack.solve(problem, options);
      // The search for modules is no part of the time to the certificate, so it waits until it is
      // needed.
      Optional<Supplier<UpgradePlan>> inModules =
          modules.stream()
              .findAny()
              .map(
                  module ->
                      Suppliers.memoize(
                          () -> UpgradePlan.of(solution).inModules(module.size(), options)));
      return result(
          solution,
          new SolutionAnswer(solution, inModules, asked.get(TARGET_UTILIZATION), options));
    };
  }

  private static Result result(Solution solution, SolutionAnswer answer) {
    Result result =
        new Result(
                Ending.of(solution),
                answer,
                (provenance, out) -> SolutionWriter.of(solution, provenance).write(out))
            .writing(LINKS_CSV, file -> Export.linksCsv(solution, file))
            .writing(PATHS_CSV, file -> Export.pathsCsv(solution, file))
            .writing(GRAPHML, file -> Export.graphMl(solution, file));
    return !solution.status().hasRouting()
        ? result
        : result
            .writing(
                UPGRADES_CSV, file -> Export.upgradesCsv(answer.upgrades().orElseThrow(), file))
            .writing(
                UPGRADED_NETWORK,
                file -> OutputFormat.writeAsNamed(answer.upgrades().orElseThrow().network(), file));
  }
}
