package io.flowpack.io.internal.routers;

import java.util.List;

/**
 * Routers that reach each other in one hop.
 *
 * @param segment the id of the shared segment, if there are more than two
 */
record Circuit(List<Port> ports, String segment) {
  /** A router's end of a circuit. */
  record Port(Vertex router, Adjacency link) {}
}
