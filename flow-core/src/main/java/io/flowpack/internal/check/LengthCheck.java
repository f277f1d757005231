package io.flowpack.internal.check;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recomputes what a solution's lengths prove. */
public final class LengthCheck {
  /** What sums of doubles can lose, relative to their terms. */
  private static final double ROUNDING = 1e-13;

  private final Problem problem;
  private final List<Link> links;
  private final ImmutableDoubleArray lengths;
  private final Faults faults;

  public LengthCheck(Solution solution, Faults faults) {
    this.faults = faults;
    problem = solution.problem();
    links = problem.network().links();
    lengths = solution.lengths();
  }

  /** Checks each length on its own, and returns whether all are allowed. */
  public boolean lengthsAreValid() {
    boolean valid = true;
    for (int e = 0; e < links.size(); e++) {
      Optional<String> flaw = flaw(links.get(e), lengths.get(e));
      if (flaw.isPresent()) {
        faults.add("link " + e + " has length " + lengths.get(e) + ", " + flaw.get());
        valid = false;
      }
    }
    return valid;
  }

  private Optional<String> flaw(Link link, double length) {
    if (!Double.isFinite(length) || length < 0) {
      return Optional.of("which is negative or not finite");
    }
    if (length > 0 && Double.isInfinite(link.capacity())) {
      return Optional.of("though its capacity is unlimited");
    }
    if (problem.objective() == Objective.UPGRADE && length > link.upgradeCost()) {
      return Optional.of("above its upgrade cost");
    }
    return Optional.empty();
  }

  public double bound() {
    boolean withCost = problem.objective() == Objective.MIN_COST;
    double[] distance =
        Distances.of(problem, e -> lengths.get(e) + (withCost ? links.get(e).cost() : 0));
    double volume = volume();
    return switch (problem.objective()) {
      case CONCURRENT -> volume / travel(distance);
      case CONGESTION -> volume == 0 ? 0 : travel(distance) / volume;
      case MAX_FLOW ->
          volume
              + IntStream.range(0, distance.length)
                  .filter(k -> distance[k] < 1)
                  .mapToDouble(k -> amount(k) * (1 - distance[k]))
                  .sum();
      case MIN_COST, UPGRADE -> travel(distance) - volume;
    };
  }

  /** Returns how far rounding can move the bound, where that is a difference of large sums. */
  public double boundRounding() {
    boolean difference =
        problem.objective() == Objective.MIN_COST || problem.objective() == Objective.UPGRADE;
    return difference ? ROUNDING * volume() : 0;
  }

  public void checkInfeasibility() {
    if (problem.objective() != Objective.MIN_COST) {
      faults.add("the status is infeasible, which only min-cost can be");
      return;
    }
    double travel = travel(Distances.of(problem, lengths::get));
    double volume = volume();
    if (travel <= volume * (1 + ROUNDING)) {
      faults.add(
          "the lengths do not prove infeasibility: demands need "
              + travel
              + " and links offer "
              + volume);
    }
  }

  /**
   * Whether a stated integral bound follows from the fractional one or the demands. Whole flow
   * totals are whole, and an unsplit demand fills at least the narrowest link of its widest path.
   */
  public boolean provesIntegralBound(double stated, double bound) {
    double slack = 1 + Link.CAPACITY_TOLERANCE;
    if (problem.objective().isMaximized()) {
      boolean whole =
          problem.flow() == FlowKind.INTEGRAL
              || (problem.flow() == FlowKind.UNSPLITTABLE
                  && problem.demands().stream().allMatch(d -> d.amount() == Math.rint(d.amount())));
      return stated * slack >= (whole ? Math.floor(bound) : bound);
    }
    return stated <= bound * slack + boundRounding()
        || (problem.objective() == Objective.CONGESTION
            && WidestPaths.forces(problem, stated / slack));
  }

  private double volume() {
    return IntStream.range(0, links.size())
        .filter(e -> lengths.get(e) > 0)
        .mapToDouble(e -> lengths.get(e) * links.get(e).capacity())
        .sum();
  }

  private double travel(double[] distance) {
    return IntStream.range(0, distance.length).mapToDouble(k -> amount(k) * distance[k]).sum();
  }

  private double amount(int demand) {
    return problem.demands().get(demand).amount();
  }
}
