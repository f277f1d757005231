package io.flowpack.planning;

/**
 * Thrown where no purchase can do what is asked: ECMP overloads a link that cannot be upgraded, or
 * failures that cut traffic off keep the availability under its target.
 */
public final class NoPlanException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  NoPlanException(String message) {
    super(message);
  }
}
