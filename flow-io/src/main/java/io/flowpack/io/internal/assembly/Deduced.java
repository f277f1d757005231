package io.flowpack.io.internal.assembly;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.ALL_PAIRS;
import static io.flowpack.io.internal.options.ReadingOptions.COUNTERS;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.MIRROR_DEMANDS;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;
import static io.flowpack.io.internal.options.ReadingOptions.TOTALS;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Deduction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The demands that the counters and totals of an input lead to, period by period. */
public final class Deduced {

  final List<SampleTable> tables = new ArrayList<>();
  private final Network network;
  private final Settings options;
  private final ListMultimap<String, Sample> byPeriod =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  /** Only for the periods that the options choose. */
  private final Map<String, Deduction> deductions = new LinkedHashMap<>();

  Deduced(
      Network network,
      boolean hasDuplexRows,
      List<Period> priors,
      List<Remark> remarks,
      Settings options)
      throws InputException {
    checkArgument(
        !options.has(ALL_PAIRS) && !options.has(MIRROR_DEMANDS),
        "deduced demands go with neither --all-pairs nor --mirror-demands");
    this.network = network;
    this.options = options;
    readTables(hasDuplexRows, remarks);
    List<String> chosen =
        byPeriod.keySet().stream()
            .filter(name -> options.find(PERIOD).orElse(name).equals(name))
            .toList();
    Map<String, Period> priorByName = Maps.uniqueIndex(priors, Period::name);
    Period allPriors = Series.sum(priors);
    List<Deduction> found =
        chosen.parallelStream()
            .map(name -> deduce(name, priorByName.getOrDefault(name, allPriors)))
            .toList();
    IntStream.range(0, chosen.size()).forEach(i -> deductions.put(chosen.get(i), found.get(i)));
    new SampleChecks(network, byPeriod, deductions).remark();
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

  static boolean isAskedFor(Settings options) {
    return options.has(COUNTERS) || options.has(TOTALS);
  }

  private void readTables(boolean hasDuplexRows, List<Remark> remarks) throws InputException {
    if (options.has(COUNTERS)) {
      CounterTable counters =
          CounterTable.of(
              SampleTable.open(options.get(COUNTERS), "counters", remarks, options),
              network,
              options);
      counters.checkEndsAreKnown(hasDuplexRows);
      tables.add(counters);
    }
    if (options.has(TOTALS)) {
      tables.add(
          TotalsTable.of(
              SampleTable.open(options.get(TOTALS), "totals", remarks, options), network, options));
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
    Counters counters =
        Counters.of(network, Lists.transform(byPeriod.get(period), Sample::counter));
    return options.has(EARLIER_RULES)
        ? Deduction.byEarlierRules(counters, prior.demands())
        : Deduction.of(counters, prior.demands());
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
                        .map(
                            demand ->
                                demand.withAmount(demand.amount() * options.get(DEMAND_SCALE)))
                        .toList()))
        .toList();
  }

  public ImmutableList<Deduction> all() {
    return ImmutableList.copyOf(deductions.values());
  }

  /** A counter that is stuck below what the others show would hide the worst traffic. */
  public Counters limits() {
    Map<Counter, Double> needed = new HashMap<>();
    for (Deduction found :
        options.has(EARLIER_RULES) ? List.<Deduction>of() : deductions.values()) {
      found
          .suspects()
          .forEach(
              i ->
                  needed.merge(
                      found.counters().all().get(i).withAmount(0),
                      found.fitted().get(i),
                      Math::max));
    }
    List<Counter> highest =
        Counters.of(network, chosen().map(Sample::counter).toList()).highest().all();
    List<Counter> trusted =
        highest.stream()
            .filter(counter -> counter.amount() >= needed.getOrDefault(counter.withAmount(0), 0.0))
            .toList();
    return Counters.of(
        network,
        Lists.transform(
            trusted.isEmpty() ? highest : trusted,
            counter -> counter.withAmount(counter.amount() * options.get(DEMAND_SCALE))));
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
}
