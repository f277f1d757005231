package io.flowpack.internal.check;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/**
 * Recomputes what a solution's lengths prove: in doubles rounded against the claim, and exactly
 * where that leaves doubt.
 */
final class LengthCheck implements BoundCheck {
  private final Solution solution;

  private final Problem problem;
  private final List<Link> links;
  private final ImmutableDoubleArray lengths;
  private final Faults faults;

  LengthCheck(Solution solution, Faults faults) {
    this.solution = solution;
    this.faults = faults;
    problem = solution.problem();
    links = problem.network().capacities();
    lengths = solution.lengths();
  }

  @Override
  public boolean isWellFormed() {
    boolean valid = true;
    for (int e = 0; e < links.size(); e++) {
      Optional<String> flaw = flaw(links.get(e), lengths.get(e));
      if (flaw.isPresent()) {
        faults.add(
            Faults.name(problem.network(), e)
                + " has length "
                + lengths.get(e)
                + ", "
                + flaw.get());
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
    if (problem.objective().buysCapacity() && length > link.upgradeCost()) {
      return Optional.of("above its upgrade cost");
    }
    if (problem.objective().buysCapacity()
        && solution.status() == Status.INFEASIBLE
        && length > 0
        && Double.isFinite(link.upgradeCost())) {
      return Optional.of("though more of it can be bought");
    }
    return Optional.empty();
  }

  @Override
  public double bound() {
    BigDecimal volume = Sums.volume(links, lengths::get);
    double bound = bound(Arithmetic.ROUNDED_DOWN, volume);
    boolean closes =
        solution.status() != Status.CERTIFIED
            || Tolerance.certifies(Solution.gap(solution.value(), bound), solution.epsilon());
    if (!closes || !Tolerance.agrees(solution.bound(), bound)) {
      bound = bound(Arithmetic.EXACT, volume);
    }
    if (!isStated(solution.bound(), bound, volume)) {
      faults.add("the bound is stated as " + solution.bound() + " but the lengths give " + bound);
    }
    return bound;
  }

  private boolean isStated(double stated, double proved, BigDecimal volume) {
    boolean difference = problem.objective().isCost();
    return Tolerance.agreesAsDifference(stated, proved, difference ? volume.doubleValue() : 0);
  }

  private <T extends Comparable<T>> double bound(Arithmetic<T> numbers, BigDecimal volume) {
    boolean withCost = problem.objective().paysLinkCosts();
    Sums<T> sums =
        new Sums<>(
            problem,
            numbers,
            e -> true,
            lengths::get,
            e -> withCost ? problem.network().netCost(e) : 0);
    return switch (problem.objective()) {
      case CONCURRENT, FAIR -> {
        BigDecimal travel = sums.travel();
        yield travel.signum() == 0 ? POSITIVE_INFINITY : Directed.quotientUp(volume, travel);
      }
      case CONGESTION -> volume.signum() == 0 ? 0 : Directed.quotientDown(sums.travel(), volume);
      case MAX_FLOW ->
          sums.shortfall().map(volume::add).map(Directed::up).orElse(POSITIVE_INFINITY);
      // No cost is negative, so a bound of 0 needs no proof.
      case MIN_COST, UPGRADE ->
          Math.max(
              solution.bound() == 0 ? 0 : NEGATIVE_INFINITY,
              Directed.down(sums.travel().subtract(volume)));
    };
  }

  @Override
  public void checkInfeasibility() {
    if (!problem.objective().isCost()) {
      faults.add("the status is infeasible, which only min-cost and upgrade can be");
      return;
    }
    BigDecimal volume = Sums.volume(links, lengths::get);
    if (travel(Arithmetic.ROUNDED_DOWN).compareTo(volume) <= 0) {
      BigDecimal travel = travel(Arithmetic.EXACT);
      if (travel.compareTo(volume) <= 0) {
        faults.add(
            "the lengths do not prove infeasibility: demands need "
                + travel.round(MathContext.DECIMAL64)
                + " and links offer "
                + volume.round(MathContext.DECIMAL64));
      }
    }
  }

  private <T extends Comparable<T>> BigDecimal travel(Arithmetic<T> numbers) {
    return new Sums<>(problem, numbers, e -> true, lengths::get, e -> 0).travel();
  }

  /**
   * Whole flow totals are whole, and an unsplit demand fills at least the narrowest link of its
   * widest path.
   */
  @Override
  public boolean provesIntegralBound(double stated, double bound) {
    double slack = 1 + Tolerance.RELATIVE;
    if (!Double.isFinite(stated)) {
      return false;
    }
    if (problem.objective().isMaximized()) {
      boolean whole =
          problem.flow() == FlowKind.INTEGRAL
              || (problem.flow() == FlowKind.UNSPLITTABLE
                  && problem.demands().stream().allMatch(d -> d.amount() == Math.rint(d.amount())));
      return stated * slack >= (whole ? Math.floor(bound) : bound);
    }
    return stated <= bound
        || stated == solution.bound()
        || Tolerance.agrees(stated, bound)
        || (problem.objective().scalesCapacity() && WidestPaths.forces(problem, stated / slack));
  }
}
