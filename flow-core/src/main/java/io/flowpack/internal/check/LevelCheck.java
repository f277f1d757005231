package io.flowpack.internal.check;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.FairLevel;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Recomputes what the levels of a fair sharing prove. If the earlier levels get their bounds, they
 * use up so much of Σ length·capacity that this level's demands cannot all get more than theirs.
 */
final class LevelCheck implements BoundCheck {
  private final Solution solution;
  private final Problem problem;
  private final List<Link> links;
  private final Faults faults;

  LevelCheck(Solution solution, Faults faults) {
    this.solution = solution;
    this.faults = faults;
    problem = solution.problem();
    links = problem.network().capacities();
  }

  @Override
  public boolean isWellFormed() {
    Set<Integer> placed = new HashSet<>();
    FairLevel before = null;
    for (FairLevel level : solution.levels()) {
      boolean valid =
          level.bound() >= 0
              && level.bound() <= 1
              && !level.demands().isEmpty()
              && level.links().length() == level.lengths().length()
              && level.demands().stream()
                  .allMatch(
                      k ->
                          k >= 0
                              && k < problem.demands().size()
                              && placed.add(k)
                              && problem.traits(k).priority() == priority(level))
              && level.links().stream()
                  .allMatch(
                      e -> e >= 0 && e < links.size() && Double.isFinite(links.get(e).capacity()))
              && level.lengths().stream().allMatch(length -> length >= 0 && Double.isFinite(length))
              && (before == null
                  || priority(before) < priority(level)
                  || (priority(before) == priority(level) && before.bound() <= level.bound()));
      if (!valid) {
        faults.add(
            "the level with the bound "
                + level.bound()
                + " is out of order, or has a demand, link or length that is not allowed");
        return false;
      }
      before = level;
    }
    return true;
  }

  private int priority(FairLevel level) {
    return problem.traits(level.demands().get(0)).priority();
  }

  @Override
  public double bound() {
    double[] bound = new double[problem.demands().size()];
    Arrays.fill(bound, 1);
    int[] place = new int[bound.length];
    Arrays.fill(place, Integer.MAX_VALUE);
    for (int i = 0; i < solution.levels().size(); i++) {
      for (int k : solution.levels().get(i).demands().toArray()) {
        bound[k] = solution.levels().get(i).bound();
        place[k] = i;
      }
    }
    int firstClass =
        IntStream.range(0, bound.length).map(k -> problem.traits(k).priority()).min().orElseThrow();
    double first = 1;
    for (int i = 0; i < solution.levels().size(); i++) {
      double proved = check(i, bound, place);
      first = i == 0 && priority(solution.levels().get(0)) == firstClass ? proved : first;
    }
    if (!Tolerance.agrees(solution.bound(), first)) {
      faults.add("the bound is stated as " + solution.bound() + " but the levels give " + first);
    }
    for (int k = 0; k < bound.length && solution.status() == Status.CERTIFIED; k++) {
      double share = solution.routed(k) / problem.demands().get(k).amount();
      if (share < bound[k]
          && !Tolerance.certifies(Solution.gap(share, bound[k]), solution.epsilon())) {
        faults.add(
            "the status is certified, but demand "
                + k
                + " gets the share "
                + share
                + " against a bound of "
                + bound[k]);
      }
    }
    if (faults.isEmpty()) {
      new HoldCheck(solution, faults).check();
    }
    return first;
  }

  /** Returns the bound that a level's lengths prove. */
  private double check(int index, double[] bound, int[] place) {
    double proved = proved(Arithmetic.ROUNDED_DOWN, index, bound, place);
    double stated = solution.levels().get(index).bound();
    // Shares are at most 1, so what rounding leaves of a used-up volume is judged against that.
    if (proved > stated + Tolerance.RELATIVE) {
      proved = proved(Arithmetic.EXACT, index, bound, place);
    }
    if (proved > stated + Tolerance.MOST_EXCUSED) {
      faults.add(
          "the bound of level "
              + index
              + " is stated as "
              + stated
              + " but its lengths give "
              + proved);
    }
    return proved;
  }

  private <T extends Comparable<T>> double proved(
      Arithmetic<T> numbers, int index, double[] bound, int[] place) {
    FairLevel level = solution.levels().get(index);
    double[] length = new double[links.size()];
    IntStream.range(0, level.links().length())
        .forEach(i -> length[level.links().get(i)] = level.lengths().get(i));
    List<BigDecimal> travel =
        new Sums<>(problem, numbers, e -> links.get(e).capacity() > 0, e -> length[e], e -> 0)
            .travel(
                k ->
                    place[k] < index || problem.traits(k).priority() < priority(level)
                        ? bound[k]
                        : 0,
                k -> place[k] == index ? 1 : 0);
    BigDecimal left = Sums.volume(links, e -> length[e]).subtract(travel.get(0));
    return travel.get(1).signum() == 0
        ? POSITIVE_INFINITY
        : Math.max(0, Directed.quotientUp(left, travel.get(1)));
  }

  @Override
  public void checkInfeasibility() {
    faults.add("the status is infeasible, which fair shares cannot be");
  }

  @Override
  public boolean provesIntegralBound(double stated, double bound) {
    return stated >= bound;
  }
}
