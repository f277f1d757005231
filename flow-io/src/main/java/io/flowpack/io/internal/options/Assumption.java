package io.flowpack.io.internal.options;

import com.google.common.base.Ascii;

/** A reading of the input that settles a doubt for which there is no option of its own. */
public enum Assumption {
  /** For a router's database that seems to be cut off. */
  WHOLE_DUMP("takes the routers and links that the dump shows as the whole network"),
  /** For links that lack what other links state. */
  DEFAULTS("gives the default to a link that states no cost, weight, latency or price"),
  /** For rows that nothing else matches with parallel links, or with the order of time. */
  ROW_ORDER("takes the rows in the order in which they are listed"),
  /** For squares, or samples, that may also belong together. */
  PERIODS("takes each square or time as a period of its own"),
  /** For utilizations that are all at most 1. */
  SHARES("reads a utilization of 1 as 100%"),
  /** For a file that lists tunnels. */
  NO_TUNNELS("lets all traffic follow the IGP, whatever tunnels there are"),
  /** For a graph that changes over time. */
  LAST_VALUES("takes every node and link of a changing graph, with its last values"),
  /** For a sheet with hidden rows. */
  HIDDEN_ROWS("reads hidden rows like any other"),
  /** For a sheet whose hidden rows a filter has taken out. */
  VISIBLE_ROWS("leaves hidden rows out"),
  /** For rows that seem to state one link, or one sample, twice. */
  SEPARATE_ROWS("counts each row, also one that seems to repeat another"),
  /** For a series that has one sample twice, with different amounts. */
  LATER_SAMPLES("gives each repeated sample a further period"),
  /** For two-way links that are also listed the other way round. */
  BOTH_ENDS("counts a link once that is listed from both ends"),
  /** For links that name a class that no demand has, or the other way round. */
  CLASS_NAMES("takes the names of the classes as they stand"),

  /** For an amount such as 4.2K under a heading such as Mbps. */
  THOUSANDS("reads K and M after a number as thousands and millions of its column's unit");

  private final String effect;

  Assumption(String effect) {
    this.effect = effect;
  }

  /** Returns the option and what it does, as a sentence without its full stop. */
  public String explained() {
    return "--assume " + this + " " + effect;
  }

  /** Returns the name that {@code --assume} takes. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name()).replace('_', '-');
  }
}
