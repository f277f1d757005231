package io.flowpack;

import com.google.common.base.Ascii;

/** Which of the routings that reach the value the tuned method returns. */
public enum PathChoice {
  /**
   * One whose total latency is within 2% of the least at its value. That may give up a fifth of the
   * allowed gap.
   */
  SHORT,
  /** The first that is found. */
  ANY;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
