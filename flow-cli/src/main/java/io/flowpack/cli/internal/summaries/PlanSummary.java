package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Study;
import java.math.RoundingMode;
import java.util.List;

/** A plan as a planner reads it at a glance. */
public final class PlanSummary {
  private PlanSummary() {}

  public static void print(Terminal terminal, Plan plan, double seconds) {
    Study study = plan.study();
    Network network = study.network();
    InputSummary.field(terminal, "Scenarios", PlanPhrases.scope(study));
    terminal.print("");
    terminal.print(PlanPhrases.answer(plan));
    PlanPhrases.setupCosts(plan).ifPresent(terminal::print);
    terminal.print(
        PlanPhrases.proof(plan)
            + " That took "
            + Figures.amount(seconds, 2, RoundingMode.HALF_EVEN)
            + " s.");
    PlanPhrases.findings(plan).forEach(terminal::print);
    List<Purchase> purchases = plan.purchases();
    TextTable table = new TextTable("circuit", ">capacity", ">add", ">cost", "needed when");
    for (Purchase purchase : Iterables.limit(purchases, 2 * TextTable.MOST_ROWS)) {
      table.add(
          PlanPhrases.circuit(network, purchase),
          Figures.amount(network.links().get(purchase.links().get(0)).capacity()),
          purchase.modules().isEmpty()
              ? Figures.amount(purchase.added(), 4, RoundingMode.CEILING)
              : PlanPhrases.modules(purchase),
          Figures.amount(purchase.cost() + plan.setupCost(purchase)),
          PlanPhrases.reason(study, purchase));
    }
    table.printUnder(terminal, "What to buy", purchases.size());
    if (!purchases.isEmpty()) {
      terminal.print(PlanPhrases.reasonKey(plan));
    }
    TextTable outages = new TextTable("failure", ">cut off", "demands");
    for (Outage outage : Iterables.limit(plan.outages(), TextTable.MOST_ROWS)) {
      outages.add(
          study.name(outage.scenario()),
          Figures.amount(outage.lostDemand()),
          FailurePhrases.outage(network, outage));
    }
    outages.printUnder(
        terminal, "Failures that cut traffic off, which no capacity cures", plan.outages().size());
  }
}
