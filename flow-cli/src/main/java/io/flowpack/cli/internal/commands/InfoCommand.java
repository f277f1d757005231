package io.flowpack.cli.internal.commands;

import static io.flowpack.cli.internal.options.SharedOptions.TABLES_CSV;
import static io.flowpack.io.internal.options.ReadingOptions.COLUMN;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.IGNORE_COLUMN;
import static io.flowpack.io.internal.options.ReadingOptions.LINKS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.Demands;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.Caveats;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.answers.Summary;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.tables.Measure;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.tables.TextTable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.Input;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.planning.ClassTraffic;
import io.flowpack.planning.Connectivity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Shows what was understood of the input. */
final class InfoCommand implements Command {
  /** A column, an attribute or a sheet, and what it was used for. */
  private record Part(String file, String name, String use) {}

  @Override
  public Usage usage() {
    return Usage.forNetwork("info", "Show what was understood of the input.")
        .example("samples/campus-links.csv samples/campus-demands.csv")
        .mostUsed(LINKS, COLUMN, IGNORE_COLUMN)
        .taking(TABLES_CSV)
        .ignoring(MAX_HOPS, MAX_LATENCY, MAX_STRETCH, DISTANCE_LATENCY, SKIP_UNREACHABLE);
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    Input input = Inputs.read(asked, asked);
    Asking.newLog(asked, terminal).warn(input.warnings());
    Asking.writeTables(asked, () -> List.of(uses(input, input.uses().keySet())));
    Network network = input.network();
    terminal.print(
        Summary.ofInput(
            SharedOptions.title(asked),
            input,
            new Caveats(
                input.caveats(Set.of(), EnumSet.allOf(Topic.class)).leftOut(),
                ImmutableList.of(),
                ImmutableList.of())));
    terminal.print(
        List.of(
            Summary.field("Cost", requireNonNull(input.sources().get("cost"))),
            Summary.field("Upgrade", requireNonNull(input.sources().get("upgrade cost"))),
            Summary.field("Range", range(network)),
            Summary.field(
                "Positions",
                "for "
                    + Figures.count(
                        network.nodes().stream()
                            .filter(node -> node.position().isPresent())
                            .count(),
                        "node")),
            Summary.field(
                "Pieces", Figures.count(Connectivity.components(network), "connected component"))));
    if (!input.demands().isEmpty()) {
      List<String> unreachable = unreachable(input);
      terminal.print(
          Summary.field(
              "Reach",
              unreachable.isEmpty()
                  ? "every demand has a path"
                  : "no path for "
                      + Figures.count(unreachable.size(), "demand")
                      + ": "
                      + Labels.some(unreachable, 5)));
    }
    // Of many files, the first few stand for the rest.
    for (String file : Iterables.limit(input.uses().keySet(), ResultTable.FEW)) {
      terminal.print(
          TextTable.lines(
              uses(input, List.of(file))
                  .inSummary("In " + Labels.withoutFolder(file), Integer.MAX_VALUE)));
    }
    return ExitStatus.SUCCESS;
  }

  private static ResultTable<Part> uses(Input input, Collection<String> files) {
    List<Part> parts = new ArrayList<>();
    files.forEach(
        file ->
            requireNonNull(input.uses().get(file))
                .forEach((name, use) -> parts.add(new Part(file, name, use))));
    return new ResultTable<>("uses", OptionalDouble.empty(), parts)
        .data("file", Measure.TEXT, Part::file)
        .column("part", "part", Measure.TEXT, Part::name)
        .column(
            "use",
            "used for",
            Measure.TEXT,
            part -> part.use().isEmpty() ? "(ignored)" : part.use());
  }

  private static String range(Network network) {
    DoubleSummaryStatistics capacities =
        network.links().stream().mapToDouble(Link::capacity).summaryStatistics();
    return capacities.getMin() == Double.POSITIVE_INFINITY
        ? "no link has a known limit"
        : "capacities from "
            + Figures.amount(capacities.getMin())
            + " to "
            + Figures.amount(capacities.getMax());
  }

  private static List<String> unreachable(Input input) {
    List<String> named = new ArrayList<>();
    for (Period period :
        Demands.hasMaintenance(input)
            ? input.periods()
            : List.of(Period.of("", input.demands()).withTraits(classesOf(input.periods())))) {
      if (!period.demands().isEmpty()) {
        Problem problem =
            Problem.of(period.available(input.network()), period.demands(), Objective.MAX_FLOW)
                .withTraits(classesOf(List.of(period)));
        String when = period.name().isEmpty() ? "" : " in " + period.name();
        Connectivity.unreachableDemands(problem)
            .forEach(k -> named.add(Labels.demand(problem, k) + when));
      }
    }
    return named;
  }

  /** Returns the demands' classes alone, as limits on paths take no part here. */
  private static List<DemandTraits> classesOf(List<Period> periods) {
    return ClassTraffic.classes(periods).isEmpty()
        ? List.of()
        : periods.stream()
            .flatMap(
                period ->
                    IntStream.range(0, period.demands().size())
                        .mapToObj(
                            k ->
                                DemandTraits.NONE.withTrafficClass(
                                    period.traits(k).trafficClass())))
            .toList();
  }
}
