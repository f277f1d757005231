package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

/** Argument checks that show the bad value. */
final class Amounts {
  private Amounts() {}

  static void checkAmount(String name, double amount) {
    if (Double.isNaN(amount) || amount < 0) {
      throw new IllegalArgumentException(name + " must be zero or more, but is " + amount);
    }
  }

  static void checkFiniteAmount(String name, double amount) {
    checkAmount(name, amount);
    checkArgument(Double.isFinite(amount), "%s must be finite", name);
  }
}
