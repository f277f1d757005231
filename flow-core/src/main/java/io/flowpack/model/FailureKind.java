package io.flowpack.model;

import com.google.common.base.Ascii;

/** What fails at once. */
public enum FailureKind {
  /** A link, and its reverse if it has one. */
  CIRCUITS,
  /** A node, with all its links. */
  NODES,
  /** All the circuits of a shared-risk group. */
  GROUPS,
  /** One member of a {@link Bundle}. Backup paths do not protect against these apart. */
  MEMBERS;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
