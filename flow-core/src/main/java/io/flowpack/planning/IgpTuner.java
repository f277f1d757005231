package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.igp.IgpSearch;
import io.flowpack.internal.igp.SearchSpace;
import io.flowpack.internal.igp.Setting;
import io.flowpack.internal.igp.WaypointBounds;
import io.flowpack.internal.igp.WholeWeights;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.schedule.ScheduleLimits;
import io.flowpack.internal.schedule.ScheduleSearch;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the flow bound, runs the search, and puts what it finds in the public terms. */
final class IgpTuner {
  /** The bound is sharper than the gap, so that nearly all the gap is left for the search. */
  private static final double BOUND_SHARE_OF_GAP = 0.1;

  private static final double BOUND_SHARE_OF_TIME = 0.25;

  /** The first bound may take longer, as it is worth more than a sharper one. */
  private static final double FIRST_BOUND_SHARE_OF_TIME = 0.5;

  /** If a schedule of waypoints follows, the search for weights gets this share of the time. */
  private static final double WEIGHTS_SHARE_OF_TIME = 0.6;

  private static final double LEAST_GAP = 1e-9;
  private static final double ROUGH_GAP = 0.2;

  private record Bound(double value, Contingency scenario, ImmutableDoubleArray lengths) {
    Bound max(Bound other) {
      return other.value > value ? other : this;
    }
  }

  private final Study study;

  private final Run run;
  private final ScenarioSet scenarios;
  private final SearchSpace space;
  private final OptionalInt maxMoves;

  IgpTuner(Study study, IgpRules rules, Options options) {
    this.study = study;
    run = Runs.heard(options, Step.Phase.TUNING);
    scenarios = study.scenarios(Objective.CONGESTION);
    checkArgument(!scenarios.instance.problem.limitsPaths(), "ECMP cannot keep to limits on paths");
    checkArgument(
        scenarios.instance.problem.protection().isEmpty(), "ECMP cannot keep to backup paths");
    checkArgument(
        study.target(false) == 1 && study.target(true) == 1,
        "target utilizations are for plans; a tuning lowers the peak as far as it can");
    checkArgument(
        !study.hasFastReroute(),
        "weights are tuned for the loads after convergence, so a tuning does not go with fast"
            + " reroute");
    space = rules.on(study.network());
    maxMoves = rules.maxMoves();
  }

  IgpTuning tune() {
    Rerouting.ECMP.cutOff(scenarios).checkIntact();
    boolean scheduleFollows = maxMoves.isPresent() && !space.keepsWeights();
    IgpSearch search =
        new IgpSearch(scenarios, space, scheduleFollows ? run.first(WEIGHTS_SHARE_OF_TIME) : run);
    PeakLoads before = search.today();
    Bound bound = study.size() == 1 ? intactBound() : worstBound(before);
    Optional<WaypointBounds.Bound> whole =
        space.keepsWeights()
            ? WaypointBounds.find(
                scenarios,
                space.waypoints,
                before,
                bound.value(),
                run.part(run.epsilon, 1, BOUND_SHARE_OF_TIME))
            : Optional.empty();
    double sharpest = whole.map(WaypointBounds.Bound::value).orElse(bound.value());
    IgpSearch.Evaluated found =
        maxMoves.isPresent() && space.keepsWeights()
            ? search.start()
            : search.search(sharpest, whole.isPresent());
    IgpTuning tuning =
        maxMoves.isPresent()
            ? scheduled(found, before, bound, sharpest)
            : tuning(found.setting(), found.loads(), before, bound);
    return whole
        .map(
            own ->
                new IgpTuning.WaypointBound(
                    own.value(),
                    space.waypoints,
                    study.get(own.scenario()),
                    own.demands(),
                    own.link()))
        .map(tuning::withWaypointBound)
        .orElse(tuning);
  }

  private IgpTuning scheduled(
      IgpSearch.Evaluated start, PeakLoads before, Bound bound, double sharpest) {
    double[] weight = start.setting().weight;
    ScheduleSearch.Found found =
        new ScheduleSearch(
                scenarios,
                start.setting().forwardingWeights(scenarios.instance.graph),
                start.setting().via,
                start.loads(),
                new ScheduleLimits(space.waypoints, maxMoves.orElseThrow(), space.maxSteered),
                space.depth,
                run)
            .search(sharpest);
    return tuning(new Setting(weight, found.via[0]), found.loads, before, bound)
        .withSchedule(
            new WaypointSchedule(
                maxMoves.orElseThrow(),
                IntStream.range(0, scenarios.periods())
                    .mapToObj(period -> inPeriod(found, period))
                    .collect(toImmutableList())));
  }

  private WaypointSchedule.InPeriod inPeriod(ScheduleSearch.Found found, int period) {
    List<Demand> demands = scenarios.instance.problem.demands();
    int[][] via = found.via[period];
    int[][] earlier = found.via[Math.max(0, period - 1)];
    return new WaypointSchedule.InPeriod(
        Arrays.stream(found.loads.peaks, scenarios.index(period, 0), scenarios.index(period + 1, 0))
            .max()
            .orElseThrow(),
        IntStream.range(0, via.length)
            .map(k -> Waypoints.moves(demands.get(k), earlier[k], via[k]))
            .sum(),
        Arrays.stream(via).map(ImmutableIntArray::copyOf).collect(toImmutableList()));
  }

  private IgpTuning tuning(Setting setting, PeakLoads loads, PeakLoads before, Bound bound) {
    List<Demand> demands = scenarios.parts.whole.demands();
    double[] start =
        space.keepsWeights() ? new WholeWeights(study.network()).equivalent() : space.start;
    double[] weight = space.keepsWeights() ? start : setting.weight;
    return new IgpTuning(
        study,
        space.keepsWeights(),
        new IgpTuning.Claim(
            before.peak(), loads.peak(), bound.value(), bound.scenario(), bound.lengths()),
        IntStream.range(0, start.length)
            .mapToObj(
                e ->
                    new IgpTuning.LinkSetting(
                        (int) start[e], (int) weight[e], before.load[e], loads.load[e]))
            .toList(),
        IntStream.range(0, demands.size())
            .mapToObj(
                k ->
                    new IgpTuning.Steering(
                        demands.get(k), ImmutableIntArray.copyOf(setting.via[k])))
            .toList(),
        run.history(),
        Optional.empty(),
        Optional.empty());
  }

  private Run forFirstBound() {
    return run.part(run.epsilon, run.threads, FIRST_BOUND_SHARE_OF_TIME);
  }

  /** A rough bound comes first, so that there is one if the time is short. */
  private Bound intactBound() {
    Solution rough =
        Flowpack.solve(
            scenarios.instance.problem, Runs.options(forFirstBound()).withEpsilon(ROUGH_GAP));
    if (!rough.status().hasRouting()) {
      return noBound();
    }
    Solution sharp =
        new TunedSolver(
                scenarios.instance,
                run.part(BOUND_SHARE_OF_GAP * run.epsilon, run.threads, BOUND_SHARE_OF_TIME))
            .startingFrom(rough)
            .solve();
    Solution better = sharp.status().hasRouting() && sharp.bound() > rough.bound() ? sharp : rough;
    return bound(better, study.get(0));
  }

  /** A scenario whose ECMP peak is under the bound so far cannot raise it. */
  private Bound worstBound(PeakLoads today) {
    Run part = run.part(run.epsilon, 1, BOUND_SHARE_OF_TIME);
    Bound bound = noBound();
    try {
      FailureAnalysis analysis =
          FailureAnalysis.of(
              study,
              Rerouting.OPTIMAL,
              Runs.options(forFirstBound()).withEpsilon(Math.max(run.epsilon / 2, LEAST_GAP)));
      int[] order = today.worstFirst().filter(withAllRoutes()).toArray();
      // In a series, the intact solution is for the mean demands, which are no scenario.
      bound = study.periods().size() > 1 ? bound : bound(analysis.intact(), study.get(0));
      bound = order.length == 0 ? bound : bound(analysis, order[0], forFirstBound()).max(bound);
      for (int i = 1;
          i < order.length && today.peaks[order[i]] > bound.value() && !part.shouldStop();
          i++) {
        bound = bound.max(bound(analysis, order[i], part));
      }
      return bound;
    } catch (CancellationException stopped) {
      return bound;
    }
  }

  /**
   * A bound is for all traffic that has a path, so it says nothing where the areas leave some with
   * no route.
   */
  private IntPredicate withAllRoutes() {
    CutOff byRoutes = Rerouting.ECMP.cutOff(scenarios);
    CutOff byPaths = new CutOff(scenarios);
    return s -> byRoutes.goesByPaths() || byRoutes.in(s).length == byPaths.in(s).length;
  }

  private Bound bound(FailureAnalysis analysis, int scenario, Run within) {
    return analysis
        .evaluate(study.get(scenario), within)
        .solution()
        .map(solution -> bound(solution, study.get(scenario)))
        .orElseGet(this::noBound);
  }

  /** A link that is down needs no length, and one of unlimited capacity could not have it. */
  private Bound bound(Solution solution, Contingency scenario) {
    double[] length = solution.lengths().toArray();
    scenario.failedLinks().forEach(e -> length[e] = 0);
    study.periods().get(scenario.period()).linksDown().forEach(e -> length[e] = 0);
    return new Bound(solution.bound(), scenario, ImmutableDoubleArray.copyOf(length));
  }

  private Bound noBound() {
    return new Bound(0, study.get(0), ImmutableDoubleArray.copyOf(new double[space.start.length]));
  }
}
