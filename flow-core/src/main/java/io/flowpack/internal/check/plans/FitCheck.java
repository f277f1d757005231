package io.flowpack.internal.check.plans;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Doubles;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import io.flowpack.model.Routing;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Scenario;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Checks that every scenario fits the network as a plan leaves it, and what each failure cuts off
 * there.
 */
final class FitCheck {
  private final StatedPlan plan;
  private final StatedStudy study;
  private final Network priced;
  private final Network upgraded;

  private final Faults faults;

  /** The demand that each scenario cuts off, as given: not divided by the target utilization. */
  private final double[] lost;

  FitCheck(StatedPlan plan, Network priced, Faults faults) {
    this.plan = plan;
    this.priced = priced;

    this.faults = faults;
    study = plan.study();
    upgraded = plan.network();
    lost = new double[study.size()];
  }

  void check(Witness witness, Tasks tasks) {
    if (study.hasFastReroute() && !plan.ecmp()) {
      faults.add("fast reroute is stated, but this is no plan under ECMP");
      return;
    }
    IntFunction<Optional<String>> judge;
    try {
      judge = plan.ecmp() ? this::forwardingFault : reroutingJudge(witness);
    } catch (UnroutableDemandException unbuilt) {
      faults.add("with nothing failed, " + unbuilt.getMessage());
      return;
    }
    Map<Integer, String> found = Collections.synchronizedMap(new TreeMap<>());
    tasks.forEach(
        study.size(), "scenarios", s -> judge.apply(s).ifPresent(fault -> found.put(s, fault)));
    found.forEach(
        (s, fault) -> faults.add("in the scenario " + study.name(study.get(s)) + ", " + fault));
    if (faults.isEmpty()) {
      plan.losses().ifPresent(this::checkLosses);
      plan.uptime()
          .ifPresent(stated -> new UptimeCheck(stated, study, s -> lost[s] == 0, faults).check());
    }
  }

  private IntFunction<Optional<String>> reroutingJudge(Witness witness) {
    IntFunction<Routing> routings = witness.routingsOn(upgraded);
    return s -> reroutingFault(s, routings);
  }

  private Optional<String> reroutingFault(int s, IntFunction<Routing> routings) {
    Contingency scenario = study.get(s);
    Period period = study.demands(scenario);
    if (period.demands().isEmpty()) {
      return Optional.empty();
    }
    Routing routing = routings.apply(s);
    List<List<PathFlow>> paths =
        IntStream.range(0, period.demands().size()).mapToObj(routing::paths).toList();
    return noteLost(s, period.keeping(k -> paths.get(k).isEmpty()).demands())
        .or(
            () ->
                new ScenarioCheck(
                        period.on(priced, Objective.UPGRADE, FlowKind.FRACTIONAL),
                        study.down(scenario))
                    .fault(
                        study.reduced(upgraded, scenario),
                        Routing.of(paths::get, routing::backups)));
  }

  private Optional<String> forwardingFault(int s) {

    Period period = study.demands(study.get(s));
    if (IntStream.range(0, period.demands().size()).anyMatch(k -> period.traits(k).limitsPaths())) {
      return Optional.of("the input limits paths, which ECMP cannot keep to");
    }
    if (period.protection().isPresent()) {
      return Optional.of("the input asks for backup paths, which ECMP cannot keep to");
    }
    StatedStudy.Forwarded forwarded = study.forward(period, upgraded, study.get(s));
    Optional<String> stranded = noteLost(s, forwarded.lost());
    double peak = forwarded.peak();
    return stranded.isPresent() || peak <= ScenarioCheck.FITS
        ? stranded
        : Optional.of("ECMP peaks at " + peak);
  }

  /** Returns a fault if any is lost with nothing failed. */
  private Optional<String> noteLost(int s, List<Demand> demands) {
    lost[s] = demands.stream().mapToDouble(Demand::amount).sum() * study.failureTarget();
    return lost[s] > 0 && study.get(s).isIntact()
        ? Optional.of("a demand has no path")
        : Optional.empty();
  }

  private void checkLosses(List<Plan.Loss> stated) {
    ListMultimap<Scenario, Plan.Loss> unmatched = LinkedListMultimap.create();
    stated.forEach(loss -> unmatched.put(loss.scenario().failure(), loss));
    int perPeriod = study.perPeriod();
    for (int f = 1; f < perPeriod; f++) {
      Scenario failure = study.get(f).failure();
      double[] byPeriod =
          IntStream.iterate(f, s -> s < lost.length, s -> s + perPeriod)
              .mapToDouble(s -> lost[s])
              .toArray();
      if (Doubles.max(byPeriod) > 0) {
        List<Plan.Loss> listed = unmatched.get(failure);
        if (listed.isEmpty() || !isTheWorst(listed.remove(0), byPeriod)) {
          faults.add(
              "the failure "
                  + failure.name()
                  + " cuts off "
                  + Doubles.max(byPeriod)
                  + " at worst, which the outages do not state");
        }
      }
    }
    unmatched
        .keySet()
        .forEach(
            failure ->
                faults.add(
                    "an outage is stated for "
                        + failure.name()
                        + ", which cuts nothing off, is listed twice or is not among the"
                        + " failures"));
  }

  private static boolean isTheWorst(Plan.Loss loss, double[] byPeriod) {
    int period = loss.scenario().period();
    double most = Doubles.max(byPeriod);
    return period >= 0
        && period < byPeriod.length
        && Tolerance.agrees(byPeriod[period], most)
        && (Double.isNaN(loss.lostDemand()) || Tolerance.agrees(loss.lostDemand(), most));
  }
}
