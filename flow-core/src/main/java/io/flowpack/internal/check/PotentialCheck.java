package io.flowpack.internal.check;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * Recomputes, exactly, what node potentials prove for one commodity with minimum loads or credits.
 * Any flow costs demand × the rise in potential, plus each link's load times its reduced cost; and
 * that product is least at the link's minimum or at its capacity.
 */
final class PotentialCheck implements BoundCheck {
  private final Solution solution;
  private final Network network;
  private final Faults faults;

  PotentialCheck(Solution solution, Faults faults) {
    this.solution = solution;
    this.faults = faults;
    network = solution.problem().network();
  }

  @Override
  public boolean isWellFormed() {
    boolean needed = solution.status() != Status.UNKNOWN || !Double.isNaN(solution.bound());
    if (needed
        && (solution.potentials().length() != network.nodes().size()
            || !solution.potentials().stream().allMatch(Double::isFinite))) {
      faults.add("with minimum loads or negative costs, each node needs a finite potential");
      return false;
    }
    return true;
  }

  @Override
  public double bound() {
    double bound = leastCost(true).map(Directed::down).orElse(NEGATIVE_INFINITY);
    if (!Tolerance.agrees(solution.bound(), bound)) {
      faults.add(
          "the bound is stated as " + solution.bound() + " but the potentials give " + bound);
    }
    return bound;
  }

  /** With all costs 0, any flow would cost 0. */
  @Override
  public void checkInfeasibility() {
    if (leastCost(false).filter(cost -> cost.signum() > 0).isEmpty()) {
      faults.add("the potentials do not prove infeasibility");
    }
  }

  @Override
  public boolean provesIntegralBound(double stated, double bound) {
    return stated <= bound || Tolerance.agrees(stated, bound);
  }

  private Optional<BigDecimal> leastCost(boolean withCosts) {
    BigDecimal total = BigDecimal.ZERO;
    for (Demand demand : solution.problem().demands()) {
      total =
          total.add(
              rise(demand.source(), demand.target()).multiply(new BigDecimal(demand.amount())));
    }
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      LinkTraits traits = network.traits(e);
      BigDecimal cost =
          withCosts
              ? new BigDecimal(link.cost()).subtract(new BigDecimal(traits.credit()))
              : BigDecimal.ZERO;
      BigDecimal reduced = cost.subtract(rise(link.source(), link.target()));
      double load = reduced.signum() < 0 ? link.capacity() : traits.minimumLoad();
      if (Double.isInfinite(load)) {
        return Optional.empty();
      }
      total = total.add(reduced.multiply(new BigDecimal(load)));
    }
    return Optional.of(total);
  }

  private BigDecimal rise(int from, int to) {
    return new BigDecimal(solution.potentials().get(to))
        .subtract(new BigDecimal(solution.potentials().get(from)));
  }
}
