package io.flowpack.internal.integral;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;

/**
 * Relieves a link by letting a piece on it trade a stretch of its path with a smaller piece. Loads
 * change by the difference of the two, which fits where no whole piece would.
 */
final class SegmentSwap {
  private static final int OFF_PATH = -1;

  /** A link may carry thousands of pieces, among which a sample holds a partner too. */
  private static final int MOST_PARTNERS_PER_LINK = 100;

  private final Placement placement;
  private final Penalty penalty;
  private final ArcGraph graph;

  /** Each node's position on the path of the piece at hand. */
  private final int[] position;

  private final int[] seenInSearch;
  private int search;

  private double bestChange;
  private int partner;
  private int ownFrom;
  private int ownTo;
  private int partnerFrom;
  private int partnerTo;

  SegmentSwap(Placement placement, Penalty penalty) {
    this.placement = placement;
    this.penalty = penalty;
    graph = placement.graph;
    position = new int[graph.nodeCount];
    Arrays.fill(position, OFF_PATH);
    seenInSearch = new int[placement.size()];
  }

  /** Makes the best swap that takes the piece off the link, if one lowers the penalty. */
  boolean relieve(int piece, int link) {
    int[] links = placement.path[piece];
    int[] nodes = placement.nodes(piece, links);
    int hop = Ints.indexOf(links, link);
    for (int i = 0; i < nodes.length; i++) {
      position[nodes[i]] = i;
    }
    search++;
    bestChange = 0;
    for (int i = hop + 1; i < nodes.length; i++) {
      for (int arc : graph.arcsInto(nodes[i])) {
        // A piece that arrives by the same link has met the path earlier, or shares the full link.
        if (ArcGraph.link(arc) != links[i - 1]) {
          considerPiecesOn(ArcGraph.link(arc), piece, hop);
        }
      }
    }
    for (int node : nodes) {
      position[node] = OFF_PATH;
    }
    if (bestChange >= 0) {
      return false;
    }
    int[] theirs = placement.path[partner];
    int[] own = withoutLoops(piece, splice(links, ownFrom, ownTo, theirs, partnerFrom, partnerTo));
    int[] other =
        withoutLoops(partner, splice(theirs, partnerFrom, partnerTo, links, ownFrom, ownTo));
    boolean allowed = placement.allows(piece, own) && placement.allows(partner, other);
    if (allowed) {
      placement.move(piece, own);
      placement.move(partner, other);
    }
    return allowed;
  }

  private void considerPiecesOn(int link, int piece, int hop) {
    IntList others = placement.onLink[link];
    int stride = 1 + others.size() / MOST_PARTNERS_PER_LINK;
    for (int i = search % stride; i < others.size(); i += stride) {
      int other = others.get(i);
      if (placement.amount[other] < placement.amount[piece] && seenInSearch[other] != search) {
        seenInSearch[other] = search;
        consider(piece, hop, other);
      }
    }
  }

  /** Finds where the other path leaves the piece's before the hop, and next joins it after. */
  private void consider(int piece, int hop, int other) {
    int[] theirs = placement.path[other];
    int node = placement.source[other];
    int leavesAt = OFF_PATH;
    int leavesFrom = OFF_PATH;
    for (int i = 0; i <= theirs.length; i++) {
      int own = position[node];
      if (own > hop && leavesAt != OFF_PATH) {
        double delta = placement.amount[piece] - placement.amount[other];
        double change =
            penalty.change(placement.path[piece], leavesFrom, own, -delta)
                + penalty.change(theirs, leavesAt, i, delta);
        if (change < bestChange && theirs[leavesAt] != placement.path[piece][hop]) {
          bestChange = change;
          partner = other;
          ownFrom = leavesFrom;
          ownTo = own;
          partnerFrom = leavesAt;
          partnerTo = i;
        }
        return;
      }
      if (own != OFF_PATH && own <= hop) {
        leavesAt = i;
        leavesFrom = own;
      }
      if (i < theirs.length) {
        node = graph.head[graph.arcFrom(node, theirs[i])];
      }
    }
  }

  private static int[] splice(
      int[] links, int from, int to, int[] donor, int donorFrom, int donorTo) {
    return Ints.concat(
        Arrays.copyOf(links, from),
        Arrays.copyOfRange(donor, donorFrom, donorTo),
        Arrays.copyOfRange(links, to, links.length));
  }

  private int[] withoutLoops(int piece, int[] links) {
    int[] nodes = placement.nodes(piece, links);
    IntList kept = new IntList();
    for (int at = Ints.lastIndexOf(nodes, nodes[0]);
        at < links.length;
        at = Ints.lastIndexOf(nodes, nodes[at + 1])) {
      kept.add(links[at]);
    }
    return kept.toArray();
  }
}
