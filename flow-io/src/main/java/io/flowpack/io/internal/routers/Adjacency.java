package io.flowpack.io.internal.routers;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a router or a segment says of one neighbour. Texts are empty and amounts NaN until stated.
 */
final class Adjacency {
  /** IS-IS's highest metric, with which a link carries nothing (RFC 5305). */
  static final int UNUSABLE = (1 << 24) - 1;

  static final int NO_METRIC = -1;

  /**
   * Where it was stated. A router's adjacencies of the first kind that it has are the ones that
   * count.
   */
  enum Kind {
    WIDE,
    NARROW,
    /** Junos restates its neighbours above the details. */
    LISTED,
    /** Only more about another adjacency, such as its risk groups or its bandwidth. */
    DETAILS
  }

  final int line;
  final Kind kind;
  String neighbor = "";
  int metric = NO_METRIC;
  String address = "";
  String remoteAddress = "";
  String interfaceId = "";

  /** In bit/s. */
  double bandwidth = Double.NaN;

  /** In ms. */
  double delay = Double.NaN;

  double leastDelay = Double.NaN;
  final Set<String> riskGroups = new LinkedHashSet<>();

  /** What the table of interfaces adds: a name, and link attributes by their headings. */
  String interfaceName = "";

  boolean isDown;
  final Map<String, String> columns = new LinkedHashMap<>();

  Adjacency(int line, Kind kind) {
    this.line = line;
    this.kind = kind;
  }

  /** Fills in what is not yet known from another statement about the same circuit. */
  void complete(Adjacency other) {
    bandwidth = Double.isNaN(bandwidth) ? other.bandwidth : bandwidth;
    delay = Double.isNaN(delay) ? other.delay : delay;
    leastDelay = Double.isNaN(leastDelay) ? other.leastDelay : leastDelay;
    riskGroups.addAll(other.riskGroups);
    other.columns.forEach(columns::putIfAbsent);
  }
}
