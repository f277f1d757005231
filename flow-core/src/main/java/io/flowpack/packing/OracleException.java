package io.flowpack.packing;

/** Thrown when an oracle's answer breaks what was declared about it. */
public final class OracleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  OracleException(String message) {
    super(message);
  }
}
