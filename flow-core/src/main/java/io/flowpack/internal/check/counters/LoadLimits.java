package io.flowpack.internal.check.counters;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.Shares;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.model.Counter;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The verifier's own limits on each link's load, for any traffic within the counters. A link's
 * limit in a scenario comes from its lengths in the proof, or else is its intact limit and a limit
 * on what the failure adds. Sums are of positive terms, so rounding stays far below the tolerance.
 */
public final class LoadLimits {
  /**
   * Two nodes that had a path when it was measured, with their share in each counter, and in each
   * link today.
   */
  private record Pair(int source, int target, Shares inCounters, Shares intact) {}

  private final StatedStudy study;
  private final Network network;
  private final List<Counter> counters;
  private final BitSet sent = new BitSet();
  private final BitSet received = new BitSet();
  private final ListMultimap<List<Object>, CounterLengths> proof = ArrayListMultimap.create();

  /**
   * In the order of their targets, and then of their sources. Other lists name them by their places
   * here.
   */
  private final List<Pair> pairs = new ArrayList<>();

  /** By link, the share of each pair that crosses it in the intact network. */
  private final List<Shares> crossingIntact;

  /**
   * By target and source, each pair's distance in the intact network; NaN for nodes that are no
   * pair.
   */
  private final double[][] intactDistance;

  private final SetMultimap<Integer, Integer> countersOnLink = HashMultimap.create();

  /** Takes the network on which traffic is forwarded, which has the study's links. */
  public LoadLimits(StatedStudy study, Network network, Counters measured) {
    this.study = study;
    this.network = network;
    counters = measured.all();
    ListMultimap<List<Object>, Integer> countersOf = ArrayListMultimap.create();
    ImmutableIntArray linkNow = network.linkIndices(measured.network());
    for (int i = 0; i < counters.size(); i++) {
      sent.set(i, counters.get(i).kind() == Counter.Kind.SENT);
      received.set(i, counters.get(i).kind() == Counter.Kind.RECEIVED);
      for (int index : counters.get(i).indices().asList()) {
        countersOf.put(List.of(counters.get(i).kind(), index), i);
        if (counters.get(i).kind() == Counter.Kind.LOAD) {
          countersOnLink.put(linkNow.get(index), i);
        }
      }
    }
    Replay then = new Replay(measured.network(), e -> true);
    Replay now = new Replay(network, e -> true);
    int[] nodeThen =
        network.nodes().stream()
            .mapToInt(node -> measured.network().indexOf(node.id()).orElse(-1))
            .toArray();
    int[] known = IntStream.range(0, nodeThen.length).filter(node -> nodeThen[node] >= 0).toArray();
    Shares.Tally seen = new Shares.Tally(counters.size());
    Shares.Tally crossed = new Shares.Tally(Math.max(then.load.length, now.load.length));
    intactDistance = new double[nodeThen.length][nodeThen.length];
    for (int target : known) {
      Arrays.fill(intactDistance[target], Double.NaN);
      IntFunction<Shares> sharesThen = then.sharesTo(nodeThen[target], crossed);
      IntFunction<Shares> sharesNow = now.sharesTo(target, crossed);
      for (int source : known) {
        Shares onLinks = sharesThen.apply(nodeThen[source]);
        if (onLinks.size() > 0) {
          for (int i = 0; i < onLinks.size(); i++) {
            for (int counter : countersOf.get(List.of(Counter.Kind.LOAD, onLinks.index(i)))) {
              seen.add(counter, onLinks.amount(i));
            }
          }
          countersOf
              .get(List.of(Counter.Kind.SENT, nodeThen[source]))
              .forEach(counter -> seen.raise(counter, 1));
          countersOf
              .get(List.of(Counter.Kind.RECEIVED, nodeThen[target]))
              .forEach(counter -> seen.raise(counter, 1));
          pairs.add(new Pair(source, target, seen.take(), sharesNow.apply(source)));
          intactDistance[target][source] = now.distancesTo(target)[source];
        }
      }
    }
    crossingIntact = byLink(IntStream.range(0, pairs.size()), p -> pairs.get(p).intact());
  }

  /** Turns these pairs' shares in links into each link's shares of pairs. */
  private List<Shares> byLink(IntStream some, IntFunction<Shares> ofPair) {
    Shares.@Nullable Builder[] crossing = new Shares.Builder[network.capacities().size()];
    some.forEach(
        p -> {
          Shares own = ofPair.apply(p);
          for (int i = 0; i < own.size(); i++) {
            Shares.Builder onLink = crossing[own.index(i)];
            if (onLink == null) {
              onLink = new Shares.Builder();
              crossing[own.index(i)] = onLink;
            }
            onLink.add(p, own.amount(i));
          }
        });
    return Arrays.stream(crossing)
        .map(onLink -> onLink == null ? Shares.NONE : onLink.build())
        .toList();
  }

  /** Returns a demand's share in each counter, unless it had no path when they were measured. */
  Optional<Shares> seenBy(Demand demand) {
    int place =
        Collections.binarySearch(
            pairs,
            new Pair(demand.source(), demand.target(), Shares.NONE, Shares.NONE),
            Comparator.comparingInt(Pair::target).thenComparingInt(Pair::source));
    return place < 0 ? Optional.empty() : Optional.of(pairs.get(place).inCounters());
  }

  /**
   * Returns a utilization that no link exceeds in any scenario, over its target; NaN on a fault.
   */
  public double highestPeak(List<CounterLengths> entries, Tasks tasks, Faults faults) {
    if (study.periods().stream().anyMatch(period -> !period.linksDown().isEmpty())) {
      faults.add("links are down in some periods, which the limits from counters do not cover");
      return Double.NaN;
    }
    if (study.hasFastReroute()) {
      faults.add("fast reroute is stated, which the limits from counters do not cover");
      return Double.NaN;
    }
    if (!entries.stream().allMatch(this::isWellFormed)) {
      faults.add(
          "the proof has a length that is negative or not finite, or on a counter that does not"
              + " exist");
      return Double.NaN;
    }
    entries.forEach(
        entry -> proof.put(List.of(Set.copyOf(entry.failedLinks().asList()), entry.link()), entry));
    double[] intact = new double[network.capacities().size()];
    Shares.Tally lengths = new Shares.Tally(counters.size());
    for (int e = 0; e < intact.length; e++) {
      Shares crossing = crossingIntact.get(e);
      intact[e] =
          Math.min(
              byRule(crossing, countersOnLink.get(e), lengths),
              byProof(ImmutableIntArray.of(), e, () -> crossing, lengths));
    }
    double[] peaks = new double[study.perPeriod()];
    tasks.forEach(peaks.length, "scenarios", s -> peaks[s] = peak(study.get(s), intact));
    return Doubles.max(peaks);
  }

  private boolean isWellFormed(CounterLengths entry) {
    return entry.counters().length() == entry.lengths().length()
        && entry.counters().stream().allMatch(i -> i >= 0 && i < counters.size())
        && entry.lengths().stream().allMatch(length -> length >= 0 && Double.isFinite(length));
  }

  /**
   * In a flat network, a pair that crossed no failed link keeps all its shortest paths, and so its
   * shares.
   */
  private double peak(Contingency scenario, double[] intact) {
    ImmutableIntArray failed = study.down(scenario);
    Network reduced = study.reduced(network, scenario);
    BitSet moved = new BitSet();
    moved.set(0, network.hasAreas() && !failed.isEmpty() ? pairs.size() : 0);
    Set<Integer> onFailed = new HashSet<>();
    for (int e : failed.asList()) {
      crossingIntact.get(e).indices().forEach(moved::set);
      onFailed.addAll(countersOnLink.get(e));
    }
    List<Shares> after = sharesAfter(failed, moved);
    Shares.Tally lengths = new Shares.Tally(counters.size());
    double peak = 0;
    for (int e :
        IntStream.range(0, intact.length).filter(link -> !failed.contains(link)).toArray()) {
      Shares arrived = after.get(e);
      double load =
          Math.min(
              intact[e] + byRule(rises(arrived, e), onFailed, lengths),
              byProof(failed, e, () -> withUnmoved(arrived, e, moved), lengths));
      Link link = reduced.capacities().get(e);
      peak = Math.max(peak, link.capacity() == POSITIVE_INFINITY ? 0 : link.utilization(load));
    }
    return peak / (scenario.isIntact() ? study.intactTarget() : study.failureTarget());
  }

  /**
   * Returns each link's shares of the pairs that have moved. Only their distances are searched
   * anew.
   */
  private List<Shares> sharesAfter(ImmutableIntArray failed, BitSet moved) {
    Map<Integer, double[]> distances = new HashMap<>();
    moved.stream()
        .mapToObj(pairs::get)
        .forEach(
            pair ->
                distances
                        .computeIfAbsent(pair.target(), target -> intactDistance[target].clone())[
                        pair.source()] =
                    Double.NaN);
    Replay replay = new Replay(network, e -> !failed.contains(e));
    Shares.Tally crossed = new Shares.Tally(replay.load.length);
    Map<Integer, IntFunction<Shares>> toTarget = new HashMap<>();
    distances.forEach(
        (target, distance) -> toTarget.put(target, replay.sharesTo(target, distance, crossed)));
    return byLink(
        moved.stream(),
        p -> requireNonNull(toTarget.get(pairs.get(p).target())).apply(pairs.get(p).source()));
  }

  private Shares rises(Shares arrived, int link) {
    Shares.Builder rises = new Shares.Builder();
    for (int i = 0; i < arrived.size(); i++) {
      double rise = arrived.amount(i) - pairs.get(arrived.index(i)).intact().at(link);
      if (rise > 0) {
        rises.add(arrived.index(i), rise);
      }
    }
    return rises.build();
  }

  private Shares withUnmoved(Shares arrived, int link, BitSet moved) {
    Shares.Builder all = new Shares.Builder();
    Shares before = crossingIntact.get(link);
    IntStream.range(0, before.size())
        .filter(i -> !moved.get(before.index(i)))
        .forEach(i -> all.add(before.index(i), before.amount(i)));
    IntStream.range(0, arrived.size()).forEach(i -> all.add(arrived.index(i), arrived.amount(i)));
    return all.build();
  }

  private double byProof(
      ImmutableIntArray failed, int link, Supplier<Shares> shares, Shares.Tally lengths) {
    double least = POSITIVE_INFINITY;
    for (CounterLengths entry : proof.get(List.of(Set.copyOf(failed.asList()), link))) {
      for (int i = 0; i < entry.counters().length(); i++) {
        lengths.add(entry.counters().get(i), entry.lengths().get(i));
      }
      least = Math.min(least, limit(shares.get(), lengths));
    }
    return least;
  }

  /** Tries lengths on the given counters, on what nodes send, and on what they receive. */
  private double byRule(Shares shares, Set<Integer> given, Shares.Tally lengths) {
    if (shares.size() == 0) {
      return 0;
    }
    BitSet chosen = new BitSet();
    given.forEach(chosen::set);
    return Stream.of(chosen, sent, received)
        .distinct()
        .mapToDouble(
            some -> {
              spread(shares, some, lengths);
              return limit(shares, lengths);
            })
        .min()
        .orElseThrow();
  }

  /**
   * Each pair asks for one length on all the chosen counters that it is in; if none, on all its
   * own.
   */
  private void spread(Shares shares, BitSet chosen, Shares.Tally lengths) {
    for (int p = 0; p < shares.size(); p++) {
      Shares own = pairs.get(shares.index(p)).inCounters();
      double inChosen = 0;
      double inAll = 0;
      for (int i = 0; i < own.size(); i++) {
        inChosen += chosen.get(own.index(i)) ? own.amount(i) : 0;
        inAll += own.amount(i);
      }
      double length = shares.amount(p) / (inChosen > 0 ? inChosen : inAll);
      for (int i = 0; i < own.size(); i++) {
        if (inChosen == 0 || chosen.get(own.index(i))) {
          lengths.raise(own.index(i), length);
        }
      }
    }
  }

  /**
   * Returns Σ length·amount, stretched until every pair is as long as its share. It empties the
   * lengths.
   */
  private double limit(Shares shares, Shares.Tally lengths) {
    double stretch = 0;
    for (int p = 0; p < shares.size(); p++) {
      Shares own = pairs.get(shares.index(p)).inCounters();
      double length = 0;
      for (int i = 0; i < own.size(); i++) {
        length += own.amount(i) * lengths.at(own.index(i));
      }
      stretch = Math.max(stretch, shares.amount(p) / length);
    }
    Shares taken = lengths.take();
    double total = 0;
    for (int i = 0; i < taken.size(); i++) {
      total += stretch * taken.amount(i) * counters.get(taken.index(i)).amount();
    }
    // Lengths so long or so short that their sums leave the range of doubles prove nothing.
    return Double.isFinite(stretch + total) && (stretch > 0 || shares.size() == 0)
        ? total
        : POSITIVE_INFINITY;
  }
}
