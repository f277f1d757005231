package io.flowpack.io.internal.assembly;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Tunnel;
import java.util.List;
import java.util.Optional;

/**
 * Finds the nodes that the columns via and path name. Only ECMP goes by them, so what is wrong with
 * them stops no other question.
 */
final class TunnelCells {
  private static final Splitter ARROWS =
      Splitter.onPattern("-?>|→").trimResults().omitEmptyStrings();
  private static final Splitter LIST =
      Splitter.onPattern("[;|,]")
          .trimResults(CharMatcher.whitespace().or(CharMatcher.anyOf("[]'\"")))
          .omitEmptyStrings();
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final Network network;
  private final NodeLookup nodes;
  private final Place place;

  private boolean doubted;

  TunnelCells(Network network, NodeLookup nodes, Place place) {
    this.network = network;
    this.nodes = nodes;
    this.place = place;
  }

  /**
   * Takes a demand as it was listed, or if it is mirrored, the other way round. The cell may leave
   * out the demand's own ends.
   */
  Optional<Tunnel> of(DemandList.TunnelCell cell, int line, Demand demand, boolean isMirrored) {
    List<Integer> way = Lists.newArrayList(demand.source());
    for (String name : isMirrored ? Lists.reverse(names(cell.text())) : names(cell.text())) {
      int node = nodes.findIfAny(name);
      if (node < 0
          || (node >= network.nodes().size()
              && node != demand.source()
              && node != demand.target())) {
        return doubt(cell, line, "names " + Place.quote(name) + ", which is no single node");
      }
      if (node != way.get(way.size() - 1)) {
        way.add(node);
      }
    }
    if (way.get(way.size() - 1) != demand.target()) {
      way.add(demand.target());
    }
    List<Integer> stops = way.subList(1, way.size() - 1);
    if (stops.stream().anyMatch(node -> node >= network.nodes().size())
        || (cell.isFixedPath()
            && (stops.contains(demand.source()) || stops.contains(demand.target())))) {
      return doubt(cell, line, "does not lead from the demand's source to its target");
    }
    for (int hop = 1; cell.isFixedPath() && hop < way.size(); hop++) {
      if (!network.hasLink(way.get(hop - 1), way.get(hop))) {
        return doubt(
            cell,
            line,
            "needs a link from "
                + Place.quote(Labels.label(network, way.get(hop - 1)))
                + " to "
                + Place.quote(Labels.label(network, way.get(hop)))
                + ", and there is none; "
                + Roles.choosing(Role.VIA, cell.heading())
                + " takes its nodes as waypoints");
      }
    }
    return Optional.of(new Tunnel(ImmutableIntArray.copyOf(stops), cell.isFixedPath()))
        .filter(tunnel -> tunnel.isFixedPath() || !stops.isEmpty());
  }

  /** A name may have blanks or commas of its own. */
  private List<String> names(String text) {
    List<List<String>> readings =
        List.of(
            List.of(text),
            ARROWS.splitToList(text),
            LIST.splitToList(text),
            WORDS.splitToList(text));
    return readings.stream()
        .filter(names -> names.stream().allMatch(name -> nodes.findIfAny(name) >= 0))
        .findFirst()
        .orElse(readings.get(readings.get(1).size() > 1 ? 1 : 2));
  }

  private Optional<Tunnel> doubt(DemandList.TunnelCell cell, int line, String finding) {
    if (!doubted) {
      doubted = true;
      place.doubt(
          line,
          Place.quote(cell.text())
              + " under "
              + Place.quote(cell.heading())
              + " "
              + finding
              + "; "
              + Roles.ignoring(cell.heading())
              + " leaves the column out",
          Topic.WEIGHT);
    }
    return Optional.empty();
  }
}
