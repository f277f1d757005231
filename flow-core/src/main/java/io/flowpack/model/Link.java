package io.flowpack.model;

/**
 * A capacity between two nodes. A duplex circuit is two one-way links.
 *
 * @param source the index of the node it leaves
 * @param target the index of the node it enters
 * @param capacity the most it carries; may be zero or infinite
 * @param cost the cost of each unit carried
 * @param upgradeCost the price of each unit of added capacity; infinite if none can be bought
 * @param shared whether it runs both ways, on the one capacity
 */
public record Link(
    int source, int target, double capacity, double cost, double upgradeCost, boolean shared) {
  /** The relative amount by which a load may exceed a capacity and still count as within it. */
  public static final double CAPACITY_TOLERANCE = 1e-9;

  /** Checks that no amount is negative, and that the cost is finite. */
  public Link {
    Amounts.checkAmount("capacity", capacity);
    Amounts.checkFiniteAmount("cost", cost);
    Amounts.checkAmount("upgrade cost", upgradeCost);
  }

  /** Returns a one-way link whose cost and upgrade cost are 1. */
  public static Link directed(int source, int target, double capacity) {
    return new Link(source, target, capacity, 1, 1, false);
  }

  /** Returns a two-way link on one capacity, whose cost and upgrade cost are 1. */
  public static Link shared(int source, int target, double capacity) {
    return new Link(source, target, capacity, 1, 1, true);
  }

  /** Returns this link with another capacity. */
  public Link withCapacity(double capacity) {
    return new Link(source, target, capacity, cost, upgradeCost, shared);
  }

  /** Returns this link with another cost. */
  public Link withCost(double cost) {
    return new Link(source, target, capacity, cost, upgradeCost, shared);
  }

  /** Returns this link with another upgrade cost. */
  public Link withUpgradeCost(double upgradeCost) {
    return new Link(source, target, capacity, cost, upgradeCost, shared);
  }

  /** Returns the same link from its target to its source. */
  public Link reversed() {
    return new Link(target, source, capacity, cost, upgradeCost, shared);
  }

  Link between(int from, int to) {
    return new Link(from, to, capacity, cost, upgradeCost, shared);
  }

  /** Returns the end that is not {@code node}. */
  public int opposite(int node) {
    return node == source ? target : source;
  }

  /** Returns load over capacity; 0 for an empty link, even one with no capacity. */
  public double utilization(double load) {
    return load == 0 ? 0 : load / capacity;
  }

  /** Returns the load above capacity; 0 within {@link #CAPACITY_TOLERANCE}. */
  public double overflow(double load) {
    return load > capacity * (1 + CAPACITY_TOLERANCE) ? load - capacity : 0;
  }
}
