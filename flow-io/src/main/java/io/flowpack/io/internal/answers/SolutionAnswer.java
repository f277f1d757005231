package io.flowpack.io.internal.answers;

import static io.flowpack.io.internal.tables.Measure.RATE;
import static io.flowpack.io.internal.tables.Measure.SHARE;
import static io.flowpack.io.internal.tables.Measure.TEXT;
import static io.flowpack.io.internal.tables.ResultTable.FEW;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.Mark;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.BottleneckPhrases;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.internal.wording.ProtectionPhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.internal.wording.UpgradePhrases;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.Study;
import io.flowpack.planning.UpgradePlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One routing: how it compares with others, and what limits it or must be bought for it. */
public final class SolutionAnswer implements Answer.Mapped {
  /** The paths of one large flow are spelled out only for a file that needs them. */
  private static final int MOST_LINKS_FOR_ONE_DEMAND = 50_000;

  private static final int MOST_EXPLAINED_ON_PAGE = 200;

  private final Solution solution;
  private final Optional<Supplier<UpgradePlan>> inModules;
  private final double targetUtilization;
  private final Supplier<Optional<Ecmp>> ecmp = Suppliers.memoize(this::findEcmp);
  private final Supplier<Explanation> explanation;

  /** What takes further solves or searches to find out. */
  private record Explanation(List<String> sentences, Optional<ResultTable<?>> bottlenecks) {}

  /**
   * Takes the options under which it was solved. What cannot be explained by their deadline is left
   * out.
   *
   * @param inModules for the objective upgrade, what to buy in whole modules, if that was asked
   */
  public SolutionAnswer(
      Solution solution,
      Optional<Supplier<UpgradePlan>> inModules,
      double targetUtilization,
      Options options) {
    this(solution, inModules, targetUtilization, options, /* thorough= */ false);
  }

  private SolutionAnswer(
      Solution solution,
      Optional<Supplier<UpgradePlan>> inModules,
      double targetUtilization,
      Options options,
      boolean thorough) {
    this.solution = solution;
    this.inModules = inModules;
    this.targetUtilization = targetUtilization;
    explanation =
        Suppliers.memoize(() -> thorough ? explainFully(options) : explainQuickly(options));
  }

  @Override
  public String claim() {
    return SolutionPhrases.answer(solution);
  }

  @Override
  public String proof() {
    return SolutionPhrases.proof(solution);
  }

  @Override
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(ProtectionPhrases.of(solution));
    remarks.addAll(explanation.get().sentences());
    if (targetUtilization != 1 && upgrades().isPresent()) {
      remarks.add(
          "To fit means here that no link is above " + Figures.percent(targetUtilization) + ".");
    }
    return remarks;
  }

  @Override
  public List<ResultTable<?>> tables() {
    List<ResultTable<?>> tables = new ArrayList<>();
    upgrades().map(this::toBuy).ifPresent(tables::add);
    if (solution.problem().objective().sharesFairly()) {
      tables.add(SolutionTables.levels(solution));
    }
    explanation.get().bottlenecks().ifPresent(tables::add);
    Collections.addAll(
        tables,
        SolutionTables.links(solution),
        SolutionTables.demands(solution),
        SolutionTables.paths(solution));
    SolutionTables.resources(solution).ifPresent(tables::add);
    ClassTables.totals(solution).ifPresent(tables::add);
    ClassTables.loads(solution, targetUtilization * SolutionPhrases.toStatedDemands(solution))
        .ifPresent(tables::add);
    return tables;
  }

  @Override
  public Drawing draw(Options options) {
    SolutionAnswer thorough =
        new SolutionAnswer(solution, inModules, targetUtilization, options, /* thorough= */ true);
    Problem problem = solution.problem();
    Optional<UpgradePlan> bought = upgrades();
    Network network = bought.map(UpgradePlan::network).orElse(problem.network());
    Drawing drawing =
        new Drawing("Routing", SolutionPhrases.aim(problem), thorough, network)
            .converging(solution.history());
    if (!solution.status().hasRouting()) {
      return drawing;
    }
    bought.ifPresent(
        plan ->
            drawing.marking(
                "Purple links get more capacity, and a wider band gets more.",
                Maps.toMap(SolutionTables.upgrades(plan).rows, plan.added()::get)));
    // The problem's demands were divided by the target.
    Period stated = Period.of(problem).dividedBy(1 / targetUtilization);
    String qualifier = drawing.changes.isPresent() ? " after the upgrade" : "";
    if (inModules.isPresent() && problem.flow() == FlowKind.FRACTIONAL) {
      // The modules were chosen for other paths than those of the solution.
      Study upgraded =
          Study.of(network, List.of(stated)).withTargets(targetUtilization, targetUtilization);
      ScenarioViews solved =
          ScenarioViews.of(upgraded, qualifier, ScenarioViews.atUsualGap(options));
      List<View> views = solved.of(List.of(upgraded.get(0)), Rerouting.OPTIMAL);
      return drawing.showing(views).tracing(solved.paths(views.get(0), Rerouting.OPTIMAL));
    }
    double scale = targetUtilization * SolutionPhrases.toStatedDemands(solution);
    View found =
        View.intact(
            "The routing found" + qualifier,
            "As found",
            0,
            Optional.of(View.byLink(network, e -> scale * solution.loads().get(e))));
    return drawing
        .showing(List.of(found))
        .showing(
            thorough
                .ecmp
                .get()
                .map(today -> View.intact("ECMP", "ECMP", 0, Optional.of(today.loads())))
                .stream()
                .toList())
        .tracing(
            Optional.of(
                new Drawing.Paths(
                    found,
                    stated.demands(),
                    Routing.of(solution::paths, solution::backups),
                    scale,
                    Integer.MAX_VALUE)));
  }

  /** Returns what to buy, if the objective buys and there is a routing. */
  public Optional<UpgradePlan> upgrades() {
    return solution.problem().objective().buysCapacity() && solution.status().hasRouting()
        ? Optional.of(inModules.map(Supplier::get).orElseGet(() -> UpgradePlan.of(solution)))
        : Optional.empty();
  }

  private ResultTable<?> toBuy(UpgradePlan plan) {
    Network network = solution.problem().network();
    return SolutionTables.upgrades(plan)
        .inSummary(inModules.isPresent() ? "What to buy, in whole modules" : "What to buy", 2 * FEW)
        .onPage(
            "What to buy",
            "Capacity to add to each " + Labels.anyCapacity(network, "") + ".",
            e -> Mark.ofLink("Add to " + Labels.link(network, e) + ".", e))
        .withRemarks(inModules.isPresent() ? List.of(UpgradePhrases.modules(plan)) : List.of());
  }

  /** Whether levels or purchases say what binds, in place of bottlenecks. */
  private boolean hasOwnTable() {
    Objective objective = solution.problem().objective();
    return objective.sharesFairly() || (objective.buysCapacity() && solution.status().hasRouting());
  }

  private Explanation explainFully(Options options) {
    return new Explanation(
        comparisons(solution.status().hasRouting()),
        hasOwnTable()
            ? Optional.empty()
            : Optional.of(bottlenecks(Limitation.of(solution, options), MOST_EXPLAINED_ON_PAGE)));
  }

  /** The search for what binds seldom fills the cores, so the comparisons are made beside it. */
  private Explanation explainQuickly(Options options) {
    Problem problem = solution.problem();
    boolean withStretch =
        solution.status().hasRouting()
            && !solution.stoppedEarly()
            && problem.demands().size()
                > (problem.network().capacities().size() > MOST_LINKS_FOR_ONE_DEMAND ? 1 : 0);
    BackgroundTask<List<String>> comparing =
        new BackgroundTask<>(options.deadline(), () -> comparisons(withStretch));
    if (hasOwnTable()) {
      return new Explanation(comparing.await().orElse(List.of()), Optional.empty());
    }
    BackgroundTask<ResultTable<?>> searching =
        new BackgroundTask<>(
            options.deadline(), () -> bottlenecks(Limitation.quickly(solution, options), FEW));
    List<String> sentences = new ArrayList<>(comparing.await().orElse(List.of()));
    Optional<ResultTable<?>> bottlenecks = searching.await();
    if (bottlenecks.isEmpty()) {
      sentences.add("There was no time left to find the links that bind.");
    }
    return new Explanation(sentences, bottlenecks);
  }

  private List<String> comparisons(boolean withStretch) {
    List<String> sentences = new ArrayList<>();
    if (withStretch) {
      sentences.add(SolutionPhrases.stretch(Stretch.of(solution), solution));
    }
    ecmp.get().ifPresent(found -> sentences.add(EcmpPhrases.ecmp(found, solution)));
    return sentences;
  }

  private Optional<Ecmp> findEcmp() {
    return Optional.of(solution)
        .filter(EcmpPhrases::comparesWithEcmp)
        .map(Solution::problem)
        .map(problem -> Ecmp.of(problem.network(), Period.of(problem)));
  }

  /**
   * Names the demands across only the first few links, as each fifty take a pass over all paths.
   */
  private ResultTable<?> bottlenecks(Limitation limitation, int explained) {
    Network network = solution.problem().network();
    Map<Integer, ImmutableMap<Integer, Double>> crossing =
        Bottlenecks.of(limitation.solution())
            .crossingFlows(limitation.links().stream().limit(explained).toList());
    double scale =
        solution.status().hasRouting() ? SolutionPhrases.toStatedDemands(solution) : Double.NaN;
    boolean allLinks = limitation.links().stream().allMatch(e -> network.resource(e).isEmpty());
    return new ResultTable<>("bottlenecks", network.rateUnit(), limitation.links())
        .link(network, e -> e)
        .column("capacity", "capacity", RATE, e -> network.capacities().get(e).capacity())
        .column("utilization", "use", SHARE, e -> scale * solution.utilization(e))
        .shown(
            "demands across it",
            TEXT,
            e ->
                crossing.containsKey(e)
                    ? BottleneckPhrases.largestDemands(solution.problem(), crossing.get(e), 1)
                    : "")
        .withRemarks(limitation.remarks())
        .inSummary(allLinks ? "Links that bind" : "What binds", FEW)
        .onPage(
            "Bottlenecks",
            "",
            e ->
                Mark.ofLink(
                    Labels.link(network, e)
                        + (allLinks ? " is one of the links that bind." : " binds."),
                    e));
  }
}
