package io.flowpack.cli.internal.summaries;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.model.Status;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Study;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;

/** A plan as a planner reads it at a glance. */
public final class PlanSummary {
  private PlanSummary() {}

  public static void print(Terminal terminal, Plan plan, double seconds) {
    Study study = plan.study();
    Network network = study.network();
    InputSummary.field(terminal, "Scenarios", PlanPhrases.scope(study));
    terminal.print("");
    terminal.print(PlanPhrases.answer(plan));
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
          Figures.amount(purchase.cost()),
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

  /**
   * Prints what a check has proved, with the verifier's own figures in place of the stated ones.
   */
  public static void printProved(Terminal terminal, Plan stated, Verdict verdict) {
    Status status = stated.claim().status();
    Plan plan =
        Plan.stated(
            stated.study(),
            stated.catalog(),
            stated.rerouting(),
            new Plan.Claim(
                status,
                stated.claim().epsilon(),
                verdict.value(),
                verdict.bound(),
                OptionalDouble.empty(),
                false),
            stated.circuits(),
            stated.proof());
    terminal.print(
        (status.hasRouting()
                ? "The plan holds for the demands that keep a path in"
                : "The file has no plan, and its proof holds for")
            + " these scenarios: "
            + PlanPhrases.scope(plan.study())
            + ".");
    if (!plan.catalog().modules().isEmpty()) {
      terminal.print(
          "Its modules and their prices: "
              + plan.catalog().modules().stream()
                  .map(
                      module ->
                          Figures.amount(module.size()) + " at " + Figures.amount(module.price()))
                  .collect(joining(", "))
              + ".");
    }
    terminal.print(PlanPhrases.answer(plan));
    terminal.print(PlanPhrases.proof(plan));
  }
}
