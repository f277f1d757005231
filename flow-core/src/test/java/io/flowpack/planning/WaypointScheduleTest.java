package io.flowpack.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Collections2;
import com.google.common.collect.Comparators;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.internal.check.Replay;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules and the bound for waypoints, against a list of all choices. */
class WaypointScheduleTest {
  private static final int NODES = 4;
  private static final Options OPTIONS = Options.defaults().withEpsilon(1e-6);

  private static Study drawn(int seed, int periodCount) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < NODES; from++) {
      for (int to = 0; to < NODES; to++) {
        if (from != to) {
          links.add(
              Link.directed(from, to, 2 + random.nextInt(20)).withCost(1 + random.nextInt(4)));
        }
      }
    }
    int[] targets = IntStream.range(0, 3).map(k -> k + 1 + random.nextInt(NODES - k - 1)).toArray();
    List<Period> periods = new ArrayList<>();
    for (int p = 0; p < periodCount; p++) {
      periods.add(
          Period.of(
                  "p" + p,
                  IntStream.range(0, 3)
                      .mapToObj(k -> new Demand(k, targets[k], 1 + random.nextInt(9)))
                      .toList())
              .withLinksDown(
                  p == 0
                      ? ImmutableIntArray.of()
                      : ImmutableIntArray.of(random.nextInt(links.size()))));
    }
    return Study.of(Network.of(NODES, links), periods);
  }

  /** Returns all stops that each demand could make, in every combination. */
  private static List<List<List<Integer>>> choices(Period period, int waypoints) {
    return Lists.cartesianProduct(
        Lists.transform(
            period.demands(),
            demand ->
                Sets.powerSet(
                        Sets.difference(
                            Set.of(0, 1, 2, 3), Set.of(demand.source(), demand.target())))
                    .stream()
                    .filter(via -> via.size() <= waypoints)
                    .flatMap(via -> Collections2.permutations(via).stream())
                    .map(via -> stops(demand, via))
                    .toList()));
  }

  private static List<Integer> stops(Demand demand, List<Integer> via) {
    return ImmutableList.<Integer>builder()
        .add(demand.source())
        .addAll(via)
        .add(demand.target())
        .build();
  }

  private static DoubleStream utilizations(Study study, int p, List<List<Integer>> stops) {
    Period period = study.periods().get(p);
    Replay replay = new Replay(study.network(), e -> !period.linksDown().contains(e));
    replay.forward(Replay.steered(period, k -> ImmutableIntArray.copyOf(stops.get(k))));
    return IntStream.range(0, replay.load.length)
        .mapToDouble(e -> replay.load[e] / study.network().links().get(e).capacity());
  }

  /** Rounded, so that ties are ties. */
  private static List<Long> highestFive(
      Study study, List<List<Integer>> first, List<List<Integer>> second) {
    return DoubleStream.concat(utilizations(study, 0, first), utilizations(study, 1, second))
        .mapToObj(utilization -> Math.round(utilization * 1e8))
        .sorted(Comparator.reverseOrder())
        .limit(5)
        .toList();
  }

  private static int moves(List<List<Integer>> first, List<List<Integer>> second) {
    return IntStream.range(0, first.size())
        .map(k -> Sets.symmetricDifference(segments(first.get(k)), segments(second.get(k))).size())
        .sum();
  }

  private static Set<List<Integer>> segments(List<Integer> stops) {
    return IntStream.range(1, stops.size())
        .mapToObj(leg -> stops.subList(leg - 1, leg + 1))
        .collect(Collectors.toSet());
  }

  private static List<List<Integer>> stopsIn(IgpTuning tuning, int period) {
    List<ImmutableIntArray> via = tuning.schedule().orElseThrow().periods().get(period).via();
    return IntStream.range(0, via.size())
        .mapToObj(k -> stops(tuning.demands().get(k).demand(), via.get(k).asList()))
        .toList();
  }

  @Test
  void theFiveHighestUtilizationsAreTheLeastWithinTheMoves() {
    for (int seed = 0; seed < 12; seed++) {
      Study study = drawn(seed, 2);
      int limit = List.of(0, 3, 4, 7).get(seed % 4);
      List<List<List<Integer>>> choices = choices(study.periods().get(0), 1);
      List<Long> least =
          Lists.cartesianProduct(choices, choices).stream()
              .filter(both -> moves(both.get(0), both.get(1)) <= limit)
              .map(both -> highestFive(study, both.get(0), both.get(1)))
              .min(Comparators.lexicographical(Comparator.<Long>naturalOrder()))
              .orElseThrow();

      IgpTuning tuning = IgpTuning.of(study, IgpRules.waypoints(1).withMaxMoves(limit), OPTIONS);

      assertThat(tuning.verify().faults()).isEmpty();
      assertThat(highestFive(study, stopsIn(tuning, 0), stopsIn(tuning, 1)))
          .as("seed %s", seed)
          .isEqualTo(least);
      assertThat(tuning.schedule().orElseThrow().periods().get(1).moves())
          .isEqualTo(moves(stopsIn(tuning, 0), stopsIn(tuning, 1)))
          .isLessThanOrEqualTo(limit);
    }
  }

  @Test
  void theBoundIsNeverAboveTheOptimumAndNoHigherOneVerifies() {
    Multiset<String> seen = HashMultiset.create();
    for (int seed = 0; seed < 150; seed++) {
      Study study = drawn(seed, 1);
      int waypoints = 1 + seed % 2;
      double least =
          choices(study.periods().get(0), waypoints).stream()
              .mapToDouble(stops -> utilizations(study, 0, stops).max().orElseThrow())
              .min()
              .orElseThrow();

      IgpTuning tuning =
          IgpTuning.of(
              study, IgpRules.waypoints(waypoints).withMaxChanges(0), OPTIONS.withEpsilon(0.01));

      assertThat(tuning.verify().faults()).as("seed %s", seed).isEmpty();
      assertThat(tuning.sharpestBound()).isLessThanOrEqualTo(least * (1 + 1e-9));
      tuning
          .waypointBound()
          .ifPresent(
              bound -> {
                seen.add(bound.link().isPresent() ? "link" : "alone");
                IgpTuning.WaypointBound forged =
                    new IgpTuning.WaypointBound(
                        least * (1 + 1e-6),
                        waypoints,
                        bound.scenario(),
                        bound.demands(),
                        bound.link());
                assertThat(tuning.withWaypointBound(forged).verify().faults())
                    .singleElement()
                    .asString()
                    .contains("do not prove");
              });
    }
    assertThat(seen.elementSet()).hasSize(2);
  }

  @Test
  void repeatsFromItsSeedOnAnyThreads() {
    Study periods = drawn(1, 3);
    Study study = periods.withFailures(Scenarios.circuits(periods.network()));
    IgpRules rules = IgpRules.weights().withWaypoints(2).withMaxMoves(4);
    Options rough = OPTIONS.withEpsilon(0.2);

    assertThat(IgpTuning.of(study, rules, rough.withThreads(3)).schedule())
        .isEqualTo(IgpTuning.of(study, rules, rough.withThreads(1)).schedule());
  }

  /** There are more scenarios than the search can watch. */
  @Test
  void aLongSeriesUnderFailureKeepsToItsMoves() {
    for (int seed = 0; seed < 3; seed++) {
      Study study =
          drawn(seed, 20)
              .withFailures(
                  List.of(
                      new Scenario("first", ImmutableIntArray.of(0)),
                      new Scenario("second", ImmutableIntArray.of(4))));
      IgpTuning steady = IgpTuning.of(study, IgpRules.waypoints(2), OPTIONS);

      IgpTuning tuning = IgpTuning.of(study, IgpRules.waypoints(2).withMaxMoves(4), OPTIONS);

      assertThat(tuning.verify().faults()).isEmpty();
      assertThat(tuning.claim().congestion())
          .isLessThanOrEqualTo(steady.claim().congestion() * (1 + 1e-9));
      assertThat(tuning.schedule().orElseThrow().periods())
          .allMatch(period -> period.moves() <= 4)
          .anyMatch(period -> period.moves() > 0);
    }
  }

  /**
   * Of two demands of 6 on a link of 10, one must go round. The way over node 2 is the wider, but
   * is nearly filled by demands that are too small to be steered: always, or once their own link
   * has failed.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void demandsBeyondTheLargestStillFillTheirLinks(boolean onlyUnderFailure) {
    Network network =
        Network.of(
            7,
            List.of(
                Link.directed(0, 1, 10),
                Link.directed(0, 2, 10),
                Link.directed(2, 1, 10),
                Link.directed(0, 3, 8),
                Link.directed(3, 1, 8),
                Link.directed(4, 5, 1000),
                Link.directed(6, 1, 100),
                Link.directed(6, 2, 100)));
    Scenario ownLink = new Scenario("6-1", ImmutableIntArray.of(6));
    List<Demand> demands = new ArrayList<>(Collections.nCopies(2, new Demand(0, 1, 6)));
    demands.addAll(Collections.nCopies(50_000, new Demand(4, 5, 1e-3)));
    demands.addAll(Collections.nCopies(10_000, new Demand(onlyUnderFailure ? 6 : 2, 1, 9e-4)));

    IgpTuning tuning =
        IgpTuning.of(
            Study.of(network, List.of(Period.of("", demands)))
                .withFailures(onlyUnderFailure ? List.of(ownLink) : List.of()),
            IgpRules.waypoints(1).withMaxMoves(0).withFullest(1),
            OPTIONS.withEpsilon(0.01));

    assertThat(tuning.claim().congestion()).isCloseTo(0.9, within(1e-9));
    assertThat(tuning.steered())
        .extracting(IgpTuning.Steering::via)
        .containsExactly(ImmutableIntArray.of(3));
  }
}
