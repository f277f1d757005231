package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import java.math.RoundingMode;

/** New weights and waypoints as a planner reads them at a glance. */
public final class IgpSummary {
  private IgpSummary() {}

  public static void print(Terminal terminal, IgpTuning tuning, double seconds) {
    Network network = tuning.study().network();
    if (tuning.study().size() > 1) {
      InputSummary.field(terminal, "Scenarios", PlanPhrases.scope(tuning.study()));
    }
    terminal.print("");
    terminal.print(IgpPhrases.answer(tuning));
    terminal.print(
        IgpPhrases.changes(tuning)
            + " That took "
            + Figures.amount(seconds, 2, RoundingMode.HALF_EVEN)
            + " s.");
    TextTable weights = new TextTable("link", ">from", ">to", ">before", ">after");
    for (int e : Iterables.limit(tuning.changedLinks().asList(), TextTable.MOST_ROWS)) {
      IgpTuning.LinkSetting link = tuning.links().get(e);
      weights.add(
          Labels.link(network, e),
          Figures.amount(link.startWeight()),
          Figures.amount(link.weight()),
          Figures.percent(network.links().get(e).utilization(link.loadBefore())),
          Figures.percent(network.links().get(e).utilization(link.load())));
    }
    weights.printUnder(terminal, "New weights", tuning.changedLinks().length());
    TextTable waypoints = new TextTable("demand", ">amount", "via");
    for (IgpTuning.Steering steering :
        Iterables.limit(IgpPhrases.largestSteered(tuning), TextTable.MOST_ROWS)) {
      waypoints.add(
          IgpPhrases.demand(network, steering),
          Figures.amount(steering.demand().amount()),
          IgpPhrases.via(network, steering));
    }
    waypoints.printUnder(terminal, "Waypoints", tuning.steered().size());
  }
}
