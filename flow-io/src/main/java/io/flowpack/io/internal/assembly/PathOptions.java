package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Point;
import io.flowpack.model.Problem;
import io.flowpack.planning.Stretch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Applies the options about paths: latency from distance, limits for all demands, and a table of
 * allowed paths.
 */
public final class PathOptions {
  private static final double EARTH_RADIUS_KM = 6371;

  /** Light in fibre. */
  private static final double KM_PER_MS = 200;

  private PathOptions() {}

  public static Network withDistanceLatency(Network network, Place place) throws InputException {
    List<LinkTraits> traits = new ArrayList<>();
    for (int e = 0; e < network.links().size(); e++) {
      Point from = position(network, network.links().get(e).source(), place);
      Point to = position(network, network.links().get(e).target(), place);
      double haversine =
          Math.pow(Math.sin(Math.toRadians(to.y() - from.y()) / 2), 2)
              + Math.cos(Math.toRadians(from.y()))
                  * Math.cos(Math.toRadians(to.y()))
                  * Math.pow(Math.sin(Math.toRadians(to.x() - from.x()) / 2), 2);
      traits.add(
          network
              .traits(e)
              .withLatency(
                  2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine))) / KM_PER_MS));
    }
    return network.withTraits(traits);
  }

  private static Point position(Network network, int node, Place place) throws InputException {
    return network
        .nodes()
        .get(node)
        .position()
        .filter(at -> Math.abs(at.x()) <= 180 && Math.abs(at.y()) <= 90)
        .orElseThrow(
            () ->
                place.error(
                    0,
                    "the node "
                        + Place.quote(Labels.label(network, node))
                        + " has no longitude and latitude, which --distance-latency needs;"
                        + " --positions can give them"));
  }

  /** Of a limit in a file and one in the options, the tighter counts. */
  public static Problem limited(
      Problem problem,
      Settings options,
      double latencyUnit,
      Map<List<Integer>, List<ImmutableIntArray>> allowed) {
    Problem limited = problem;
    if (options.has(MAX_HOPS) || options.has(MAX_LATENCY) || !allowed.isEmpty()) {
      int hops = options.find(MAX_HOPS).orElse(Integer.MAX_VALUE);
      double latency =
          options
              .find(MAX_LATENCY)
              .map(limit -> limit.value() * (limit.hasUnit() ? 1 : latencyUnit))
              .orElse(POSITIVE_INFINITY);
      Map<DemandTraits, DemandTraits> tightened = new HashMap<>();
      limited =
          problem.withTraits(
              IntStream.range(0, problem.demands().size())
                  .mapToObj(
                      k -> {
                        DemandTraits traits =
                            tightened.computeIfAbsent(
                                problem.traits(k),
                                own ->
                                    own.withMaxHops(Math.min(own.maxHops(), hops))
                                        .withMaxLatency(Math.min(own.maxLatency(), latency)));
                        List<ImmutableIntArray> paths =
                            allowed.get(
                                List.of(
                                    problem.demands().get(k).source(),
                                    problem.demands().get(k).target()));
                        return paths == null ? traits : traits.withAllowedPaths(paths);
                      })
                  .toList());
    }
    return options.has(MAX_STRETCH) ? Stretch.limit(limited, options.get(MAX_STRETCH)) : limited;
  }

  /**
   * Reads a table with a path in each row, as in "a > b > c", and returns the paths of each source
   * and target.
   */
  public static Map<List<Integer>, List<ImmutableIntArray>> allowedPaths(
      Network network, Table table, Settings options) throws InputException {
    Headings headings = headings(table, options);
    int column = pathColumn(headings);
    Map<Integer, List<String>> byLine = new LinkedHashMap<>();
    for (Row row : headings.body().rows()) {
      String cell =
          table.separator() == ' ' && headings.row().size() == 1
              ? String.join(" ", row.cells())
              : headings.name(row, column);
      byLine.put(
          row.line(),
          Splitter.onPattern(cell.matches(".*[>→].*") ? "-?>|→" : "\\s+")
              .trimResults()
              .omitEmptyStrings()
              .splitToList(cell));
    }
    NodeLookup lookup =
        new NodeLookup(
            network,
            table.place(),
            byLine.values().stream().flatMap(List::stream).toList(),
            options);
    AdmissiblePaths paths = new AdmissiblePaths(network);
    Map<List<Integer>, List<ImmutableIntArray>> allowed = new HashMap<>();
    for (Map.Entry<Integer, List<String>> row : byLine.entrySet()) {
      List<Integer> nodes = new ArrayList<>();
      for (String name : row.getValue()) {
        nodes.add(lookup.find(row.getKey(), name));
      }
      List<ImmutableIntArray> found = paths.byNodes(table.place(), row.getKey(), nodes);
      allowed
          .computeIfAbsent(
              List.of(nodes.get(0), Iterables.getLast(nodes)), ends -> new ArrayList<>())
          .addAll(found);
    }
    return allowed;
  }

  private static Headings headings(Table table, Settings options) throws InputException {
    Roles roles = Roles.of(options);
    return HeadingSearch.required(
        table,
        roles,
        row -> roles.hasAny(row, Role.PATH),
        "allowed paths need a column \"path\", with cells such as \"a > b > c\"",
        Role.PATH);
  }

  private static int pathColumn(Headings headings) {
    List<String> names = headings.row().cells();
    return Iterables.indexOf(names, headings.roles().matches(Role.PATH, names)::contains);
  }

  static Uses usesOfAllowedPaths(Table table, Settings options) throws InputException {
    Headings headings = headings(table, options);
    headings.use(pathColumn(headings), "allowed path");
    headings.accountForRows();
    return headings.uses();
  }
}
