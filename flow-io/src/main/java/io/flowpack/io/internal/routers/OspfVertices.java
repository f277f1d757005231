package io.flowpack.io.internal.routers;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Puts the LSAs of one area together as routers and segments. */
final class OspfVertices {
  private OspfVertices() {}

  /** Takes the hostnames by router id. */
  static List<Vertex> of(
      List<Advertisement> printed, Map<String, String> hostnames, Omissions omissions) {
    Map<List<Object>, Advertisement> newest = new LinkedHashMap<>();
    printed.forEach(
        lsa -> newest.merge(List.of(lsa.kind, lsa.name, lsa.routerId), lsa, Advertisement::newer));
    ListMultimap<Advertisement.Kind, Advertisement> live =
        Multimaps.index(
            Iterables.filter(
                newest.values(),
                lsa -> !lsa.expired && lsa.linesBelowHeading > 0 && !lsa.name.isEmpty()),
            lsa -> lsa.kind);

    UnaryOperator<String> named = id -> hostnames.getOrDefault(id, id);
    live.values()
        .forEach(
            lsa -> lsa.adjacencies.forEach(link -> link.neighbor = named.apply(link.neighbor)));
    Map<String, Vertex> vertices = new LinkedHashMap<>();
    for (Advertisement lsa : live.get(Advertisement.Kind.ROUTER)) {
      Vertex router = new Vertex(named.apply(lsa.name), lsa.line, false);
      router.aliases.add(lsa.name);
      router.isBorder = lsa.isBorder;
      router.isAtHome = lsa.isAtHome;
      router.adjacencies.addAll(lsa.adjacencies);
      vertices.put(router.id, router);
      if (lsa.linksMissing > 0) {
        omissions.add(
            Omissions.Effect.INCOMPLETE,
            "links that are counted but not shown",
            lsa.line,
            router.id);
      }
    }
    for (Advertisement lsa : live.get(Advertisement.Kind.DETAILS)) {
      Vertex router = vertices.get(named.apply(lsa.routerId));
      if (router != null) {
        lsa.adjacencies.forEach(router::addDetails);
      }
    }
    if (printed.stream()
        .noneMatch(lsa -> lsa.kind == Advertisement.Kind.SEGMENT && lsa.linesBelowHeading > 0)) {
      addImpliedSegments(vertices);
    }
    for (Advertisement lsa : live.get(Advertisement.Kind.SEGMENT)) {
      segment(vertices, OspfParser.segmentId(lsa.name), lsa.line)
          .adjacencies
          .addAll(lsa.adjacencies);
    }
    for (Advertisement lsa :
        Iterables.filter(
            newest.values(),
            lsa ->
                lsa.expired
                    && (lsa.kind == Advertisement.Kind.ROUTER
                        || lsa.kind == Advertisement.Kind.SEGMENT))) {
      vertices.computeIfAbsent(
          lsa.kind == Advertisement.Kind.ROUTER
              ? named.apply(lsa.name)
              : OspfParser.segmentId(lsa.name),
          id -> Vertex.flushed(id, lsa));
    }
    return List.copyOf(vertices.values());
  }

  /** A hostname that two routers have names neither. */
  static Map<String, String> hostnames(List<Advertisement> all) {
    Map<String, String> byRouterId = new HashMap<>();
    all.stream()
        .filter(
            lsa ->
                lsa.kind == Advertisement.Kind.DETAILS
                    && !lsa.expired
                    && !lsa.name.isEmpty()
                    && !lsa.hostname.isEmpty())
        .sorted(Comparator.comparingLong(lsa -> lsa.sequence))
        .forEach(lsa -> byRouterId.put(lsa.routerId, lsa.hostname));
    Multiset<String> uses = HashMultiset.create(byRouterId.values());
    byRouterId.values().removeIf(name -> uses.count(name) > 1);
    return byRouterId;
  }

  /** Without the network LSAs, a segment has the routers that say they are on it. */
  private static void addImpliedSegments(Map<String, Vertex> vertices) {
    for (Vertex router : List.copyOf(vertices.values())) {
      for (Adjacency link : router.adjacencies) {
        if (link.neighbor.startsWith(OspfParser.segmentId(""))) {
          Adjacency back = new Adjacency(link.line, Adjacency.Kind.WIDE);
          back.neighbor = router.id;
          back.metric = 0;
          segment(vertices, link.neighbor, link.line).adjacencies.add(back);
        }
      }
    }
  }

  private static Vertex segment(Map<String, Vertex> vertices, String id, int line) {
    return vertices.computeIfAbsent(id, first -> new Vertex(id, line, true));
  }
}
