package io.flowpack.internal.check.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Findings;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import java.util.List;
import java.util.stream.IntStream;

/** Checks that some traffic within the counters reaches one peak, and that none exceeds another. */
public record WorstPossibleCheck(
    StatedStudy study,
    Counters counters,
    double congestion,
    double bound,
    Scenario failure,
    List<Demand> traffic,
    List<CounterLengths> proof) {

  public Findings findings(Tasks tasks) {
    Faults faults = new Faults();
    LoadLimits limits = new LoadLimits(study, study.network(), counters);
    if (!failure.isIntact() && !study.failures().contains(failure)) {
      faults.add("the failure " + failure.name() + " is not among the scenarios");
    }
    checkWithinCounters(limits, faults);
    if (!faults.isEmpty()) {
      return new Findings(faults.toList(), Double.NaN, Double.NaN);
    }
    double reached = reached();
    if (!Tolerance.agrees(congestion, reached)) {
      faults.add("the traffic is stated to peak at " + congestion + ", but peaks at " + reached);
    }
    double proved =
        reached == POSITIVE_INFINITY ? reached : limits.highestPeak(proof, tasks, faults);
    if (!Double.isNaN(proved) && !(bound >= proved || Tolerance.agrees(bound, proved))) {
      faults.add("the bound is stated as " + bound + ", but the proof gives " + proved);
    }
    return new Findings(faults.toList(), reached, proved);
  }

  private void checkWithinCounters(LoadLimits limits, Faults faults) {
    double[] seen = new double[counters.all().size()];
    for (Demand demand : traffic) {
      limits
          .seenBy(demand)
          .ifPresentOrElse(
              shares ->
                  IntStream.range(0, shares.size())
                      .forEach(i -> seen[shares.index(i)] += shares.amount(i) * demand.amount()),
              () -> faults.add(demand + " had no path when the counters were measured"));
    }
    for (int i = 0; i < seen.length; i++) {
      double amount = counters.all().get(i).amount();
      if (seen[i] > amount * (1 + Link.CAPACITY_TOLERANCE)) {
        faults.add("the traffic puts " + seen[i] + " on counter " + i + ", which shows " + amount);
      }
    }
  }

  private double reached() {
    if (traffic.stream().anyMatch(demand -> demand.amount() == POSITIVE_INFINITY)) {
      return POSITIVE_INFINITY;
    }
    return study
            .forward(Period.of("", traffic), study.network(), new Contingency(0, failure))
            .peak()
        / (failure.isIntact() ? study.intactTarget() : study.failureTarget());
  }
}
