package io.flowpack.io.internal.answers;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.Options;
import io.flowpack.io.internal.tables.PageTable;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Finds the loads of a study's scenarios for a page, while there is time and the page has room. */
final class ScenarioViews {
  private static final int MOST_VIEWS = 500;

  /** Over all views, which is about 3 MB of the page. */
  private static final int MOST_LOADS = 400_000;

  /** ECMP may split a demand over more paths than any page holds. */
  private static final int MOST_ECMP_PATHS = 16;

  private final Study study;
  private final String qualifier;
  private final Options options;
  private final Optional<FailureAnalysis> analysis;
  private int room;

  /** Takes what follows the routing in the name of a view, such as " after the upgrade". */
  private ScenarioViews(
      Study study, String qualifier, Options options, Supplier<FailureAnalysis> start) {
    this.study = study;
    this.qualifier = qualifier;
    this.options = options;
    analysis = unlessStopped(start);
    room = roomFor(study.network());
  }

  /** Returns how many views of a network can have their loads in one page. */
  static int roomFor(Network network) {
    return Ints.constrainToRange(MOST_LOADS / network.capacities().size(), 4, MOST_VIEWS);
  }

  static ScenarioViews of(Study study, String qualifier, Options options) {
    Options silent = silent(options);
    return new ScenarioViews(
        study,
        qualifier,
        silent,
        () -> FailureAnalysis.withAnyBackups(study, Rerouting.OPTIMAL, silent));
  }

  static ScenarioViews of(FailureSweep sweep, Options options) {
    Options silent = silent(options);
    return new ScenarioViews(sweep.study(), "", silent, () -> FailureAnalysis.from(sweep, silent));
  }

  /** Keeps the gap and the seed, so that a peak comes out as it did in the answer. */
  private static Options silent(Options options) {
    return Options.defaults()
        .withThreads(options.threads())
        .withSeed(options.seed())
        .withEpsilon(options.epsilon())
        .withDeadline(options.deadline());
  }

  /** For an answer whose own gap is not that of a peak. */
  static Options atUsualGap(Options options) {
    return options.withEpsilon(Options.defaults().epsilon());
  }

  private static <T> Optional<T> unlessStopped(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (CancellationException stopped) {
      return Optional.empty();
    }
  }

  /** Returns the intact network in the period with most demand. */
  static Contingency busiest(Study study) {
    return new Contingency(
        study.periods().indexOf(SolutionPhrases.busiest(study.periods())), Study.INTACT);
  }

  /** Returns how many more views can have their loads. */
  int room() {
    return room;
  }

  /** Returns a view of each scenario. The first ones get their loads. */
  List<View> of(List<Contingency> scenarios, Rerouting routing) {
    List<Contingency> solved = scenarios.subList(0, Math.min(room, scenarios.size()));
    Map<Contingency, ImmutableDoubleArray> loads =
        analysis.map(ready -> ready.loads(solved, routing, options)).orElse(ImmutableMap.of());
    room -= solved.size();
    return scenarios.stream()
        .map(
            scenario ->
                new View(
                    EcmpPhrases.title(routing)
                        + qualifier
                        + ", when "
                        + FailurePhrases.when(study, scenario),
                    EcmpPhrases.title(routing),
                    Optional.of(scenario),
                    ImmutableIntArray.builder()
                        .addAll(scenario.failedLinks())
                        .addAll(study.periods().get(scenario.period()).linksDown())
                        .build(),
                    Optional.ofNullable(loads.get(scenario)),
                    capacitiesIn(scenario)))
        .toList();
  }

  private Optional<ImmutableDoubleArray> capacitiesIn(Contingency scenario) {
    return scenario.failure().failedMembers().isEmpty()
        ? Optional.empty()
        : Optional.of(
            ImmutableDoubleArray.copyOf(
                study.networkIn(scenario).capacities().stream().mapToDouble(Link::capacity)));
  }

  /** Returns the views of one scenario and then of the others that these tables show. */
  List<View> of(Contingency first, List<ResultTable<?>> tables, Rerouting routing) {
    return of(
        ImmutableSet.<Contingency>builder()
            .add(first)
            .addAll(PageTable.scenarios(tables))
            .build()
            .asList(),
        routing);
  }

  /** Returns the paths behind a view in which nothing fails. */
  Optional<Drawing.Paths> paths(View view, Rerouting routing) {
    Contingency scenario = view.scenario().orElseThrow();
    Period period = study.periods().get(scenario.period());
    if (view.loads().isEmpty()) {
      return Optional.empty();
    }
    if (routing == Rerouting.ECMP) {
      Ecmp ecmp = Ecmp.of(study.network(), period);
      return Optional.of(
          new Drawing.Paths(
              view, period.demands(), k -> ecmp.paths(k, MOST_ECMP_PATHS + 1), 1, MOST_ECMP_PATHS));
    }
    return unlessStopped(
        () ->
            new Drawing.Paths(
                view,
                period.demands(),
                analysis.orElseThrow().routing(scenario, options),
                study.target(false),
                Integer.MAX_VALUE));
  }
}
