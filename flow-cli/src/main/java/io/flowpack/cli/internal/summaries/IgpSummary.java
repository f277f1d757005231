package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.math.RoundingMode;
import java.util.List;

/** New weights and waypoints as a planner reads them at a glance. */
public final class IgpSummary {
  private static final int FULLEST_SHOWN = 5;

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
    tuning
        .schedule()
        .filter(schedule -> schedule.periods().size() > 1)
        .ifPresentOrElse(
            schedule -> printSchedule(terminal, tuning, schedule),
            () -> printWaypoints(terminal, tuning));
    printFullest(terminal, tuning);
  }

  private static void printWaypoints(Terminal terminal, IgpTuning tuning) {
    Network network = tuning.study().network();
    TextTable waypoints = new TextTable("demand", ">amount", "via");
    for (IgpTuning.Steering steering :
        Iterables.limit(IgpPhrases.largestSteered(tuning), TextTable.MOST_ROWS)) {
      waypoints.add(
          IgpPhrases.demand(network, steering),
          Figures.amount(steering.demand().amount()),
          IgpPhrases.via(network, steering.via()));
    }
    waypoints.printUnder(terminal, "Waypoints", tuning.steered().size());
  }

  private static void printSchedule(
      Terminal terminal, IgpTuning tuning, WaypointSchedule schedule) {
    Network network = tuning.study().network();
    List<Period> periods = tuning.study().periods();
    TextTable peaks = new TextTable("period", ">links down", ">peak", ">moves");
    for (int p = 0; p < Math.min(periods.size(), TextTable.MOST_ROWS); p++) {
      WaypointSchedule.InPeriod own = schedule.periods().get(p);
      peaks.add(
          periods.get(p).name(),
          Figures.amount(periods.get(p).linksDown().length()),
          Figures.percent(own.congestion()),
          p == 0 ? "-" : Figures.amount(own.moves()));
    }
    peaks.printUnder(terminal, "Periods", periods.size());

    List<WaypointSchedule.Change> all = schedule.changes();
    TextTable changes = new TextTable("from", "demand", "was via", "via");
    for (WaypointSchedule.Change change : Iterables.limit(all, TextTable.MOST_ROWS)) {
      changes.add(
          periods.get(change.period()).name(),
          IgpPhrases.demand(network, tuning.demands().get(change.demand())),
          IgpPhrases.via(network, change.from()),
          IgpPhrases.via(network, change.to()));
    }
    changes.printUnder(terminal, "Waypoints, in the order of the changes", all.size());
  }

  private static void printFullest(Terminal terminal, IgpTuning tuning) {
    Network network = tuning.study().network();
    List<Integer> links = IgpPhrases.fullestLinks(tuning, FULLEST_SHOWN);
    TextTable fullest = new TextTable("link", ">before", ">after");
    for (int e : links) {
      Link link = network.links().get(e);
      fullest.add(
          Labels.link(network, e),
          Figures.percent(link.utilization(tuning.links().get(e).loadBefore())),
          Figures.percent(link.utilization(tuning.links().get(e).load())));
    }
    fullest.printUnder(terminal, "Fullest links afterwards", links.size());
  }
}
