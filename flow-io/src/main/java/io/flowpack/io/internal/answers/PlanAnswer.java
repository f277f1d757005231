package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.NEEDED_RATE;
import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Cell;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.PageTable;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Study;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What to buy, and what no purchase cures. */
public record PlanAnswer(Plan plan) implements Answer.Mapped {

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
    List<ResultTable<?>> tables = Lists.newArrayList(purchases());
    PartsTable.of(plan).ifPresent(tables::add);
    tables.add(outages());
    return tables;
  }

  public ResultTable<Purchase> purchases() {
    Study study = plan.study();
    Network network = study.network();
    String heading = Labels.heading(network, "circuit");
    Function<Purchase, Link> link = bought -> network.capacities().get(bought.links().get(0));
    return new ResultTable<>("purchases", network.rateUnit(), plan.purchases())
        .data(
            "links",
            TEXT,
            bought ->
                ImmutableIntArray.copyOf(
                    bought.links().stream().filter(e -> network.resource(e).isEmpty())))
        .resource(network, bought -> bought.links().get(0))
        .data("name", TEXT, bought -> network.traits(bought.links().get(0)).name())
        .ends(network, bought -> link.apply(bought).source(), bought -> link.apply(bought).target())
        .shown(heading, TEXT, bought -> PlanPhrases.circuit(network, bought))
        .column("capacity", "capacity", RATE, bought -> link.apply(bought).capacity())
        .column(
            "added",
            "add",
            NEEDED_RATE,
            bought -> new Cell(PlanPhrases.added(network, bought), bought.added(), bought.added()))
        .data("new_capacity", RATE, bought -> link.apply(bought).capacity() + bought.added())
        .data(
            "modules",
            TEXT,
            bought ->
                bought.modules().entrySet().stream()
                    .map(
                        module -> module.getValue() + " x " + Figures.exact(module.getKey().size()))
                    .collect(joining(" + ")))
        .column(
            "cost",
            "cost",
            NUMBER,
            bought -> Cell.ofMoney(bought.cost() + plan.setupCost(bought), network))
        .data("failure", TEXT, bought -> bought.reason().map(reason -> reason.failure().name()))
        .data(
            "period",
            TEXT,
            bought -> bought.reason().map(reason -> study.periods().get(reason.period()).name()))
        .data("forced", TEXT, Purchase::forced)
        .shown("needed when", TEXT, bought -> PlanPhrases.reason(study, bought))
        .withRemarks(List.of(PlanPhrases.reasonKey(plan)))
        .inSummary("What to buy", 2 * FEW)
        .withTotals(Map.of(heading, "Total", "cost", Figures.money(plan.claim().value(), network)))
        .onPage("What to buy", "", this::mark);
  }

  private Mark mark(Purchase bought) {
    Network network = plan.study().network();
    Mark mark =
        Mark.of(
            "Add "
                + PlanPhrases.added(network, bought)
                + " to "
                + PlanPhrases.circuit(network, bought)
                + ".",
            bought.links());
    return bought.reason().map(mark::in).orElse(mark);
  }

  public ResultTable<Outage> outages() {
    Study study = plan.study();
    ResultTable<Outage> table =
        new ResultTable<>("outages", study.network().rateUnit(), plan.outages())
            .shown("failure", TEXT, outage -> Labels.scenario(study, outage.scenario()))
            .data("name", TEXT, outage -> outage.scenario().failure().name())
            .data("period", NUMBER, outage -> outage.scenario().period())
            .data("failed_links", TEXT, outage -> outage.scenario().failedLinks())
            .failedMembers(study.failures(), outage -> outage.scenario().failure())
            .column("lost_demand", "cut off", RATE, Outage::lostDemand)
            .shown("demands", TEXT, outage -> FailurePhrases.outage(study.network(), outage))
            .inSummary("Failures that cut traffic off, which no capacity cures", FEW)
            .onPage(
                "Cut off",
                "These failures leave demands with no allowed path, which no capacity cures.",
                outage ->
                    Mark.ofCaption(
                            "That cuts off " + FailurePhrases.outage(study.network(), outage) + ".")
                        .in(outage.scenario()));
    return ClassTables.withLost(
        table, study, plan.rerouting(), Outage::scenario, Outage::lostDemand);
  }

  @Override
  public Drawing draw(Options options) {
    Map<Integer, Double> added = new LinkedHashMap<>();
    plan.purchases()
        .forEach(bought -> bought.links().forEach(link -> added.put(link, bought.added())));
    String routing =
        plan.study().protection().isPresent()
            ? "Backup paths"
            : EcmpPhrases.title(plan.rerouting());
    Drawing drawing =
        new Drawing("Capacity plan", routing, this, plan.network())
            .assuming("On sale", PlanPhrases.prices(plan))
            .marking("Purple circuits get more capacity, and a wider band gets more.", added)
            .converging(plan.history());
    if (!plan.purchases().isEmpty()) {
      drawing.withFootnotes(
          Stream.concat(Stream.of(proof()), PlanPhrases.comparison(plan).stream()).toList());
    }
    return plan.claim().status().hasRouting() ? withLoads(drawing, options) : drawing;
  }

  /** Shows the upgraded network, first in the period in which it is fullest. */
  private Drawing withLoads(Drawing drawing, Options options) {
    Study upgraded = plan.study().withNetwork(drawing.network).withFailures(List.of());
    ScenarioViews solved =
        ScenarioViews.of(
            upgraded,
            (upgraded.protection().isPresent() ? " with backup paths" : "")
                + (plan.purchases().isEmpty() ? "" : " after the upgrade"),
            ScenarioViews.atUsualGap(options));
    List<Contingency> intact =
        2 * upgraded.periods().size() > solved.room()
            ? List.of(ScenarioViews.busiest(upgraded))
            : Times.inOrder(
                IntStream.range(0, upgraded.size()).mapToObj(upgraded::get).toList(),
                scenario -> upgraded.periods().get(scenario.period()).name());
    List<View> periods = solved.of(intact, plan.rerouting());
    List<Double> peaks = periods.stream().map(view -> view.peak(drawing.network)).toList();
    boolean knowsAll = peaks.stream().noneMatch(peak -> peak.isNaN());
    View first = periods.get(knowsAll ? peaks.indexOf(Collections.max(peaks)) : 0);
    return drawing
        .showing(List.of(first))
        .tracing(solved.paths(first, plan.rerouting()))
        .showing(periods.stream().filter(view -> !view.equals(first)).toList())
        .showing(
            solved.of(
                PageTable.scenarios(tables()).stream()
                    .filter(scenario -> !intact.contains(scenario))
                    .toList(),
                plan.rerouting()))
        .charting(
            new Drawing.Chart(
                "Peak utilization after the upgrade, with nothing failed",
                knowsAll
                    ? Lists.transform(
                        intact, scenario -> upgraded.periods().get(scenario.period()).name())
                    : List.of(),
                Map.of(drawing.routing, peaks)));
  }
}
