package io.flowpack.internal.check;

import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks that each demand of a fair level is itself held back. A level's bound says only that its
 * demands cannot all get more, which stays true if any other demand is listed with them.
 */
final class HoldCheck {
  /** Routings within the gap leave a few times as much room on the links that bind. */
  private static final double ROOM_PER_GAP = 10;

  private static final double MOST_ROOM = 0.5;

  private final Solution solution;
  private final Problem problem;
  private final List<Link> links;
  private final StatedResources resources;
  private final Faults faults;

  /**
   * The loads of the levels so far. Later levels have higher shares, so their flow must give way.
   */
  private final double[] load;

  /** The flow that those levels lack of their bounds. Room up to that may be theirs by right. */
  private double owed;

  /** The levels and the paths must have been found well formed. */
  HoldCheck(Solution solution, Faults faults) {
    this.solution = solution;
    this.faults = faults;
    problem = solution.problem();
    links = problem.network().capacities();
    resources = new StatedResources(problem.network());
    load = new double[links.size()];
  }

  void check() {
    BitSet loaded = new BitSet();
    int servedBefore = Integer.MIN_VALUE;
    for (FairLevel level : solution.levels()) {
      int priority = problem.traits(level.demands().get(0)).priority();
      if (priority != servedBefore) {
        IntStream.range(0, problem.demands().size())
            .filter(k -> problem.traits(k).priority() < priority)
            .forEach(k -> add(k, 1, loaded));
        servedBefore = priority;
      }
      level.demands().forEach(k -> add(k, level.bound(), loaded));
      checkLengths(level);
      if (solution.status() == Status.CERTIFIED) {
        checkRoom(level);
      }
    }
  }

  private void add(int demand, double bound, BitSet loaded) {
    if (!loaded.get(demand)) {
      loaded.set(demand);
      owed += Math.max(0, bound * problem.demands().get(demand).amount() - solution.routed(demand));
      solution
          .paths(demand)
          .forEach(
              path ->
                  resources
                      .along(
                          problem.demands().get(demand),
                          problem.traits(demand).trafficClass(),
                          path)
                      .forEach(e -> load[e] += path.flow()));
    }
  }

  private void checkLengths(FairLevel level) {
    BitSet hasLength = new BitSet();
    IntStream.range(0, level.links().length())
        .filter(i -> level.lengths().get(i) > 0)
        .forEach(i -> hasLength.set(level.links().get(i)));
    reject(
        level.demands().asList(),
        e -> !hasLength.get(e),
        "has a path on which its level has no length");
  }

  /** A length can be as small as one likes, so the links must also be about full. */
  private void checkRoom(FairLevel level) {
    double share = Math.min(MOST_ROOM, ROOM_PER_GAP * solution.epsilon());
    // Demands of about one size share a search. Room counts if it matters to both link and demand.
    level.demands().asList().stream()
        .filter(k -> solution.routed(k) * (1 + share) < problem.demands().get(k).amount())
        .collect(
            Collectors.groupingBy(
                k -> Math.getExponent(sizeOf(k)), TreeMap::new, Collectors.toList()))
        .forEach(
            (exponent, demands) -> {
              double size = Math.scalb(2.0, exponent);
              reject(
                  demands, e -> hasRoom(e, share, size), "could get more on a path that has room");
            });
  }

  /** What a gain is measured against. */
  private double sizeOf(int demand) {
    return solution.routed(demand) > 0
        ? solution.routed(demand)
        : problem.demands().get(demand).amount();
  }

  private boolean hasRoom(int link, double share, double size) {
    double capacity = links.get(link).capacity();
    return Double.isInfinite(capacity)
        || capacity - load[link] - owed > share * Math.max(capacity, size);
  }

  private void reject(List<Integer> demands, IntPredicate free, String why) {
    BitSet held =
        Distances.withoutPath(
            problem,
            e -> links.get(e).capacity() > 0 && free.test(e),
            demands.stream().mapToInt(k -> k));
    for (int k : demands) {
      if (!held.get(k)) {
        faults.add(
            "demand "
                + k
                + " ("
                + problem.describe(problem.demands().get(k))
                + ") is listed as held back, but "
                + why);
      }
    }
  }
}
