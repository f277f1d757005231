package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;
import static io.flowpack.bench.CommandTables.INSTALLED;
import static io.flowpack.bench.CommandTables.command;
import static io.flowpack.bench.CommandTables.inTurn;

import com.google.common.collect.Lists;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Shapes other than backbones: large timetables, few large commodities, and meshes.
 *
 * @param releases the launchers of other installations to compare with
 */
record FamilyTables(Instances instances, double capSeconds, List<String> releases) {
  private static final Options SHARP = Options.defaults().withEpsilon(1e-4);

  private void forEachIn(String family, BiConsumer<String, Problem> action) {
    instances
        .rows("expected/min-cost.csv")
        .filter(row -> row.get(0).equals(family))
        .forEach(
            row -> {
              Problem problem = minCost(family + "/" + row.get(1));
              Solution found = Flowpack.solve(problem, SHARP);
              double optimum = Double.parseDouble(row.get(2));
              checkState(
                  found.bound() <= optimum * (1 + 1e-5) && found.value() >= optimum * (1 - 1e-5),
                  "%s does not enclose the optimum",
                  found);
              action.accept(row.get(1), problem);
            });
  }

  private Problem minCost(String stem) {
    Input input = instances.read(stem);
    return input.periods().get(0).on(input.network(), Objective.MIN_COST, FlowKind.FRACTIONAL);
  }

  void timetables() {
    List<String> launchers = Stream.concat(Stream.of(INSTALLED), releases.stream()).toList();
    launchers.forEach(launcher -> WholeProcess.of(List.of(launcher, "--version")));
    Markdown table =
        new Markdown(
            "Min-cost at gap 0.0001, against column generation, and as whole commands",
            Stream.concat(
                    Stream.of(
                        "instance",
                        "links",
                        "demands",
                        "Flowpack s",
                        "fastest form",
                        "its s",
                        "ratio"),
                    launchers.stream())
                .toArray(String[]::new));
    forEachIn(
        "intermodal",
        (name, problem) -> {
          double own = Stopwatch.solve(problem, SHARP);
          PeerRun peer = ColumnGeneration.fastest(problem, SHARP.epsilon(), capSeconds);
          List<Object> cells =
              new ArrayList<>(
                  List.of(
                      name,
                      problem.network().links().size(),
                      problem.demands().size(),
                      own,
                      peer.name(),
                      peer.seconds(),
                      peer.atLeast() + table.ratio(peer.seconds() / own)));
          cells.addAll(
              inTurn(
                  Lists.transform(
                      launchers,
                      launcher ->
                          command(
                              launcher + " solve",
                              instances.arguments("intermodal/" + name),
                              "--objective min-cost --epsilon 1e-4"))));
          table.row(cells.toArray());
        });
    table.finish();
  }

  /** Needs the program highs on the path. */
  void commodities() {
    Markdown table =
        new Markdown(
            "Min-cost for 11 commodities, against HiGHS",
            "instance",
            "links",
            "gap 0.001 s",
            "gap 0.0001 s",
            "faster of HiGHS's methods",
            "its s",
            "ratio at 0.001",
            "at 0.0001",
            "command at 0.001 s");
    forEachIn(
        "pds",
        (name, problem) -> {
          double rough = Stopwatch.solve(problem, SHARP.withEpsilon(1e-3));
          double sharp = Stopwatch.solve(problem, SHARP);
          PeerRun peer = new CommandTables(instances, capSeconds).highs(problem);
          table.row(
              name,
              problem.network().links().size(),
              rough,
              sharp,
              peer.name(),
              peer.seconds(),
              peer.atLeast() + table.ratio(peer.seconds() / rough),
              peer.atLeast() + Markdown.figure(peer.seconds() / sharp) + "×",
              inTurn(
                      List.of(
                          command(
                              INSTALLED + " solve",
                              instances.arguments("pds/" + name),
                              "--objective min-cost --epsilon 1e-3")))
                  .get(0));
        });
    table.finish();
  }

  void meshes() {
    Markdown table =
        new Markdown(
            "Plans for meshes at gap 0.01, in which each circuit may fail",
            "instance",
            "scenarios",
            "s",
            "in sweeps",
            "proved gap",
            "circuits bought");
    Case mesh = instances.load("hard", "mesh200");
    Study study =
        Study.of(mesh.problem(Objective.UPGRADE, 1))
            .withFailures(Scenarios.circuits(mesh.network()));
    double sweep =
        Stopwatch.once(
            () ->
                FailureAnalysis.of(study, Rerouting.OPTIMAL, Options.defaults())
                    .sweep(study.failures()));
    Plan[] plan = new Plan[1];
    double seconds =
        Stopwatch.once(
            () -> plan[0] = Plan.cheapest(study, Catalog.asListed(), Options.defaults()));
    checkState(plan[0].verify(Options.defaults()).holds(), "the verifier rejects the plan");
    table.row(
        mesh.name(),
        study.size(),
        seconds,
        seconds / sweep,
        Markdown.percent(plan[0].claim().gap()),
        plan[0].purchases().size() + " of " + plan[0].circuits().size());
  }
}
