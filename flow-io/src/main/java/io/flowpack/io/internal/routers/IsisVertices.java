package io.flowpack.io.internal.routers;

import com.google.common.base.Ascii;
import com.google.common.collect.Comparators;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Puts the LSPs of one level together as routers and segments, and finds whom their neighbours
 * mean.
 */
final class IsisVertices {
  private static final Pattern SYSTEM_ID = Pattern.compile(IsisDialect.Part.SYSTEM);

  private static final int CUT_LENGTH = 14;

  private final Place place;
  private final Omissions omissions;

  /** The live fragments of each router, and of its segments, by the router's name. */
  private final Map<String, Map<String, Advertisement>> fragmentsByRouter = new LinkedHashMap<>();

  /**
   * The routers that go by each full name or system id, and by each name as their LSPs print it.
   */
  private final Map<String, String> byFullName = new HashMap<>();

  private final SetMultimap<String, String> byPrintedName = LinkedHashMultimap.create();

  private final List<Vertex> flushed = new ArrayList<>();
  private final boolean earlierRules;

  private IsisVertices(Place place, Omissions omissions, boolean earlierRules) {
    this.earlierRules = earlierRules;
    this.place = place;
    this.omissions = omissions;
  }

  static List<Vertex> of(
      List<Advertisement> lsps,
      Map<String, String> hostnameBySystemId,
      Place place,
      Omissions omissions,
      boolean earlierRules)
      throws InputException {
    IsisVertices level = new IsisVertices(place, omissions, earlierRules);
    level.group(lsps);
    hostnameBySystemId.forEach(
        (id, hostname) ->
            level.byFullName.putIfAbsent(id, level.byFullName.getOrDefault(hostname, hostname)));
    level.matchIdsByOrder(lsps);
    level.allowForCutNames(lsps);
    return level.vertices();
  }

  /** Printed names may be cut short and collide, but each router's LSPs follow its first. */
  private void group(List<Advertisement> lsps) throws InputException {
    Map<String, String> lastOfName = new HashMap<>();
    for (Advertisement lsp : lsps) {
      if (lsp.linesBelowHeading == 0 && !lsp.expired && isFirst(lsp)) {
        lastOfName.remove(lsp.name);
      } else if (isFirst(lsp)) {
        lastOfName.put(lsp.name, register(lsp));
      }
      String router = lastOfName.get(lsp.name);
      if (router != null) {
        fragmentsByRouter
            .computeIfAbsent(router, name -> new TreeMap<>())
            .merge(lsp.pseudonode + lsp.fragment, lsp, Advertisement::newer);
      } else if (!lsp.adjacencies.isEmpty() && !lsp.expired) {
        omissions.add(
            Omissions.Effect.INCOMPLETE, "LSPs with no first fragment", lsp.line, lsp.name);
      }
    }
    fragmentsByRouter.forEach(
        (router, fragments) -> {
          fragments.values().stream()
              .filter(lsp -> lsp.expired && lsp.fragment.equals("00"))
              .forEach(lsp -> flushed.add(Vertex.flushed(id(router, lsp.pseudonode), lsp)));
          fragments.values().removeIf(lsp -> lsp.expired);
        });
    fragmentsByRouter.values().removeIf(fragments -> !fragments.containsKey("0000"));
  }

  private static boolean isFirst(Advertisement lsp) {
    return lsp.kind == Advertisement.Kind.ROUTER && lsp.fragment.equals("00");
  }

  private String register(Advertisement first) throws InputException {
    boolean printsId = SYSTEM_ID.matcher(first.name).matches();
    String name =
        !first.hostname.isEmpty()
            ? first.hostname
            : printsId && !first.routerId.isEmpty() ? first.routerId : first.name;
    Advertisement earlier = fragmentsByRouter.getOrDefault(name, Map.of()).get("0000");
    if (earlier != null && earlier.listing == first.listing && !earlier.expired && !first.expired) {
      throw place.error(
          first.line,
          "two routers are called " + Place.quote(name) + "; the other is on line " + earlier.line);
    }
    byFullName.put(name, name);
    if (printsId || !first.systemId.isEmpty()) {
      byFullName.put(printsId ? Ascii.toLowerCase(first.name) : first.systemId, name);
    }
    byPrintedName.put(first.name, name);
    return name;
  }

  /** FRR prints LSPs by hostname and neighbours by system id, but in the order of those ids. */
  private void matchIdsByOrder(List<Advertisement> lsps) throws InputException {
    List<String> named =
        lsps.stream()
            .flatMap(lsp -> lsp.adjacencies.stream())
            .map(link -> system(link.neighbor))
            .toList();
    List<String> unknown =
        named.stream()
            .map(Ascii::toLowerCase)
            .filter(id -> !byFullName.containsKey(id))
            .distinct()
            .sorted()
            .toList();
    Set<String> withId =
        Set.copyOf(Maps.filterKeys(byFullName, SYSTEM_ID.asMatchPredicate()::test).values());
    List<String> withoutId =
        fragmentsByRouter.keySet().stream().filter(name -> !withId.contains(name)).toList();
    if (unknown.isEmpty()
        || withoutId.isEmpty()
        || !named.stream().allMatch(SYSTEM_ID.asMatchPredicate())) {
      return;
    }
    if (unknown.size() != withoutId.size()) {
      throw place.error(
          lsps.get(0).line,
          "neighbours go by system id, such as "
              + unknown.get(0)
              + ", and nothing says which routers those are; add the output of \"show isis"
              + " hostname\"");
    }
    IntStream.range(0, unknown.size())
        .forEach(i -> byFullName.put(unknown.get(i), withoutId.get(i)));
    place.warn(
        lsps.get(0).line,
        "system ids were matched with hostnames by the order of the LSPs; the output of \"show isis"
            + " hostname\" settles it");
  }

  /**
   * IOS XE shows a router's whole name in its heading, and only its start where it is a neighbour.
   */
  private void allowForCutNames(List<Advertisement> lsps) {
    if (!earlierRules
        && lsps.stream()
            .flatMap(lsp -> lsp.adjacencies.stream())
            .allMatch(link -> system(link.neighbor).length() <= CUT_LENGTH)) {
      fragmentsByRouter
          .keySet()
          .forEach(name -> byPrintedName.put(Ascii.truncate(name, CUT_LENGTH, ""), name));
    }
  }

  private static String system(String node) {
    return node.substring(0, node.length() - ".00".length());
  }

  private List<Vertex> vertices() throws InputException {
    List<Vertex> vertices = new ArrayList<>();
    for (Map.Entry<String, Map<String, Advertisement>> router : fragmentsByRouter.entrySet()) {
      for (Collection<Advertisement> fragments :
          Multimaps.index(router.getValue().values(), lsp -> lsp.pseudonode).asMap().values()) {
        vertices.add(vertex(router.getKey(), List.copyOf(fragments)));
      }
    }
    Set<String> live = Set.copyOf(Lists.transform(vertices, vertex -> vertex.id));
    flushed.stream().filter(vertex -> !live.contains(vertex.id)).forEach(vertices::add);
    return vertices;
  }

  private Vertex vertex(String router, List<Advertisement> fragments) throws InputException {
    Advertisement first = fragments.get(0);
    Vertex vertex =
        new Vertex(
            id(router, first.pseudonode), first.line, first.kind == Advertisement.Kind.SEGMENT);
    vertex.overloaded = first.overloaded && !vertex.isSegment;
    vertex.isBorder = first.isBorder && !vertex.isSegment;
    vertex.aliases.addAll(List.of(first.routerId, first.systemId));
    List<Adjacency> all = fragments.stream().flatMap(lsp -> lsp.adjacencies.stream()).toList();
    for (Adjacency link : all) {
      link.neighbor =
          id(router(link), Ascii.toLowerCase(link.neighbor.substring(link.neighbor.length() - 2)));
    }
    Adjacency.Kind best =
        all.stream().map(link -> link.kind).reduce(Adjacency.Kind.LISTED, Comparators::min);
    all.stream()
        .filter(link -> link.kind == best)
        .forEach(earlierRules ? vertex.adjacencies::add : vertex::addOrJoin);
    vertex.statesNarrowMetrics =
        !vertex.isSegment && all.stream().anyMatch(link -> link.kind == Adjacency.Kind.NARROW);
    List<Adjacency> unplaced =
        all.stream()
            .filter(
                details -> details.kind == Adjacency.Kind.DETAILS && !vertex.addDetails(details))
            .toList();
    // Routers state the same groups again for IPv6, and for each application.
    SetMultimap<String, String> placed = LinkedHashMultimap.create();
    vertex.adjacencies.forEach(link -> placed.putAll(link.neighbor, link.riskGroups));
    unplaced.stream()
        .filter(
            details ->
                !placed.containsKey(details.neighbor)
                    || !placed.get(details.neighbor).containsAll(details.riskGroups))
        .forEach(
            details ->
                omissions.add(
                    Omissions.Effect.GROUPS,
                    "risk groups that fit no single link",
                    details.line,
                    router));
    return vertex;
  }

  private static String id(String router, String pseudonode) {
    return pseudonode.equals("00") ? router : router + "." + pseudonode;
  }

  private String router(Adjacency link) throws InputException {
    String name = system(link.neighbor);
    String known = byFullName.getOrDefault(name, byFullName.get(Ascii.toLowerCase(name)));
    Set<String> alike = byPrintedName.get(name);
    List<String> byAddress =
        alike.stream()
            .filter(router -> alike.size() > 1 && hasAddress(router, link.remoteAddress))
            .toList();
    if (byAddress.size() == 1) {
      return byAddress.get(0);
    }
    if (alike.size() > 1 && (known == null || !SYSTEM_ID.matcher(name).matches())) {
      throw place.error(
          link.line,
          "the neighbour "
              + Place.quote(name)
              + " is cut short, and could be "
              + String.join(" or ", alike)
              + "; have the router print system ids in place of hostnames");
    }
    return known != null ? known : alike.stream().findFirst().orElse(name);
  }

  private boolean hasAddress(String router, String address) {
    return !address.isEmpty()
        && fragmentsByRouter.getOrDefault(router, Map.of()).values().stream()
            .flatMap(lsp -> lsp.adjacencies.stream())
            .anyMatch(link -> link.address.equals(address));
  }
}
