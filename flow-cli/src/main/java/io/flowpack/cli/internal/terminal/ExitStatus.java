package io.flowpack.cli.internal.terminal;

/** The exit statuses, which scripts depend on. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int REJECTED = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_ROUTING = 3;
  public static final int STOPPED_EARLY = 4;
  public static final int FAULT = 70;

  private ExitStatus() {}
}
