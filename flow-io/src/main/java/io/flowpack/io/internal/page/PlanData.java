package io.flowpack.io.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.Outage;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.util.List;

/**
 * The part of a page's data that is about a plan.
 *
 * @param periods how each period fits the upgraded network; none if the demands are no series
 */
public record PlanData(Plan plan, List<PeriodResult> periods) implements JsonOutput.Members {
  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    Study study = plan.study();
    Network network = study.network();
    json.writeStringField("answer", PlanPhrases.answer(plan));
    json.writeStringField(
        "remarks",
        PlanPhrases.setupCosts(plan).map(sentence -> sentence + " ").orElse("")
            + PlanPhrases.proof(plan)
            + " "
            + String.join(" ", PlanPhrases.findings(plan))
            + " Scenarios: "
            + PlanPhrases.scope(study)
            + ".");
    PageTable purchases =
        new PageTable(
            "What to buy",
            "Choose a purchase to see the failure behind it. " + PlanPhrases.reasonKey(plan),
            "Circuit",
            "#Capacity",
            "#Add",
            "#Cost",
            "Needed when");
    for (Purchase purchase : plan.purchases()) {
      String circuit = PlanPhrases.circuit(network, purchase);
      ImmutableIntArray failed =
          purchase
              .reason()
              .map(reason -> reason.failure().failedLinks())
              .orElse(ImmutableIntArray.of());
      purchases.add(
          "Add "
              + Figures.amount(purchase.added())
              + (purchase.modules().isEmpty() ? "" : " (" + PlanPhrases.modules(purchase) + ")")
              + " to "
              + circuit
              + ". Needed when: "
              + PlanPhrases.reason(study, purchase)
              + (failed.isEmpty() ? "." : " (dotted)."),
          purchase.links(),
          failed,
          circuit,
          network.links().get(purchase.links().get(0)).capacity(),
          purchase.added(),
          purchase.cost() + plan.setupCost(purchase),
          PlanPhrases.reason(study, purchase));
    }
    PageTable outages =
        new PageTable(
            "Cut off",
            "These failures leave demands with no allowed path, which no capacity cures.",
            "Failure",
            "#Cut off",
            "Demands");
    for (Outage outage : plan.outages()) {
      String demands = FailurePhrases.outage(network, outage);
      outages.add(
          study.name(outage.scenario()) + " (dotted) cuts off " + demands + ".",
          ImmutableIntArray.of(),
          outage.scenario().failure().failedLinks(),
          study.name(outage.scenario()),
          outage.lostDemand(),
          demands);
    }
    PageTable.writeAll(json, purchases, outages, SeriesData.table(periods));
    json.writeStringField(
        "markedNote",
        "Purple links get more capacity, and a wider band gets more. The colours are for the"
            + " upgraded network with nothing failed"
            + (study.periods().size() > 1 ? ", in the period with most demand." : "."));
    JsonOutput.writeIndices(
        json,
        "marked",
        ImmutableIntArray.copyOf(
            plan.purchases().stream().flatMapToInt(purchase -> purchase.links().stream())));
    JsonOutput.writeAmounts(
        json,
        "markSizes",
        ImmutableDoubleArray.copyOf(
            plan.purchases().stream()
                .flatMapToDouble(
                    purchase -> purchase.links().stream().mapToDouble(e -> purchase.added()))));
    SeriesData.writeChart(
        json,
        "Peak utilization in each period, after the upgrade and with nothing failed",
        periods);
  }
}
