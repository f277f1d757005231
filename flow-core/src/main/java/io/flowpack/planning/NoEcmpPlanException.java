package io.flowpack.planning;

/** Under today's weights, traffic overloads a link that cannot be upgraded. */
public final class NoEcmpPlanException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  NoEcmpPlanException(String message) {
    super(message);
  }
}
