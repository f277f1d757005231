package io.flowpack.io;

import com.google.common.base.Ascii;

/** The command languages in which weights can be written. */
public enum RouterSyntax {
  /** FRRouting, for vtysh. */
  FRR,
  /** Cisco IOS XR. */
  IOSXR,
  /** Juniper's set commands. */
  JUNOS;

  /** Returns the name used on the command line. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
