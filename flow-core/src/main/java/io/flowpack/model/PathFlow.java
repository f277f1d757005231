package io.flowpack.model;

import com.google.common.primitives.ImmutableIntArray;

/**
 * An amount sent along one path.
 *
 * @param flow the amount
 * @param links the indices of the links, in order; none if the path starts and ends at one node
 * @param member the node at which it starts if its demand is from an endpoint, and else {@link
 *     #NO_MEMBER}
 */
public record PathFlow(double flow, ImmutableIntArray links, int member) {
  /** The member of a path that starts at its demand's own source. */
  public static final int NO_MEMBER = -1;

  /** Makes a path that starts at its demand's own source. */
  public PathFlow(double flow, ImmutableIntArray links) {
    this(flow, links, NO_MEMBER);
  }

  /** Returns this path with another amount. */
  public PathFlow withFlow(double flow) {
    return new PathFlow(flow, links, member);
  }

  /** Returns the node at which it starts, as a path of this demand. */
  public int start(Demand demand) {
    return member == NO_MEMBER ? demand.source() : member;
  }

  /** Returns the node at which it ends, as a path of this demand. */
  public int end(Demand demand, Network network) {
    int node = start(demand);
    for (int hop = 0; hop < links.length(); hop++) {
      node = network.links().get(links.get(hop)).opposite(node);
    }
    return node;
  }
}
