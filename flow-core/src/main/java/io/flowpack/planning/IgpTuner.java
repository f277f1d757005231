package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.igp.Freedom;
import io.flowpack.internal.igp.IgpSearch;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Finds the flow bound, runs the search, and puts what it finds in the public terms. */
final class IgpTuner {
  /** The bound is sharper than the gap, so that nearly all the gap is left for the search. */
  private static final double BOUND_SHARE_OF_GAP = 0.1;

  private static final double BOUND_SHARE_OF_TIME = 0.25;

  private record Bound(double value, Contingency scenario, ImmutableDoubleArray lengths) {}

  private final Study study;
  private final Options options;
  private final Run run;
  private final ScenarioSet scenarios;
  private final Freedom freedom;

  IgpTuner(Study study, IgpRules rules, Options options) {
    this.study = study;
    this.options = options;
    run = Runs.heard(options);
    scenarios = study.scenarios(Objective.CONGESTION);
    checkArgument(!scenarios.instance.problem.limitsPaths(), "ECMP cannot keep to limits on paths");
    checkArgument(
        study.target(false) == 1 && study.target(true) == 1,
        "target utilizations are for plans; a tuning lowers the peak as far as it can");
    freedom = rules.on(study.network());
  }

  IgpTuning tune() {
    if (new CutOff(scenarios).by(0).length > 0) {
      throw scenarios.instance.unroutable();
    }
    List<Demand> demands = scenarios.instance.problem.demands();
    IgpSearch search = new IgpSearch(scenarios, freedom, run);
    double[] today = Router.weights(study.network());
    PeakLoads before =
        Arrays.equals(today, freedom.start)
            ? search.atStart()
            : new PeakLoads(
                scenarios, today, Waypoints.none(demands.size()), run.threads, run::isInterrupted);
    Bound bound = study.size() == 1 ? intactBound() : worstBound(before);
    IgpSearch.Judged found = search.search(bound.value());
    return new IgpTuning(
        study,
        new IgpTuning.Claim(
            before.peak(), found.loads().peak(), bound.value(), bound.scenario(), bound.lengths()),
        IntStream.range(0, today.length)
            .mapToObj(
                e ->
                    new IgpTuning.LinkSetting(
                        whole(e, freedom.start),
                        whole(e, found.setting().weight),
                        before.load[e],
                        found.loads().load[e]))
            .toList(),
        IntStream.range(0, demands.size())
            .mapToObj(
                k ->
                    new IgpTuning.Steering(
                        demands.get(k), ImmutableIntArray.copyOf(found.setting().via[k])))
            .toList(),
        run.history());
  }

  /** A link of no capacity forwards nothing, whatever its weight. */
  private int whole(int link, double[] weight) {
    return (int)
        (Double.isFinite(weight[link])
            ? weight[link]
            : Math.max(1, Math.rint(study.network().weight(link))));
  }

  private Options forBound() {
    return Options.defaults().withThreads(run.threads).withSeed(run.seed).withPaths(PathChoice.ANY);
  }

  /** A rough bound comes first, so that there is one however short the time. */
  private Bound intactBound() {
    Solution rough = Flowpack.solve(scenarios.instance.problem, forBound().withEpsilon(0.2));
    if (!rough.status().hasRouting()) {
      throw new CancellationException("stopped before there was a bound");
    }
    Solution sharp =
        new TunedSolver(
                scenarios.instance,
                run.part(BOUND_SHARE_OF_GAP * run.epsilon, run.threads, BOUND_SHARE_OF_TIME))
            .startingFrom(rough)
            .solve();
    Solution better = sharp.status().hasRouting() && sharp.bound() > rough.bound() ? sharp : rough;
    return new Bound(better.bound(), study.get(0), better.lengths());
  }

  /** A scenario whose ECMP peak is under the bound so far cannot raise it. */
  private Bound worstBound(PeakLoads today) {
    Run part = run.part(run.epsilon, 1, BOUND_SHARE_OF_TIME);
    FailureAnalysis analysis =
        FailureAnalysis.of(study, Rerouting.OPTIMAL, forBound().withEpsilon(options.epsilon() / 2));
    int[] order = today.worstFirst().toArray();
    Bound bound = bound(analysis, order[0]);
    for (int i = 1;
        i < order.length && today.peaks[order[i]] > bound.value() && !part.shouldStop();
        i++) {
      Bound next = bound(analysis, order[i]);
      bound = next.value() > bound.value() ? next : bound;
    }
    return bound;
  }

  private Bound bound(FailureAnalysis analysis, int scenario) {
    return analysis
        .evaluate(study.get(scenario))
        .solution()
        .map(solution -> new Bound(solution.bound(), study.get(scenario), solution.lengths()))
        .orElseGet(
            () ->
                new Bound(
                    0,
                    study.get(scenario),
                    ImmutableDoubleArray.copyOf(new double[freedom.start.length])));
  }
}
