package io.flowpack.model;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;

/** How the links of a file or graph are understood. */
public enum LinkModel {
  /** Each link is one-way. */
  DIRECTED,
  /** Each link is two-way, on one capacity. */
  SHARED,
  /** Each link is two-way, with the full capacity each way. */
  DUPLEX;

  /** Returns what {@code link} stands for under this model: for duplex two links, forward first. */
  public ImmutableList<Link> apply(Link link) {
    Link forward =
        new Link(
            link.source(),
            link.target(),
            link.capacity(),
            link.cost(),
            link.upgradeCost(),
            this == SHARED);
    return this == DUPLEX
        ? ImmutableList.of(forward, forward.reversed())
        : ImmutableList.of(forward);
  }

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
