package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.routers.Adjacency.agree;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A router or a shared segment of one database, whichever protocol and vendor it came from. */
final class Vertex {
  final String id;
  final int line;
  final boolean isSegment;

  /** What people call it, if that is not its id. */
  String label;

  /** Other names that a table may know it by. */
  final Set<String> aliases = new LinkedHashSet<>();

  boolean overloaded;

  /** See {@link Advertisement}. */
  boolean isBorder;

  boolean isAtHome;

  /** Whether its entry is being withdrawn, so that no router uses it. */
  boolean flushed;

  /** A router that sends narrow metrics, also beside wide ones, caps all at 63. */
  boolean statesNarrowMetrics;

  /** Each names its neighbour by that vertex's id. */
  final List<Adjacency> adjacencies = new ArrayList<>();

  Vertex(String id, int line, boolean isSegment) {
    this.id = id;
    this.line = line;
    this.isSegment = isSegment;
    label = id;
  }

  static Vertex flushed(String id, Advertisement entry) {
    Vertex vertex = new Vertex(id, entry.line, entry.kind == Advertisement.Kind.SEGMENT);
    vertex.flushed = true;
    return vertex;
  }

  /** Adds details to the adjacency that they are about, and returns whether there is just one. */
  boolean addDetails(Adjacency details) {
    List<Adjacency> alike =
        adjacencies.stream()
            .filter(
                own -> own.neighbor.equals(details.neighbor) && agree(own.address, details.address))
            .toList();
    List<Adjacency> meant =
        alike.stream()
            .filter(own -> alike.size() == 1 || agree(own.interfaceId, details.interfaceId))
            .toList();
    if (meant.size() == 1) {
      meant.get(0).absorb(details);
    } else if (!Double.isNaN(details.bandwidth)) {
      meant.forEach(
          own ->
              own.unread.add(
                  new Adjacency.Unread(
                      Omissions.Effect.BANDWIDTH,
                      "bandwidths that fit no single link",
                      details.line,
                      id + " → " + own.neighbor)));
    }
    return meant.size() == 1;
  }

  /**
   * Adds an adjacency, unless it is a further part of one whose attributes did not fit in one
   * entry.
   */
  void addOrJoin(Adjacency link) {
    // Unnumbered links all borrow one address, so then only their ids tell.
    boolean numbered = !link.address.isEmpty() && !aliases.contains(link.address);
    adjacencies.stream()
        .filter(
            own ->
                own.neighbor.equals(link.neighbor)
                    && own.metric == link.metric
                    && agree(own.address, link.address)
                    && agree(own.remoteAddress, link.remoteAddress)
                    && agree(own.interfaceId, link.interfaceId))
        .filter(
            own ->
                (numbered && !own.address.isEmpty())
                    || (!link.interfaceId.isEmpty() && !own.interfaceId.isEmpty())
                    || (link.restates && !own.restates))
        .findFirst()
        .ifPresentOrElse(
            own -> {
              own.absorb(link);
              own.restates = link.restates;
            },
            () -> add(link));
  }

  private void add(Adjacency link) {
    if (link.mayBeRestated
        && !link.restates
        && adjacencies.stream()
            .anyMatch(own -> own.neighbor.equals(link.neighbor) && own.metric == link.metric)) {
      link.unread.add(
          new Adjacency.Unread(
              Omissions.Effect.BANDWIDTH,
              "repeated neighbours, which may be parallel links or one link",
              link.line,
              id + " → " + link.neighbor));
    }
    adjacencies.add(link);
  }
}
