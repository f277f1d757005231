package io.flowpack.cli.internal.summaries;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.BackgroundTask;
import io.flowpack.io.internal.questions.SolveResult;
import io.flowpack.io.internal.wording.BottleneckPhrases;
import io.flowpack.io.internal.wording.FairPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.ProtectionPhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.internal.wording.UpgradePhrases;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A solution as a planner reads it at a glance. */
public final class SolutionSummary {
  private final Terminal terminal;
  private final SolveResult result;
  private final Solution solution;

  public SolutionSummary(Terminal terminal, SolveResult result) {
    this.terminal = terminal;
    this.result = result;
    solution = result.solution;
  }

  public void print(double seconds, List<String> notices, double targetUtilization) {
    printAnswer(seconds, notices);
    Optional<UpgradePlan> upgrades = result.upgrades();
    if (upgrades.isPresent()) {
      printUpgrades(upgrades.get(), targetUtilization);
    } else if (solution.problem().objective().sharesFairly()) {
      printLevels();
    } else {
      printLimits();
    }
  }

  private void printLevels() {
    print(result.comparisons());
    TextTable table = new TextTable(">share", ">demands", "such as", "held back by");
    for (FairLevel level : Iterables.limit(solution.levels(), TextTable.MOST_ROWS)) {
      table.add(
          Figures.percent(level.bound()),
          Figures.amount(level.demands().length()),
          Labels.demand(solution.problem(), level.demands().get(0)),
          FairPhrases.links(network(), level));
    }
    table.printUnder(terminal, "Levels", solution.levels().size());
  }

  private void printAnswer(double seconds, List<String> notices) {
    terminal.print("");
    terminal.print(SolutionPhrases.answer(solution));
    terminal.print(
        SolutionPhrases.proof(solution)
            + " That took "
            + Figures.amount(seconds, 2, RoundingMode.HALF_EVEN)
            + " s.");
    ProtectionPhrases.of(solution).forEach(terminal::print);
    notices.forEach(notice -> terminal.print("Note: " + notice + "."));
  }

  /** The search for what binds seldom fills the cores, so the comparisons are made beside it. */
  private void printLimits() {
    BackgroundTask<List<String>> comparisons = result.comparisons();
    BackgroundTask<SolveResult.Binding> binding = result.binding(TextTable.MOST_ROWS);
    print(comparisons);
    binding
        .await()
        .ifPresentOrElse(
            this::print,
            () -> terminal.print("There was no time left to find the links that bind."));
  }

  private void print(BackgroundTask<List<String>> sentences) {
    sentences.await().orElse(List.of()).forEach(terminal::print);
  }

  private void print(SolveResult.Binding binding) {
    Limitation limitation = binding.limitation();
    if (!limitation.links().isEmpty()) {
      terminal.print("");
      terminal.print("Links that bind");
      table(binding.crossing()).print(terminal, limitation.links().size());
      limitation.remarks().forEach(terminal::print);
    }
  }

  private TextTable table(Map<Integer, ImmutableMap<Integer, Double>> crossing) {
    TextTable table = new TextTable("link", ">capacity", ">use", "demands across it");
    for (int link : crossing.keySet()) {
      table.add(
          Labels.link(network(), link),
          Figures.amount(network().links().get(link).capacity()),
          solution.status().hasRouting()
              ? Figures.percent(
                  SolutionPhrases.toStatedDemands(solution) * solution.utilization(link))
              : "",
          BottleneckPhrases.largestDemands(
              solution.problem(), requireNonNull(crossing.get(link)), 1));
    }
    return table;
  }

  private void printUpgrades(UpgradePlan plan, double targetUtilization) {
    print(result.comparisons());
    if (targetUtilization != 1) {
      terminal.print(
          "To fit means here that no link is above " + Figures.percent(targetUtilization) + ".");
    }
    ImmutableDoubleArray added = plan.added();
    List<Integer> upgraded =
        IntStream.range(0, added.length())
            .filter(link -> added.get(link) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(link -> -added.get(link)))
            .toList();
    if (upgraded.isEmpty()) {
      return;
    }
    TextTable table = new TextTable("link", ">capacity", ">add", ">cost");
    for (int e : Iterables.limit(upgraded, 2 * TextTable.MOST_ROWS)) {
      Link link = network().links().get(e);
      table.add(
          Labels.link(network(), e),
          Figures.amount(link.capacity()),
          Figures.amount(added.get(e), 4, RoundingMode.CEILING),
          Figures.amount(added.get(e) * link.upgradeCost()));
    }
    terminal.print("");
    terminal.print(result.inModules ? "What to buy, in whole modules" : "What to buy");
    table.print(terminal, upgraded.size());
    if (result.inModules) {
      terminal.print(UpgradePhrases.modules(plan));
    }
  }

  private Network network() {
    return solution.problem().network();
  }
}
