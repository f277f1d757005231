package io.flowpack.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.internal.text.Figures;
import io.flowpack.io.internal.text.Phrases;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottleneck;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A solution as a planner reads it at a glance. */
record SolutionSummary(Terminal terminal, Solution solution) {
  void printAnswer(double seconds, List<String> notices) {
    terminal.print("");
    terminal.print(Phrases.answer(solution));
    terminal.print(
        Phrases.proof(solution)
            + " That took "
            + Figures.amount(seconds, 2, RoundingMode.HALF_EVEN)
            + " s.");
    notices.forEach(notice -> terminal.print("Note: " + notice + "."));
    if (Phrases.comparesWithEcmp(solution)) {
      terminal.print(Phrases.ecmp(Ecmp.of(network(), solution.problem().demands()), solution));
    }
  }

  void printBottlenecks() {
    Bottlenecks bottlenecks = Bottlenecks.of(solution);
    List<Bottleneck> shown = bottlenecks.ranked().stream().limit(TextTable.MOST_ROWS).toList();
    if (shown.isEmpty()) {
      return;
    }
    Map<Integer, ImmutableMap<Integer, Double>> crossing =
        bottlenecks.crossingFlows(Lists.transform(shown, Bottleneck::link));
    TextTable table = new TextTable("link", ">capacity", ">use", ">price", "demands across it");
    for (Bottleneck bottleneck : shown) {
      int link = bottleneck.link();
      table.add(
          Phrases.link(network(), link),
          Figures.amount(network().links().get(link).capacity()),
          solution.status().hasRouting()
              ? Figures.percent(Phrases.toStatedDemands(solution) * solution.utilization(link))
              : "",
          Figures.amount(bottleneck.price(), 3, RoundingMode.HALF_EVEN),
          Phrases.largestDemands(solution.problem(), requireNonNull(crossing.get(link)), 1));
    }
    terminal.print("");
    terminal.print("Links that bind");
    table.print(terminal, bottlenecks.ranked().size());
    bottlenecks.cut().ifPresent(cut -> terminal.print(Phrases.cut(network(), cut)));
    terminal.print(Phrases.price(solution));
  }

  void printUpgrades(UpgradePlan plan, boolean inModules, double targetUtilization) {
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
          Phrases.link(network(), e),
          Figures.amount(link.capacity()),
          Figures.amount(added.get(e), 4, RoundingMode.CEILING),
          Figures.amount(added.get(e) * link.upgradeCost()));
    }
    terminal.print("");
    terminal.print(inModules ? "What to buy, in whole modules" : "What to buy");
    table.print(terminal, upgraded.size());
    if (inModules) {
      terminal.print(Phrases.modules(plan));
    }
  }

  private Network network() {
    return solution.problem().network();
  }
}
