package io.flowpack.io.internal.routers;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.net.InetAddresses;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the circuits that routers would use: those that both ends state, with a usable metric. */
final class TwoWayCheck {
  private static final String UNUSABLE = "links with the maximum metric";

  /** More than all that links can have in common by chance. */
  private static final int STATED = 1000;

  private final Map<String, Vertex> byId = new LinkedHashMap<>();
  private final Omissions omissions;

  /** The adjacencies from one vertex to another, by their ids. */
  private final ListMultimap<List<String>, Adjacency> between =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  private final int lastEntry;

  private final boolean earlierRules;

  private TwoWayCheck(List<Vertex> vertices, Omissions omissions, boolean earlierRules) {
    this.earlierRules = earlierRules;
    lastEntry = vertices.stream().mapToInt(vertex -> vertex.line).max().orElse(0);
    this.omissions = omissions;
  }

  static List<Circuit> circuits(
      List<Vertex> vertices, Place place, Omissions omissions, boolean earlierRules)
      throws InputException {
    TwoWayCheck check = new TwoWayCheck(vertices, omissions, earlierRules);
    for (Vertex vertex : vertices) {
      if (check.byId.put(vertex.id, vertex) != null) {
        throw place.error(
            vertex.line, "a router and a segment are both called " + Place.quote(vertex.id));
      }
    }
    vertices.forEach(check::index);
    List<Circuit> circuits = new ArrayList<>();
    Set<List<String>> done = new HashSet<>();
    for (List<String> ends : check.between.keySet()) {
      Vertex near = check.vertex(ends.get(0));
      Vertex far = check.vertex(ends.get(1));
      if (check.between.get(ends).size() > Limits.MOST_PORTS) {
        throw place.error(
            near.line, "two routers have more links than the limit of " + Limits.MOST_PORTS);
      }
      if ((near.isSegment || far.isSegment) && !check.between.containsKey(Lists.reverse(ends))) {
        check.omitOneSided(check.between.get(ends).get(0), near, far);
      } else if (far.isSegment && !near.isSegment && done.add(List.of(far.id))) {
        check.onSegment(far, place).ifPresent(circuits::add);
      } else if (!near.isSegment
          && !far.isSegment
          && done.add(ends)
          && done.add(Lists.reverse(ends))) {
        circuits.addAll(check.pointToPoint(near, far));
      }
    }
    return circuits;
  }

  private Vertex vertex(String id) {
    return requireNonNull(byId.get(id));
  }

  private void index(Vertex vertex) {
    for (Adjacency link : vertex.adjacencies) {
      if (link.metric == Adjacency.NO_METRIC || link.neighbor.isEmpty()) {
        omissions.add(Omissions.Effect.INCOMPLETE, "links that break off", link.line, vertex.id);
      } else if (!byId.containsKey(link.neighbor)) {
        omissions.add(
            Omissions.Effect.INCOMPLETE,
            "links to neighbours with no entry",
            link.line,
            link.neighbor);
      } else if (!link.neighbor.equals(vertex.id)) {
        between.put(List.of(vertex.id, link.neighbor), link);
      }
    }
  }

  /** Routers use no such link. But if the silent end has the last entry, that may be cut short. */
  private void omitOneSided(Adjacency link, Vertex stating, Vertex silent) {
    boolean last = silent.line == lastEntry && !silent.flushed;
    omissions.add(
        last ? Omissions.Effect.INCOMPLETE : Omissions.Effect.NONE,
        last ? "links that its last entry lacks" : "links that only one end states",
        link.line,
        stating.id + " → " + silent.id);
  }

  private List<Circuit> pointToPoint(Vertex near, Vertex far) {
    List<Adjacency> out = new ArrayList<>(between.get(List.of(near.id, far.id)));
    List<Adjacency> back = new ArrayList<>(between.get(List.of(far.id, near.id)));
    record Pair(Adjacency out, Adjacency back, int likeness) {}
    List<Pair> pairs = new ArrayList<>();
    out.forEach(
        one -> back.forEach(other -> pairs.add(new Pair(one, other, likeness(one, other)))));
    pairs.sort(Comparator.comparingInt(pair -> -pair.likeness()));
    List<Circuit> circuits = new ArrayList<>();
    for (Pair pair : pairs) {
      if (pair.likeness() >= 0 && out.contains(pair.out()) && back.remove(pair.back())) {
        out.remove(pair.out());
        if (Math.max(pair.out().metric, pair.back().metric) >= Adjacency.UNUSABLE) {
          omissions.add(Omissions.Effect.NONE, UNUSABLE, pair.out().line, near.id + " ↔ " + far.id);
        } else {
          circuits.add(joined(near, pair.out(), far, pair.back()));
        }
      }
    }
    out.forEach(link -> omitOneSided(link, near, far));
    back.forEach(link -> omitOneSided(link, far, near));
    circuits.sort(Comparator.comparingInt(circuit -> circuit.ports().get(0).link().line));
    return circuits;
  }

  private static Circuit joined(Vertex near, Adjacency out, Vertex far, Adjacency back) {
    out.address = out.address.isEmpty() ? back.remoteAddress : out.address;
    back.address = back.address.isEmpty() ? out.remoteAddress : back.address;
    return new Circuit(List.of(new Circuit.Port(near, out), new Circuit.Port(far, back)), "");
  }

  /**
   * How surely two adjacencies are the ends of one link: by the addresses or the interface ids that
   * they state of each other, else by the nearness of their own addresses, else by their bandwidths
   * and metrics. Negative if they cannot be.
   */
  private int likeness(Adjacency one, Adjacency other) {
    int ids =
        earlierRules
            ? 0
            : votes(one.remoteInterfaceId, other.interfaceId)
                + votes(other.remoteInterfaceId, one.interfaceId);
    int there = votes(one.remoteAddress, other.address);
    int back = votes(other.remoteAddress, one.address);
    if (there > 0 || back > 0) {
      return 2 * STATED + ids;
    }
    if (there < 0 && back < 0) {
      return -1;
    }
    if (ids > 0) {
      return STATED + ids;
    }
    int sharedBits =
        InetAddresses.isInetAddress(one.address) && InetAddresses.isInetAddress(other.address)
            ? Integer.numberOfLeadingZeros(bits(one.address) ^ bits(other.address))
            : 0;
    return 4 * sharedBits
        + (one.bandwidth == other.bandwidth && !earlierRules ? 2 : 0)
        + (one.metric == other.metric ? 1 : 0);
  }

  /**
   * Returns 1 if what one end says of the other is so, −1 if it is not, and 0 if either is silent.
   */
  private static int votes(String said, String own) {
    return said.isEmpty() || own.isEmpty() ? 0 : said.equals(own) ? 1 : -1;
  }

  static int bits(String address) {
    return InetAddresses.coerceToInteger(InetAddresses.forString(address));
  }

  private Optional<Circuit> onSegment(Vertex segment, Place place) throws InputException {
    List<Circuit.Port> ports = new ArrayList<>();
    for (String member :
        segment.adjacencies.stream().map(link -> link.neighbor).distinct().toList()) {
      for (Adjacency link : between.get(List.of(member, segment.id))) {
        if (link.metric >= Adjacency.UNUSABLE) {
          omissions.add(Omissions.Effect.NONE, UNUSABLE, link.line, member + " ↔ " + segment.id);
        } else if (!vertex(member).isSegment) {
          ports.add(new Circuit.Port(vertex(member), link));
        }
      }
    }
    if (ports.size() > Limits.MOST_PORTS) {
      throw place.error(
          segment.line, "a segment has more routers than the limit of " + Limits.MOST_PORTS);
    }
    return ports.stream().map(Circuit.Port::router).distinct().count() < 2
        ? Optional.empty()
        : Optional.of(new Circuit(ports, ports.size() > 2 ? segment.id : ""));
  }
}
