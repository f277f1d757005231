package io.flowpack.io.internal.values;

import java.util.OptionalDouble;

/**
 * An amount that may have been written with a unit, as 10G and 10ms are.
 *
 * @param unit the base unit to which it was converted; empty for a bare number
 */
public record Quantity(double value, String unit) {
  public static final String RATE = "bit/s";
  public static final String TIME = "ms";

  public static Quantity bare(double value) {
    return new Quantity(value, "");
  }

  public static Quantity rate(double bitsPerSecond) {
    return new Quantity(bitsPerSecond, RATE);
  }

  public boolean hasUnit() {
    return !unit.isEmpty();
  }

  /** Returns a rate in a unit of this many bit/s, if there is one. A bare number stays as it is. */
  public double in(OptionalDouble rateUnit) {
    return hasUnit() ? value / rateUnit.orElse(1) : value;
  }

  @Override
  public String toString() {
    return value + (hasUnit() ? " " + unit : "");
  }
}
