package io.flowpack.io.internal.routers;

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

  /** Each names its neighbour by that vertex's id. */
  final List<Adjacency> adjacencies = new ArrayList<>();

  Vertex(String id, int line, boolean isSegment) {
    this.id = id;
    this.line = line;
    this.isSegment = isSegment;
    label = id;
  }

  /** Adds details to the adjacency that they are about, and returns whether there is just one. */
  boolean addDetails(Adjacency details) {
    List<Adjacency> meant =
        adjacencies.stream()
            .filter(
                own ->
                    own.neighbor.equals(details.neighbor)
                        && agree(own.address, details.address)
                        && agree(own.interfaceId, details.interfaceId))
            .toList();
    if (meant.size() == 1) {
      Adjacency own = meant.get(0);
      own.complete(details);
      own.remoteAddress = own.remoteAddress.isEmpty() ? details.remoteAddress : own.remoteAddress;
    }
    return meant.size() == 1;
  }

  private static boolean agree(String one, String other) {
    return one.isEmpty() || other.isEmpty() || one.equals(other);
  }
}
