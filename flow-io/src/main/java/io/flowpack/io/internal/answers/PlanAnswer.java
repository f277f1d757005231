package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NEEDED_RATE;
import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.tables.Cell;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Outage;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * What to buy, and what no purchase cures.
 *
 * @param afterwards how each period fits the upgraded network, where a page has found that out
 */
public record PlanAnswer(Plan plan, List<PeriodResult> afterwards) implements Answer.Mapped {
  public PlanAnswer(Plan plan) {
    this(plan, List.of());
  }

  @Override
  public String claim() {
    return PlanPhrases.answer(plan)
        + PlanPhrases.setupCosts(plan).map(sentence -> " " + sentence).orElse("");
  }

  @Override
  public String proof() {
    return PlanPhrases.proof(plan);
  }

  @Override
  public List<String> remarks() {
    return PlanPhrases.findings(plan);
  }

  @Override
  public Map<String, String> premises() {
    return Map.of("Scenarios", PlanPhrases.scope(plan.study()));
  }

  @Override
  public List<ResultTable<?>> tables() {
    return afterwards.isEmpty()
        ? List.of(purchases(), outages())
        : List.of(purchases(), outages(), SeriesAnswer.table(afterwards, Set.of()));
  }

  public ResultTable<Purchase> purchases() {
    Study study = plan.study();
    Network network = study.network();
    Function<Purchase, Link> link = bought -> network.links().get(bought.links().get(0));
    return new ResultTable<>("purchases", network.rateUnit(), plan.purchases())
        .data("links", TEXT, Purchase::links)
        .data("name", TEXT, bought -> network.traits(bought.links().get(0)).name())
        .ends(network, bought -> link.apply(bought).source(), bought -> link.apply(bought).target())
        .shown("circuit", TEXT, bought -> PlanPhrases.circuit(network, bought))
        .column("capacity", "capacity", RATE, bought -> link.apply(bought).capacity())
        .column(
            "added",
            "add",
            NEEDED_RATE,
            bought -> new Cell(added(bought), bought.added(), bought.added()))
        .data("new_capacity", RATE, bought -> link.apply(bought).capacity() + bought.added())
        .data(
            "modules",
            TEXT,
            bought ->
                bought.modules().entrySet().stream()
                    .map(
                        module -> module.getValue() + " x " + Figures.exact(module.getKey().size()))
                    .collect(joining(" + ")))
        .column("cost", "cost", NUMBER, bought -> bought.cost() + plan.setupCost(bought))
        .data("failure", TEXT, bought -> bought.reason().map(reason -> reason.failure().name()))
        .data(
            "period",
            TEXT,
            bought -> bought.reason().map(reason -> study.periods().get(reason.period()).name()))
        .data("forced", TEXT, Purchase::forced)
        .shown("needed when", TEXT, bought -> PlanPhrases.reason(study, bought))
        .withRemarks(List.of(PlanPhrases.reasonKey(plan)))
        .inSummary("What to buy", 2 * FEW)
        .onPage("What to buy", "Choose a purchase to see the failure behind it.", this::mark);
  }

  private String added(Purchase bought) {
    Network network = plan.study().network();
    return bought.modules().isEmpty()
        ? Figures.rate(bought.added(), network.rateUnit(), RoundingMode.CEILING)
        : PlanPhrases.modules(network, bought);
  }

  private Mark mark(Purchase bought) {
    ImmutableIntArray failed =
        bought.reason().map(reason -> reason.failedLinks()).orElse(ImmutableIntArray.of());
    return Mark.of(
        "Add "
            + added(bought)
            + " to "
            + PlanPhrases.circuit(plan.study().network(), bought)
            + ". Needed when: "
            + PlanPhrases.reason(plan.study(), bought)
            + (failed.isEmpty() ? "." : " (dotted)."),
        bought.links(),
        failed);
  }

  public ResultTable<Outage> outages() {
    Study study = plan.study();
    return new ResultTable<>("outages", study.network().rateUnit(), plan.outages())
        .shown("failure", TEXT, outage -> study.name(outage.scenario()))
        .data("name", TEXT, outage -> outage.scenario().failure().name())
        .data("period", NUMBER, outage -> outage.scenario().period())
        .data("failed_links", TEXT, outage -> outage.scenario().failedLinks())
        .column("lost_demand", "cut off", RATE, Outage::lostDemand)
        .shown("demands", TEXT, outage -> FailurePhrases.outage(study.network(), outage))
        .inSummary("Failures that cut traffic off, which no capacity cures", FEW)
        .onPage(
            "Cut off",
            "These failures leave demands with no allowed path, which no capacity cures.",
            outage ->
                Mark.ofFailure(
                    study.name(outage.scenario())
                        + " (dotted) cuts off "
                        + FailurePhrases.outage(study.network(), outage)
                        + ".",
                    outage.scenario().failedLinks()));
  }

  @Override
  public Drawing draw(Options options) {
    Study upgraded = Study.of(plan.network(), plan.study().periods());
    boolean exists = plan.claim().status().hasRouting();
    boolean isSeries = upgraded.periods().size() > 1;
    List<PeriodResult> periods =
        exists && isSeries && upgraded.protection().isEmpty()
            ? periods(upgraded, options)
            : List.of();
    Problem busiest = Drawing.withMostDemand(upgraded);
    List<Purchase> purchases = plan.purchases();
    JsonObject layers =
        JsonObject.of(
                "markedNote",
                "Purple links get more capacity, and a wider band gets more. The colours are for"
                    + " the upgraded network with nothing failed"
                    + (isSeries ? ", in the period with most demand." : "."))
            .and(
                "marked",
                purchases.stream().flatMap(bought -> bought.links().asList().stream()).toList())
            .and(
                "markSizes",
                purchases.stream()
                    .flatMap(
                        bought ->
                            Collections.nCopies(bought.links().length(), bought.added()).stream())
                    .toList())
            .and(
                SeriesAnswer.chart(
                    "Peak utilization in each period, after the upgrade and with nothing failed",
                    periods));
    return new Drawing(
        new PlanAnswer(plan, periods),
        exists
            ? Drawing.routed(busiest, plan.history(), options)
            : Solution.builder(busiest).history(plan.history()).build(),
        layers,
        "");
  }

  /** Returns none unless there is time for all. */
  private static List<PeriodResult> periods(Study study, Options options) {
    try {
      FailureAnalysis analysis =
          FailureAnalysis.of(study, Rerouting.OPTIMAL, Drawing.forOneSolve(options));
      FailureSweep sweep = analysis.sweep(List.of());
      return sweep.isComplete() ? analysis.periods(sweep) : List.of();
    } catch (CancellationException stopped) {
      return List.of();
    }
  }
}
