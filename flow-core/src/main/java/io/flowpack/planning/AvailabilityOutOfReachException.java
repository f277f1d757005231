package io.flowpack.planning;

/**
 * Thrown when failures that cut traffic off, which no capacity cures, alone keep the availability
 * under its target.
 */
public final class AvailabilityOutOfReachException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final double atMost;

  AvailabilityOutOfReachException(String message, double atMost) {
    super(message);
    this.atMost = atMost;
  }

  /** Returns an availability that no plan can pass. */
  public double atMost() {
    return atMost;
  }
}
