package io.flowpack.internal.check.tunings;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Findings;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.IgpTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Checks a tuning by replaying every scenario, before and after, and recomputing its bound. */
public final class TuningCheck {
  /** What adding and taking away loads may leave on an empty link, as a share of the highest. */
  private static final double LEFT_BY_ROUNDING = 1e-12;

  private final StatedTuning tuning;
  private final StatedStudy study;
  private final SteeredDemands demands;
  private final Tasks tasks;
  private final Faults faults = new Faults();

  public TuningCheck(StatedTuning tuning, Tasks tasks) {
    this.tuning = tuning;
    this.tasks = tasks;
    study = tuning.study();
    demands = new SteeredDemands(study.periods());
  }

  public Findings findings() {
    checkForm();
    if (!faults.isEmpty()) {
      return new Findings(faults.toList(), Double.NaN, Double.NaN);
    }
    IgpTuning.Claim claim = tuning.claim();
    Replayed after = replayAll(tuning.network(), tuning::via);
    double peak = Doubles.max(after.peakByPeriod);
    double bound = bound();
    faults.compare("the peak", claim.congestion(), peak);
    Replayed today = replayAll(study.network(), (period, k) -> ImmutableIntArray.of());
    faults.compare("today's peak", claim.before(), Doubles.max(today.peakByPeriod));
    faults.compare("the bound", claim.bound(), bound);
    if (Tolerance.crosses(bound, peak)) {
      faults.add("the bound " + bound + " is above the peak " + peak);
    }
    tuning
        .schedule()
        .ifPresent(
            schedule -> new ScheduleCheck(tuning, schedule, faults).check(after.peakByPeriod));
    tuning
        .waypointBound()
        .ifPresent(stated -> new WaypointBoundCheck(tuning, stated, demands).check(tasks, faults));
    compareLoads("the load", IgpTuning.LinkSetting::load, after.highestLoad);
    // A result from elsewhere need not state these.
    if (!tuning.links().stream().allMatch(link -> Double.isNaN(link.loadBefore()))) {
      compareLoads("today's load", IgpTuning.LinkSetting::loadBefore, today.highestLoad);
    }
    return new Findings(faults.toList(), peak, bound);
  }

  private void compareLoads(
      String figure, ToDoubleFunction<IgpTuning.LinkSetting> stated, double[] load) {
    double highest = Doubles.max(load);
    for (int e = 0; e < load.length; e++) {
      double own = stated.applyAsDouble(tuning.links().get(e));
      if (!Tolerance.agrees(own, load[e])
          && !(Math.abs(own - load[e]) <= LEFT_BY_ROUNDING * highest)) {
        faults.add(
            figure
                + " of "
                + Faults.name(study.network(), e)
                + " is stated as "
                + own
                + " but is "
                + load[e]);
      }
    }
  }

  private void checkForm() {
    Network network = study.network();
    if (!demands.are(Lists.transform(tuning.demands(), IgpTuning.Steering::demand))) {
      faults.add("the result is for other demands");
    }
    if (study.periods().stream()
        .anyMatch(
            period ->
                IntStream.range(0, period.demands().size())
                    .anyMatch(k -> period.traits(k).limitsPaths()))) {
      faults.add("the input limits paths, which ECMP cannot keep to");
    }
    if (study.periods().stream().anyMatch(period -> period.protection().isPresent())) {
      faults.add("the input asks for backup paths, which ECMP cannot keep to");
    }
    if (study.intactTarget() != 1 || study.failureTarget() != 1) {
      faults.add("a tuning is judged at full capacity, with no target utilization");
    }
    if (tuning.links().stream().anyMatch(link -> link.weight() < 1)) {
      faults.add("a weight is below 1");
    }
    if (tuning.keepsWeights()
        && tuning.links().stream().anyMatch(link -> link.weight() != link.startWeight())) {
      faults.add("a weight is changed, though today's are stated to be kept");
    }
    if (!tuning
        .allWaypoints()
        .flatMapToInt(ImmutableIntArray::stream)
        .allMatch(
            node ->
                node >= 0
                    && node < network.nodes().size()
                    && network.nodes().get(node).transit())) {
      faults.add("a waypoint is not a node that allows transit");
    }
    if (tuning.allWaypoints().anyMatch(via -> !via.isEmpty()) && !network.isPlainButForPorts()) {
      faults.add(
          "there are waypoints, which do not go with the input's endpoints, nodes or classes");
    }
    if (faults.isEmpty()
        && demands.tunnelled.stream()
            .anyMatch(
                k ->
                    IntStream.range(0, study.periods().size())
                        .anyMatch(period -> !tuning.via(period, k).isEmpty()))) {
      faults.add("a demand has other waypoints than those of its own tunnel");
    }
    if (study.hasFastReroute()) {
      faults.add("a tuning is judged after convergence, with no fast reroute");
    }
    Contingency proved = tuning.claim().boundScenario();
    for (int e = 0; e < network.capacities().size(); e++) {
      double length = tuning.claim().lengths().get(e);
      if (!(length >= 0 && Double.isFinite(length))
          || (length > 0
              && Double.isInfinite(network.capacities().get(e).capacity())
              && !proved.failedLinks().contains(e))) {
        faults.add("link " + e + " cannot have the length " + length);
      }
    }
    if (!study.has(proved)) {
      faults.add("the bound is for a scenario that is not among those studied");
    }
  }

  private interface Via {
    ImmutableIntArray of(int period, int demand);
  }

  /** The worst of all scenarios, for each link and for each period. */
  private final class Replayed {
    final double[] highestLoad = new double[study.network().capacities().size()];
    final double[] peakByPeriod = new double[study.periods().size()];

    synchronized void add(int period, double[] load) {
      Arrays.setAll(highestLoad, e -> Math.max(highestLoad[e], load[e]));
      peakByPeriod[period] = Math.max(peakByPeriod[period], peak(load));
    }
  }

  private Replayed replayAll(Network network, Via via) {
    Replayed all = new Replayed();
    tasks.forEach(
        study.size(),
        "scenarios",
        s -> all.add(study.get(s).period(), replay(network, study.get(s), via)));
    return all;
  }

  /** A bundle that lacks members counts with the load that would fill the whole one as much. */
  private double[] replay(Network network, Contingency scenario, Via via) {
    Period period = study.periods().get(scenario.period());
    int[] shared = demands.index[scenario.period()];
    ImmutableIntArray down = study.down(scenario);
    Replay replay = new Replay(network, e -> !down.contains(e));
    Period steered = Replay.steered(period, k -> via.of(scenario.period(), shared[k]));
    if (!replay
            .forward(
                steered.keeping(k -> scenario.isIntact() || period.traits(k).needsProtection()))
            .isEmpty()
        && scenario.isIntact()) {
      synchronized (faults) {
        faults.add("with nothing failed, a demand has no path");
      }
    }
    List<Link> left = study.reduced(network, scenario).capacities();
    scenario.failure().failedMembers().stream()
        .distinct()
        .filter(e -> !down.contains(e))
        .forEach(
            e -> replay.load[e] *= network.capacities().get(e).capacity() / left.get(e).capacity());
    return replay.load;
  }

  private double peak(double[] load) {
    return IntStream.range(0, load.length)
        .mapToDouble(e -> study.network().capacities().get(e).utilization(load[e]))
        .max()
        .orElse(0);
  }

  private double bound() {
    Contingency scenario = tuning.claim().boundScenario();
    Period period = study.demands(scenario);
    return period.demands().isEmpty()
        ? 0
        : new ScenarioCheck(
                period.on(
                    study.reduced(study.network(), scenario),
                    Objective.CONGESTION,
                    FlowKind.FRACTIONAL),
                study.down(scenario))
            .leastPeak(tuning.claim().lengths().toArray());
  }
}
