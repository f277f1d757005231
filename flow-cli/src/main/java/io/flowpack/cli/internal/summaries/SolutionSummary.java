package io.flowpack.cli.internal.summaries;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Options;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.BottleneckPhrases;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.FairPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.internal.wording.UpgradePhrases;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A solution as a planner reads it at a glance. */
public record SolutionSummary(Terminal terminal, Solution solution) {
  /** The paths of one large flow are spelled out only for a file that needs them. */
  private static final int MOST_LINKS_FOR_ONE_DEMAND = 50_000;

  public void printLevels(Options options) {
    print(new SummaryPart<>(options, this::comparisons));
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

  public void printAnswer(double seconds, List<String> notices) {
    terminal.print("");
    terminal.print(SolutionPhrases.answer(solution));
    terminal.print(
        SolutionPhrases.proof(solution)
            + " That took "
            + Figures.amount(seconds, 2, RoundingMode.HALF_EVEN)
            + " s.");
    notices.forEach(notice -> terminal.print("Note: " + notice + "."));
  }

  /** Returns the sentences that set the paths beside the shortest ones, and beside ECMP. */
  private List<String> comparisons() {
    List<String> sentences = new ArrayList<>();
    if (solution.status().hasRouting()
        && !solution.stoppedEarly()
        && solution.problem().demands().size()
            > (network().links().size() > MOST_LINKS_FOR_ONE_DEMAND ? 1 : 0)) {
      sentences.add(SolutionPhrases.stretch(Stretch.of(solution)));
    }
    if (EcmpPhrases.comparesWithEcmp(solution)) {
      sentences.add(EcmpPhrases.ecmp(Ecmp.of(network(), solution.problem().demands()), solution));
    }
    return sentences;
  }

  /** The search for what binds seldom fills the cores, so the comparisons are made beside it. */
  public void printLimits(Options options) {
    SummaryPart<List<String>> comparisons = new SummaryPart<>(options, this::comparisons);
    SummaryPart<Binding> binding =
        new SummaryPart<>(options, () -> binding(Limitation.of(solution, options)));
    print(comparisons);
    binding
        .await()
        .ifPresentOrElse(
            this::print,
            () -> terminal.print("There was no time left to find the links that bind."));
  }

  private void print(SummaryPart<List<String>> sentences) {
    sentences.await().orElse(List.of()).forEach(terminal::print);
  }

  private void print(Binding binding) {
    Limitation limitation = binding.limitation();
    if (!limitation.links().isEmpty()) {
      terminal.print("");
      terminal.print("Links that bind");
      binding.table().print(terminal, limitation.links().size());
      limitation.remarks().forEach(terminal::print);
    }
  }

  private record Binding(Limitation limitation, TextTable table) {}

  private Binding binding(Limitation limitation) {
    List<Integer> shown = limitation.links().stream().limit(TextTable.MOST_ROWS).toList();
    Solution sharpest = limitation.solution();
    Map<Integer, ImmutableMap<Integer, Double>> crossing =
        Bottlenecks.of(sharpest).crossingFlows(shown);
    TextTable table = new TextTable("link", ">capacity", ">use", "demands across it");
    for (int link : shown) {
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
    return new Binding(limitation, table);
  }

  public void printUpgrades(
      UpgradePlan plan, boolean inModules, double targetUtilization, Options options) {
    print(new SummaryPart<>(options, this::comparisons));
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
    terminal.print(inModules ? "What to buy, in whole modules" : "What to buy");
    table.print(terminal, upgraded.size());
    if (inModules) {
      terminal.print(UpgradePhrases.modules(plan));
    }
  }

  private Network network() {
    return solution.problem().network();
  }
}
