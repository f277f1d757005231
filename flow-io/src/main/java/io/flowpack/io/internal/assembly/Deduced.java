package io.flowpack.io.internal.assembly;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Deduction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The demands that the counters and totals of an input lead to, period by period. */
public final class Deduced {
  private static final int MOST_SUSPECTS = 10;

  /** A load above this many times the capacity is more than a rounding of either. */
  private static final double OVER_CAPACITY = 1.05;

  final List<SampleTable> tables = new ArrayList<>();
  private final Network network;
  private final InputOptions options;
  private final ListMultimap<String, Sample> byPeriod =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  /** Only for the periods that the options choose. */
  private final Map<String, Deduction> deductions = new LinkedHashMap<>();

  Deduced(
      Network network,
      boolean hasDuplexRows,
      List<Period> priors,
      List<String> warnings,
      InputOptions options)
      throws InputException {
    checkArgument(
        options.allPairs().isEmpty() && !options.mirroredDemands(),
        "deduced demands go with neither --all-pairs nor --mirror-demands");
    this.network = network;
    this.options = options;
    readTables(hasDuplexRows, warnings);
    List<String> chosen =
        byPeriod.keySet().stream()
            .filter(name -> options.period().orElse(name).equals(name))
            .toList();
    Map<String, Period> priorByName = Maps.uniqueIndex(priors, Period::name);
    Period allPriors = Series.sum(priors);
    List<Deduction> found =
        chosen.parallelStream()
            .map(name -> deduce(name, priorByName.getOrDefault(name, allPriors)))
            .toList();
    IntStream.range(0, chosen.size()).forEach(i -> deductions.put(chosen.get(i), found.get(i)));
    warnOfSparsePeriods();
    warnIfOverCapacity();
    warnOfSuspects();
  }

  private Deduced(Deduced whole, String period) {
    network = whole.network;
    options = whole.options;
    byPeriod.putAll(period, whole.byPeriod.get(period));
    deductions.put(period, requireNonNull(whole.deductions.get(period)));
  }

  Deduced inPeriod(String name) {
    return new Deduced(this, name);
  }

  static boolean isAskedFor(InputOptions options) {
    return options.counters().isPresent() || options.totals().isPresent();
  }

  private void readTables(boolean hasDuplexRows, List<String> warnings) throws InputException {
    if (options.counters().isPresent()) {
      CounterTable counters =
          CounterTable.of(
              SampleTable.open(options.counters().get(), "counters", warnings, options),
              network,
              options);
      counters.checkEndsAreKnown(hasDuplexRows);
      tables.add(counters);
    }
    if (options.totals().isPresent()) {
      tables.add(
          TotalsTable.of(
              SampleTable.open(options.totals().get(), "totals", warnings, options),
              network,
              options));
    }
    OptionalDouble unit = OptionalDouble.empty();
    for (SampleTable table : tables) {
      unit = table.read(unit);
      if (!byPeriod.isEmpty()
          && table.samples.stream().noneMatch(sample -> byPeriod.containsKey(sample.period()))) {
        throw table.place.error(
            0,
            "the totals and the counters have no period in common; both need the same times, or"
                + " neither any");
      }
      table.samples.forEach(sample -> byPeriod.put(sample.period(), sample));
    }
  }

  private Deduction deduce(String period, Period prior) {
    return Deduction.of(
        Counters.of(network, Lists.transform(byPeriod.get(period), Sample::counter)),
        prior.demands());
  }

  /** Returns every period; those that were not chosen have no demands. */
  List<Period> periods() {
    return byPeriod.keySet().stream()
        .map(
            name ->
                Period.of(
                    name,
                    Optional.ofNullable(deductions.get(name)).stream()
                        .flatMap(found -> found.demands().stream())
                        .map(demand -> demand.withAmount(demand.amount() * options.demandScale()))
                        .toList()))
        .toList();
  }

  public ImmutableList<Deduction> all() {
    return ImmutableList.copyOf(deductions.values());
  }

  public Counters limits() {
    return Counters.of(
            network,
            chosen()
                .map(
                    sample ->
                        sample
                            .counter()
                            .withAmount(sample.counter().amount() * options.demandScale()))
                .toList())
        .highest();
  }

  private Stream<Sample> chosen() {
    return deductions.keySet().stream().flatMap(period -> byPeriod.get(period).stream());
  }

  /** Says what the demands come from, to follow "from". */
  String origin(boolean withPrior) {
    BitSet counted = new BitSet();
    BitSet totalled = new BitSet();
    chosen()
        .map(Sample::counter)
        .forEach(
            counter ->
                counter
                    .indices()
                    .forEach((counter.kind() == Counter.Kind.LOAD ? counted : totalled)::set));
    List<String> parts = new ArrayList<>();
    if (!counted.isEmpty()) {
      parts.add(
          "the counters of "
              + counted.cardinality()
              + " of "
              + Figures.count(network.links().size(), "link"));
    }
    if (!totalled.isEmpty()) {
      parts.add(
          "the totals of "
              + totalled.cardinality()
              + " of "
              + Figures.count(network.nodes().size(), "node"));
    }
    return String.join(" and ", parts)
        + ", deduced with "
        + (withPrior ? "the demand file" : "a gravity model")
        + " as a prior";
  }

  /** As when each router's samples have their own time of polling. */
  private void warnOfSparsePeriods() {
    long measured =
        byPeriod.values().stream().map(sample -> sample.counter().withAmount(0)).distinct().count();
    List<String> sparse =
        deductions.keySet().stream()
            .filter(period -> 2L * byPeriod.get(period).size() <= measured)
            .toList();
    if (!sparse.isEmpty()) {
      Sample first = byPeriod.get(sparse.get(0)).get(0);
      first
          .place()
          .warn(
              first.line(),
              "half the counters or more are missing in "
                  + Figures.count(sparse.size(), "period")
                  + ", first in "
                  + Place.quote(sparse.get(0))
                  + "; if the times differ only as routers are polled in turn, round them, or use"
                  + " --ignore-column on them");
    }
  }

  private void warnIfOverCapacity() {
    List<Sample> over =
        chosen()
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

  private void warnOfSuspects() {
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
          .warn(
              sample.line(),
              CounterPhrases.subject(network, sample.counter())
                  + " cannot be "
                  + Figures.amount(sample.counter().amount())
                  + " if the rest is right, which gives about "
                  + Figures.amount(same.get(0).fitted())
                  + (same.size() > 1
                      ? "; it is off in " + Figures.count(same.size(), "sample")
                      : ""));
    }
    if (bySubject.keySet().size() > MOST_SUSPECTS) {
      tables
          .get(0)
          .place
          .warn(
              0,
              (bySubject.keySet().size() - MOST_SUSPECTS)
                  + " more counters do not fit the rest; the routers may have other weights, or"
                  + " tunnels");
    }
  }
}
