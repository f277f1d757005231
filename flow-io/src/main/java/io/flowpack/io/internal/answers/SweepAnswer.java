package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.LEAST_SHARE;
import static io.flowpack.io.internal.tables.Measure.NUMBER;
import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Cell;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What each failure does, and how full each link gets. */
public record SweepAnswer(FailureSweep sweep, List<String> remarks) implements Answer.Mapped {
  /** One scenario with its figures. */
  public record Row(Contingency scenario, ScenarioResult result) {}

  @Override
  public String claim() {
    return FailurePhrases.answer(sweep);
  }

  @Override
  public String proof() {
    return FailurePhrases.proof(sweep);
  }

  @Override
  public List<ResultTable<?>> tables() {
    List<ResultTable<?>> tables = Lists.newArrayList(scenarios(), links());
    resources().ifPresent(tables::add);
    return tables;
  }

  public Optional<ResultTable<Integer>> resources() {
    return ResultTable.resources(sweep.study().network(), links());
  }

  /**
   * Returns the scenarios, worst first. In a series, each period's intact network is among them.
   */
  public ResultTable<Row> scenarios() {
    Study study = sweep.study();
    return scenarios(
            "scenarios", study, sweep.byScenario(), ScenarioResult.worstFirst(), sweep.rerouting())
        .shownInSummary(
            "demands cut off", row -> row.result().lostDemand() > 0 ? cutOff(row.scenario()) : "")
        .inSummary("Worst scenarios", SweepAnswer::worstOfBothKinds)
        .onPage("Failures", "The peak is for the demand that still has a path.", this::mark)
        .withFullestLink();
  }

  static ResultTable<Row> scenarios(
      String name,
      Study study,
      Map<Integer, ScenarioResult> results,
      Comparator<ScenarioResult> order,
      Rerouting rerouting) {
    List<Row> rows =
        results.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(order))
            .map(each -> new Row(study.get(each.getKey()), each.getValue()))
            .toList();
    ResultTable<Row> table =
        new ResultTable<>(name, study.network().rateUnit(), rows)
            .shown("scenario", TEXT, row -> Labels.scenario(study, row.scenario()))
            .shown("cut off", RATE, row -> row.result().lostDemand())
            .data("name", TEXT, row -> row.scenario().failure().name())
            .data(
                "failed_links",
                TEXT,
                row ->
                    ImmutableIntArray.copyOf(
                        row.scenario().failedLinks().stream()
                            .filter(e -> study.network().resource(e).isEmpty())));
    table
        .failedMembers(study.failures(), row -> row.scenario().failure())
        .column("congestion", "peak", SHARE, row -> row.result().congestion());
    if (study.hasFastReroute()) {
      FastReroutePeaks peaks = new FastReroutePeaks(study);
      table
          .column(
              "fast_reroute_congestion",
              "just after",
              SHARE,
              row -> peaks.justAfter(row.scenario()))
          .column(
              "converged_congestion", "converged", SHARE, row -> peaks.converged(row.scenario()));
    }
    table
        .column(
            "bound",
            rerouting == Rerouting.ECMP ? "rerouted, at least" : "at least",
            LEAST_SHARE,
            row -> row.result().bound())
        .data("lost_demand", RATE, row -> row.result().lostDemand());
    return withPeriod(
        ClassTables.withLost(
            table, study, rerouting, Row::scenario, row -> row.result().lostDemand()),
        "period",
        study,
        row -> Optional.of(row.scenario()));
  }

  private static <R> ResultTable<R> withPeriod(
      ResultTable<R> table, String key, Study study, Function<R, Optional<Contingency>> scenario) {
    return study.periods().size() == 1
        ? table
        : table
            .data(key, NUMBER, row -> scenario.apply(row).map(Contingency::period))
            .data(
                key + "_name",
                TEXT,
                row ->
                    scenario.apply(row).map(found -> study.periods().get(found.period()).name()));
  }

  /**
   * The ranking puts all that cut traffic off first, which must not crowd out the highest peaks.
   */
  private static List<Row> worstOfBothKinds(List<Row> ranked) {
    Set<Row> shown =
        new HashSet<>(
            ranked.stream()
                .collect(
                    Comparators.greatest(
                        FEW / 2, Comparator.comparingDouble(row -> row.result().congestion()))));
    for (int i = 0; i < ranked.size() && shown.size() < FEW; i++) {
      shown.add(ranked.get(i));
    }
    return ranked.stream().filter(shown::contains).limit(FEW).toList();
  }

  private String cutOff(Contingency scenario) {
    Network network = sweep.study().network();
    return Outage.of(
            Study.of(network, List.of(sweep.study().periods().get(scenario.period()))),
            scenario.failure(),
            sweep.rerouting())
        .map(outage -> FailurePhrases.outage(network, outage))
        .orElse("");
  }

  private Mark mark(Row row) {
    double lost = row.result().lostDemand();
    return Mark.ofCaption(
            (lost > 0 ? Figures.rate(lost, sweep.study().network()) : "No demand") + " is cut off.")
        .in(row.scenario());
  }

  /**
   * Returns the scenario that loads a link most, unless none loads it more than the intact network
   * does.
   */
  public Optional<Contingency> fullestIn(int link) {
    return sweep.fullestIn(link).stream().mapToObj(sweep.study()::get).findAny();
  }

  private String whenFullest(int link) {
    return fullestIn(link)
        .map(scenario -> Labels.scenario(sweep.study(), scenario))
        .orElse("intact");
  }

  public ResultTable<Integer> links() {
    Network network = sweep.study().network();
    Contingency intact = fullestIntact();
    ResultTable<Integer> table =
        ResultTable.ofCapacities(network)
            .shown("intact", SHARE, e -> sweep.isSeries() ? Double.NaN : sweep.intactUtilization(e))
            .column("worst_utilization", "worst", SHARE, sweep::worstUtilization)
            .shown("when", TEXT, this::whenFullest)
            .data(
                "worst_scenario",
                TEXT,
                e ->
                    fullestIn(e)
                        .map(Contingency::failure)
                        .filter(failure -> !failure.equals(Study.INTACT))
                        .<Object>map(Scenario::name)
                        .orElse(Cell.EMPTY))
            .highestFirst(sweep::worstUtilization)
            .inSummary("Fullest " + Labels.anyCapacity(network, "s"), FEW)
            .onPage(
                "Each " + Labels.anyCapacity(network, "") + " at its worst",
                "",
                e -> Mark.ofLink("", e).in(fullestIn(e).orElse(intact)));
    return withPeriod(table, "worst_period", sweep.study(), this::fullestIn);
  }

  /** Returns the intact network in the period in which it peaks highest. */
  private Contingency fullestIntact() {
    return sweep.byScenario().entrySet().stream()
        .filter(each -> sweep.isSeries() && each.getValue().scenario().isIntact())
        .max(Comparator.comparingDouble(each -> each.getValue().congestion()))
        .map(each -> sweep.study().get(each.getKey()))
        .orElse(new Contingency(0, Study.INTACT));
  }

  @Override
  public Drawing draw(Options options) {
    Network network = sweep.study().network();
    String routing = EcmpPhrases.title(sweep.rerouting());
    View worst =
        new View(
            routing
                + ", each link in its own worst scenario"
                + (sweep.isComplete() ? "" : " so far"),
            "",
            Optional.empty(),
            ImmutableIntArray.of(),
            Optional.of(
                View.byLink(
                    network,
                    e -> sweep.worstUtilization(e) * network.capacities().get(e).capacity())));
    ScenarioViews solved = ScenarioViews.of(sweep, options);
    List<View> views = solved.of(fullestIntact(), tables(), sweep.rerouting());
    return new Drawing("Failure analysis", routing, this, network)
        .assuming("Scenarios", PlanPhrases.scope(sweep.study()))
        .showing(List.of(worst))
        .showing(views)
        .tracing(solved.paths(views.get(0), sweep.rerouting()));
  }
}
