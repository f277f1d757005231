package io.flowpack;

import com.google.common.base.Ascii;

/** Which of the routings that reach the value the tuned method returns. */
public enum PathChoice {
  /**
   * One with short paths, for a fixed amount of work. It aims at a total latency within 2% of the
   * least at its value, or 10% on a large network; {@link io.flowpack.model.Solution#latencyGap}
   * says what was proved. That may give up a fifth of the allowed gap.
   */
  SHORT,

  /** The first that is found. */
  ANY,

  /** The same as {@link #SHORT}, but it aims at 2% on a network of any size. */
  SHORTEST;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
