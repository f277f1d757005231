package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.primitives.ImmutableIntArray;

/**
 * A measured amount of traffic.
 *
 * @param kind what was measured
 * @param indices the links whose loads it adds up, in ascending order; or else the one node
 * @param amount how much, in the unit of the capacities
 */
public record Counter(Kind kind, ImmutableIntArray indices, double amount) {
  /** What a counter can measure. */
  public enum Kind {
    /** The load on some links. */
    LOAD,
    /** All the demands from a node. */
    SENT,
    /** All the demands to a node. */
    RECEIVED;

    /** Returns the name used in files. */
    @Override
    public String toString() {
      return Ascii.toLowerCase(name());
    }
  }

  /** Checks that the amount is finite and not negative, and sorts the indices. */
  public Counter {
    Amounts.checkFiniteAmount("counter", amount);
    indices = ImmutableIntArray.copyOf(indices.stream().sorted().distinct());
    checkArgument(
        kind == Kind.LOAD ? !indices.isEmpty() : indices.length() == 1,
        "a counter is for some links or for one node, but got %s",
        indices);
  }

  /** Returns the counter of one link, or of several together. */
  public static Counter load(double amount, int... links) {
    return new Counter(Kind.LOAD, ImmutableIntArray.copyOf(links), amount);
  }

  /** Returns the total that a node sends. */
  public static Counter sent(double amount, int node) {
    return new Counter(Kind.SENT, ImmutableIntArray.of(node), amount);
  }

  /** Returns the total that a node receives. */
  public static Counter received(double amount, int node) {
    return new Counter(Kind.RECEIVED, ImmutableIntArray.of(node), amount);
  }

  /** Returns this counter with another amount. */
  public Counter withAmount(double amount) {
    return new Counter(kind, indices, amount);
  }
}
