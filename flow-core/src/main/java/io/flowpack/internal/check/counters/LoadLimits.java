package io.flowpack.internal.check.counters;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.model.Counter;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The verifier's own limits on each link's load, for any traffic within the counters. A link's
 * limit in a scenario comes from its lengths in the proof, or else is its intact limit and a limit
 * on what the failure adds. Sums are of positive terms, so rounding stays far below the tolerance.
 */
public final class LoadLimits {
  private record Pair(int source, int target) {}

  private final StatedStudy study;
  private final Network network;
  private final List<Counter> counters;
  private final ListMultimap<List<Object>, CounterLengths> proof = ArrayListMultimap.create();

  /** For each pair that had a path when it was measured, its share in each counter. */
  private final Map<Pair, Map<Integer, Double>> seenBy = new HashMap<>();

  private final Map<Pair, Map<Integer, Double>> intactShares = new HashMap<>();
  private final ListMultimap<Integer, Pair> crossingIntact = ArrayListMultimap.create();
  private final SetMultimap<Integer, Integer> countersOnLink = HashMultimap.create();

  /** Takes the network on which traffic is forwarded, which has the study's links. */
  public LoadLimits(StatedStudy study, Network network, Counters measured) {
    this.study = study;
    this.network = network;
    counters = measured.all();
    ListMultimap<List<Object>, Integer> countersOf = ArrayListMultimap.create();
    ImmutableIntArray linkNow = network.linkIndices(measured.network());
    for (int i = 0; i < counters.size(); i++) {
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
    for (int target : known) {
      IntFunction<Map<Integer, Double>> sharesThen = then.sharesTo(nodeThen[target]);
      IntFunction<Map<Integer, Double>> sharesNow = now.sharesTo(target);
      for (int source : known) {
        Map<Integer, Double> onLinks = sharesThen.apply(nodeThen[source]);
        if (!onLinks.isEmpty()) {
          Pair pair = new Pair(source, target);
          seenBy.put(pair, inCounters(onLinks, nodeThen[source], nodeThen[target], countersOf));
          intactShares.put(pair, sharesNow.apply(source));
          sharesNow.apply(source).keySet().forEach(e -> crossingIntact.put(e, pair));
        }
      }
    }
  }

  private static Map<Integer, Double> inCounters(
      Map<Integer, Double> onLinks,
      int source,
      int target,
      ListMultimap<List<Object>, Integer> countersOf) {
    Map<Integer, Double> seen = new HashMap<>();
    onLinks.forEach(
        (e, share) ->
            countersOf
                .get(List.of(Counter.Kind.LOAD, e))
                .forEach(i -> seen.merge(i, share, Double::sum)));
    countersOf.get(List.of(Counter.Kind.SENT, source)).forEach(i -> seen.put(i, 1.0));
    countersOf.get(List.of(Counter.Kind.RECEIVED, target)).forEach(i -> seen.put(i, 1.0));
    return seen;
  }

  /** Returns a demand's share in each counter, unless it had no path when they were measured. */
  Optional<Map<Integer, Double>> seenBy(Demand demand) {
    return Optional.ofNullable(seenBy.get(new Pair(demand.source(), demand.target())));
  }

  /**
   * Returns a utilization that no link exceeds in any scenario, over its target; NaN on a fault.
   */
  public double highestPeak(List<CounterLengths> entries, Tasks tasks, Faults faults) {
    if (study.periods().stream().anyMatch(period -> !period.linksDown().isEmpty())) {
      faults.add("links are down in some periods, which the limits from counters do not cover");
      return Double.NaN;
    }
    if (!entries.stream().allMatch(this::isWellFormed)) {
      faults.add(
          "the proof has a length that is negative or not finite, or on a counter that does not"
              + " exist");
      return Double.NaN;
    }
    entries.forEach(entry -> proof.put(List.of(entry.failedLinks(), entry.link()), entry));
    double[] intact = new double[network.capacities().size()];
    for (int e = 0; e < intact.length; e++) {
      Map<Pair, Double> crossing = unmoved(e, Set.of());
      intact[e] =
          Math.min(
              byRule(crossing, countersOnLink.get(e)),
              byProof(ImmutableIntArray.of(), e, () -> crossing));
    }
    double[] peaks = new double[study.perPeriod()];
    tasks.forEach(
        peaks.length, "scenarios", s -> peaks[s] = peak(study.get(s).failedLinks(), intact));
    return Doubles.max(peaks);
  }

  private boolean isWellFormed(CounterLengths entry) {
    return entry.counters().length() == entry.lengths().length()
        && entry.counters().stream().allMatch(i -> i >= 0 && i < counters.size())
        && entry.lengths().stream().allMatch(length -> length >= 0 && Double.isFinite(length));
  }

  /** A pair that crossed no failed link keeps all its shortest paths, and so its shares. */
  private double peak(ImmutableIntArray failed, double[] intact) {
    Set<Pair> moved = new HashSet<>();
    Set<Integer> onFailed = new HashSet<>();
    for (int e : failed.asList()) {
      moved.addAll(crossingIntact.get(e));
      onFailed.addAll(countersOnLink.get(e));
    }
    Map<Integer, Map<Pair, Double>> after =
        sharesOf(moved, new Replay(network, e -> !failed.contains(e)));
    double peak = 0;
    for (int e :
        IntStream.range(0, intact.length).filter(link -> !failed.contains(link)).toArray()) {
      Map<Pair, Double> arrived = after.getOrDefault(e, Map.of());
      Map<Pair, Double> rises = new HashMap<>(arrived);
      rises.replaceAll((pair, share) -> share - intactShare(pair, e));
      rises.values().removeIf(rise -> rise <= 0);
      double proved =
          byProof(
              failed,
              e,
              () -> {
                Map<Pair, Double> crossing = unmoved(e, moved);
                crossing.putAll(arrived);
                return crossing;
              });
      double load = Math.min(intact[e] + byRule(rises, onFailed), proved);
      Link link = network.capacities().get(e);
      peak = Math.max(peak, link.capacity() == POSITIVE_INFINITY ? 0 : link.utilization(load));
    }
    return peak / (failed.isEmpty() ? study.intactTarget() : study.failureTarget());
  }

  private static Map<Integer, Map<Pair, Double>> sharesOf(Set<Pair> pairs, Replay replay) {
    Map<Integer, Map<Pair, Double>> byLink = new HashMap<>();
    Multimaps.index(pairs, Pair::target)
        .asMap()
        .forEach(
            (target, arriving) -> {
              IntFunction<Map<Integer, Double>> shares = replay.sharesTo(target);
              for (Pair pair : arriving) {
                shares
                    .apply(pair.source())
                    .forEach(
                        (e, share) ->
                            byLink.computeIfAbsent(e, link -> new HashMap<>()).put(pair, share));
              }
            });
    return byLink;
  }

  private double intactShare(Pair pair, int link) {
    return requireNonNull(intactShares.get(pair)).getOrDefault(link, 0.0);
  }

  private Map<Pair, Double> unmoved(int link, Set<Pair> moved) {
    Map<Pair, Double> shares = new HashMap<>();
    crossingIntact.get(link).stream()
        .filter(pair -> !moved.contains(pair))
        .forEach(pair -> shares.put(pair, intactShare(pair, link)));
    return shares;
  }

  private double byProof(ImmutableIntArray failed, int link, Supplier<Map<Pair, Double>> shares) {
    double least = POSITIVE_INFINITY;
    for (CounterLengths entry : proof.get(List.of(failed, link))) {
      Map<Integer, Double> lengths = new HashMap<>();
      for (int i = 0; i < entry.counters().length(); i++) {
        lengths.merge(entry.counters().get(i), entry.lengths().get(i), Double::sum);
      }
      least = Math.min(least, limit(shares.get(), lengths));
    }
    return least;
  }

  /** Tries lengths on the given counters, on what nodes send, and on what they receive. */
  private double byRule(Map<Pair, Double> shares, Set<Integer> given) {
    return shares.isEmpty()
        ? 0
        : Doubles.min(
            limit(shares, spread(shares, given::contains)),
            limit(shares, spread(shares, i -> counters.get(i).kind() == Counter.Kind.SENT)),
            limit(shares, spread(shares, i -> counters.get(i).kind() == Counter.Kind.RECEIVED)));
  }

  /**
   * Each pair asks for one length on all the chosen counters that it is in; if none, on all its
   * own.
   */
  private Map<Integer, Double> spread(Map<Pair, Double> shares, IntPredicate chosen) {
    Map<Integer, Double> lengths = new HashMap<>();
    shares.forEach(
        (pair, share) -> {
          Map<Integer, Double> own = requireNonNull(seenBy.get(pair));
          Map<Integer, Double> some = Maps.filterKeys(own, chosen::test);
          Map<Integer, Double> used = some.isEmpty() ? own : some;
          double length = share / used.values().stream().mapToDouble(seen -> seen).sum();
          used.keySet().forEach(i -> lengths.merge(i, length, Math::max));
        });
    return lengths;
  }

  /** Returns Σ length·amount, stretched until every pair is as long as its share. */
  private double limit(Map<Pair, Double> shares, Map<Integer, Double> lengths) {
    double stretch = 0;
    for (Map.Entry<Pair, Double> share : shares.entrySet()) {
      double length = 0;
      for (Map.Entry<Integer, Double> seen :
          requireNonNull(seenBy.get(share.getKey())).entrySet()) {
        length += seen.getValue() * lengths.getOrDefault(seen.getKey(), 0.0);
      }
      stretch = Math.max(stretch, share.getValue() / length);
    }
    double total = 0;
    for (Map.Entry<Integer, Double> length : lengths.entrySet()) {
      total += stretch * length.getValue() * counters.get(length.getKey()).amount();
    }
    // Lengths so long or so short that their sums leave the range of doubles prove nothing.
    return Double.isFinite(stretch + total) && (stretch > 0 || shares.isEmpty())
        ? total
        : POSITIVE_INFINITY;
  }
}
