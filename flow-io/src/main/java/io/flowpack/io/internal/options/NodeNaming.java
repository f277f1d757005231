package io.flowpack.io.internal.options;

import com.google.common.base.Ascii;

/** How the names in a file are matched with nodes. */
public enum NodeNaming {
  /** Demands name nodes by id. */
  ID,
  /** Demands name nodes by label. */
  LABEL,
  /** Names that differ in any way, even in case alone, are different nodes. */
  EXACT;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
