package io.flowpack.io;

import java.util.OptionalDouble;

/**
 * An amount given as an option.
 *
 * @param value the number
 * @param isRate whether it is in bit/s, as 10G is, and so is converted to the network's unit; else
 *     it is taken as it stands
 */
public record Quantity(double value, boolean isRate) {
  private static final String RATE = " bit/s";

  static Quantity parse(String text) {
    return new Quantity(Double.parseDouble(text.replace(RATE, "")), text.endsWith(RATE));
  }

  /**
   * Returns the amount in a unit of this many bit/s. Where there is no unit, rates stay in bit/s.
   */
  public double in(OptionalDouble unit) {
    return isRate ? value / unit.orElse(1) : value;
  }

  @Override
  public String toString() {
    return value + (isRate ? RATE : "");
  }
}
