package io.flowpack.io.internal.routers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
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

  /** Something that may concern the link, and that no rule took. The name follows the cause. */
  record Unread(Omissions.Effect effect, String cause, int line, String name) {}

  final int line;
  final Kind kind;
  String neighbor = "";
  int metric = NO_METRIC;
  String address = "";
  String remoteAddress = "";
  String interfaceId = "";
  String remoteInterfaceId = "";

  /** Whether it only restates another entry, as Huawei does to add segment ids. */
  boolean restates;

  /** Whether its layout shows nothing that tells a parallel link from the same one again. */
  boolean mayBeRestated;

  /** In bit/s. */
  double bandwidth = Double.NaN;

  /** In ms. */
  double delay = Double.NaN;

  double leastDelay = Double.NaN;
  final Set<String> riskGroups = new LinkedHashSet<>();

  final List<Unread> unread = new ArrayList<>();

  /** In a dump of several areas or levels, the link attributes that say which it is in. */
  final Map<String, String> placing = new LinkedHashMap<>();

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

  /** The same for one by the same router. */
  void absorb(Adjacency part) {
    complete(part);
    remoteAddress = remoteAddress.isEmpty() ? part.remoteAddress : remoteAddress;
    remoteInterfaceId = remoteInterfaceId.isEmpty() ? part.remoteInterfaceId : remoteInterfaceId;
    unread.addAll(part.unread);
  }

  /** Whether nothing tells it from another statement by the same router. */
  boolean mayBe(Adjacency other) {
    return agree(address, other.address)
        && agree(interfaceId, other.interfaceId)
        && (Double.isNaN(bandwidth - other.bandwidth) || bandwidth == other.bandwidth);
  }

  static boolean agree(String one, String other) {
    return one.isEmpty() || other.isEmpty() || one.equals(other);
  }

  /** Returns the unread lines about what nothing else has stated. */
  List<Unread> unreadLines() {
    return unread.stream()
        .filter(
            each ->
                switch (each.effect()) {
                  case BANDWIDTH -> Double.isNaN(bandwidth);
                  case DELAY -> Double.isNaN(delay) && Double.isNaN(leastDelay);
                  default -> riskGroups.isEmpty();
                })
        .toList();
  }
}
