package io.flowpack.cli;

/** The exit statuses, which scripts depend on. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int REJECTED = 1;
  static final int BAD_INPUT = 2;
  static final int NO_ROUTING = 3;
  static final int STOPPED_EARLY = 4;
  static final int FAULT = 70;

  private ExitStatus() {}
}
