package io.flowpack.io.internal.assembly;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Counter;
import io.flowpack.model.Network;
import io.flowpack.planning.Deduction;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Says where counters and totals are missing, above capacity or at odds with each other.
 *
 * @param deductions only for the periods that the options choose
 */
record SampleChecks(
    Network network, ListMultimap<String, Sample> byPeriod, Map<String, Deduction> deductions) {
  private static final int MOST_SUSPECTS = 10;

  /** A load above this many times the capacity is more than a rounding of either. */
  private static final double OVER_CAPACITY = 1.05;

  void remark() {
    remarkOnMissing();
    remarkIfOverCapacity();
    remarkOnSuspects();
  }

  private long subjects(Collection<Sample> samples) {
    return samples.stream().map(sample -> sample.counter().withAmount(0)).distinct().count();
  }

  private void remarkOnMissing() {
    long measured = subjects(byPeriod.values());
    List<String> lacking =
        deductions.keySet().stream()
            .filter(period -> subjects(byPeriod.get(period)) < measured)
            .toList();
    if (lacking.isEmpty()) {
      return;
    }
    Sample first = byPeriod.get(lacking.get(0)).get(0);
    long sparse =
        byPeriod.keySet().stream()
            .filter(period -> 2 * subjects(byPeriod.get(period)) <= measured)
            .count();
    if (2 * sparse > byPeriod.keySet().size()) {
      first
          .place()
          .doubt(
              first.line(),
              "half the counters or more are missing in "
                  + Figures.count(sparse, "period")
                  + "; if they belong together, give them one time",
              Assumption.PERIODS);
    }
    first
        .place()
        .unknown(
            first.line(),
            "some counters are missing in "
                + Labels.some(Lists.transform(lacking, Place::quote), 4)
                + ", so that traffic is estimated from the others, and may be higher");
  }

  private void remarkIfOverCapacity() {
    List<Sample> over =
        deductions.keySet().stream()
            .flatMap(period -> byPeriod.get(period).stream())
            .filter(sample -> sample.counter().kind() == Counter.Kind.LOAD)
            .filter(
                sample ->
                    sample.counter().amount()
                        > OVER_CAPACITY
                            * sample.counter().indices().stream()
                                .mapToDouble(e -> network.links().get(e).capacity())
                                .sum())
            .toList();
    if (!over.isEmpty()) {
      Sample first = over.get(0);
      first
          .place()
          .warn(
              first.line(),
              "the traffic is above the capacity in "
                  + Figures.count(over.size(), "counter")
                  + ", first for "
                  + CounterPhrases.subject(network, first.counter())
                  + "; check the units of both");
    }
  }

  private void remarkOnSuspects() {
    record Suspect(Sample sample, double fitted) {}
    ListMultimap<Counter, Suspect> bySubject = LinkedListMultimap.create();
    deductions.forEach(
        (period, found) ->
            found
                .suspects()
                .forEach(
                    i -> {
                      Sample sample = byPeriod.get(period).get(i);
                      bySubject.put(
                          sample.counter().withAmount(0),
                          new Suspect(sample, found.fitted().get(i)));
                    }));
    for (List<Suspect> same : Iterables.limit(Multimaps.asMap(bySubject).values(), MOST_SUSPECTS)) {
      Sample sample = same.get(0).sample();
      sample
          .place()
          .unknown(
              sample.line(),
              CounterPhrases.subject(network, sample.counter())
                  + " cannot be "
                  + Figures.amount(sample.counter().amount())
                  + " if the rest is right, so the answer takes about "
                  + Figures.amount(same.get(0).fitted())
                  + (same.size() > 1
                      ? "; it is off in " + Figures.count(same.size(), "sample")
                      : ""));
    }
    if (bySubject.keySet().size() > MOST_SUSPECTS) {
      bySubject
          .values()
          .iterator()
          .next()
          .sample()
          .place()
          .unknown(
              0,
              (bySubject.keySet().size() - MOST_SUSPECTS)
                  + " more counters do not fit the rest; the routers may have other weights, or"
                  + " tunnels");
    }
  }
}
