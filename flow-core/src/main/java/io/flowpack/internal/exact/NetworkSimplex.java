package io.flowpack.internal.exact;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The primal network simplex on doubles, with block pricing and strongly feasible trees (Ahuja,
 * Magnanti and Orlin, Network Flows, chapter 11). JGraphT's min-cost flow takes whole capacities
 * only.
 */
public final class NetworkSimplex {
  private static final byte EMPTY = 1;
  private static final byte FULL = -1;
  private static final byte IN_TREE = 0;

  /** An arc outside the tree that is not priced. */
  private static final byte CLOSED = 0;

  /** A reduced cost below this share of its terms is rounding error. */
  private static final double ROUNDING = 1e-14;

  private static final int PIVOTS_BETWEEN_CHECKS = 1024;
  private static final int MOST_REFRESHES = 20;
  private static final long PRIME_STRIDE = 1_000_000_007;

  /** What a unit costs at each node, up to a constant. */
  public final double[] potential;

  /** The given arcs, and then one between each node and the root. */
  public final double[] flow;

  private final int arcs;
  private final int[] tail;
  private final int[] head;
  private final double[] capacity;
  private final double[] cost;
  private final byte[] state;
  private final SpanningTree tree;

  /** Dearer than any path, for the arcs by which the root first meets the needs. */
  private final double prohibitive;

  private final int blockSize;
  private int nextPriced;

  /** Whether potentials have been updated since they were worked out afresh. */
  private boolean hasDrifted;

  /** Arcs priced and potentials moved. */
  private long work;

  private @Nullable Listener listener;

  /** Hears of each pivot, and may change arcs outside the tree. */
  public interface Listener {
    void enters(int arc);

    /** The arc is now outside the tree, and full or empty. */
    void rests(int arc, boolean full);
  }

  public NetworkSimplex(int[] tail, int[] head, double[] capacity, double[] cost, double[] supply) {
    arcs = tail.length;
    int all = arcs + supply.length;
    this.tail = Arrays.copyOf(tail, all);
    this.head = Arrays.copyOf(head, all);
    this.capacity = Arrays.copyOf(capacity, all);
    this.cost = Arrays.copyOf(cost, all);
    flow = new double[all];
    state = new byte[all];
    Arrays.fill(state, 0, arcs, EMPTY);
    Arrays.fill(this.capacity, arcs, all, POSITIVE_INFINITY);
    potential = new double[supply.length + 1];
    tree = new SpanningTree(supply.length, arcs);
    double dearest = Arrays.stream(cost).map(Math::abs).max().orElse(0);
    prohibitive = 4 * (dearest > 0 ? dearest : 1) * supply.length;
    blockSize = Math.max(10, (int) Math.sqrt(arcs));
    for (int node = 0; node < supply.length; node++) {
      joinToRoot(node, supply[node]);
    }
  }

  /**
   * Returns which of so many arcs should take this place, so that each node's arcs are spread over
   * the blocks that are priced.
   */
  public static int scattered(int place, int count) {
    return (int) (place * PRIME_STRIDE % count);
  }

  public void listen(Listener listener) {
    this.listener = listener;
  }

  /** Whether the arc is in the tree, and leads towards its root. */
  public boolean pointsUp(int arc) {
    return tree.arc[tail[arc]] == arc;
  }

  public boolean isInTree(int arc) {
    return tree.arc[tail[arc]] == arc || tree.arc[head[arc]] == arc;
  }

  /**
   * Changes an arc of the tree, between solves. The caller keeps the flow at each node in balance.
   */
  public void restateInTree(int arc, double cost, double capacity, double flow) {
    this.cost[arc] = cost;
    this.capacity[arc] = capacity;
    this.flow[arc] = flow;
  }

  /** The same for an arc outside the tree, at any time. */
  public void restateAtRest(int arc, double cost, double capacity, boolean full) {
    restateInTree(arc, cost, capacity, full ? capacity : 0);
    state[arc] = capacity == 0 ? CLOSED : full ? FULL : EMPTY;
  }

  /** Keeps an arc outside the tree as it is, until it is restated. */
  public void close(int arc) {
    state[arc] = CLOSED;
  }

  private void joinToRoot(int node, double supply) {
    int arc = arcs + node;
    boolean up = supply >= 0;
    tree.upwards[node] = up;
    tail[arc] = up ? node : tree.root;
    head[arc] = up ? tree.root : node;
    cost[arc] = up ? 0 : prohibitive;
    flow[arc] = Math.abs(supply);
  }

  /**
   * Pivots to the optimum, from the last basis if there is one, and returns false if stopped or out
   * of work.
   *
   * @param negligible a need that is left by rounding, and counts as met
   * @throws IllegalArgumentException if the cost has no lower limit
   */
  public boolean solve(double negligible, long mostWork, BooleanSupplier shouldStop) {
    refreshPotentials();
    // Potentials drift as they are updated, so the optimum counts only under fresh ones.
    for (int refresh = 0, entering = price();
        refresh < MOST_REFRESHES && (refresh == 0 || entering >= 0);
        refresh++, entering = price()) {
      for (long pivots = 0; entering >= 0; entering = price()) {
        if (pivots++ % PIVOTS_BETWEEN_CHECKS == 0
            && (shouldStop.getAsBoolean() || work > mostWork)) {
          return false;
        }
        if (!pivot(entering)) {
          checkArgument(
              hasDrifted,
              "the cost is unbounded: a cycle of unlimited capacity has a negative cost");
          refreshPotentials();
        }
      }
      for (int node = 0; node < tree.root; node++) {
        if (tree.parent[node] == tree.root && flow[arcs + node] <= negligible) {
          joinToRoot(node, 0);
        }
      }
      refreshPotentials();
    }
    return true;
  }

  /** After solving: whether the node lies with those whose needs cannot be met. */
  public boolean isStarved(int node) {
    return potential[node] > prohibitive / 2;
  }

  private void refreshPotentials() {
    hasDrifted = false;
    for (int node = tree.next[tree.root]; node != tree.root; node = tree.next[node]) {
      potential[node] =
          potential[tree.parent[node]]
              + (tree.upwards[node] ? -cost[tree.arc[node]] : cost[tree.arc[node]]);
    }
  }

  /** Returns the best arc of the next block that has one worth entering, or −1. */
  private int price() {
    int best = -1;
    double least = 0;
    for (int left = arcs; left > 0 && best < 0; ) {
      int end = Math.min(arcs, nextPriced + blockSize);
      for (int arc = nextPriced; arc < end; arc++) {
        double from = potential[tail[arc]];
        double to = potential[head[arc]];
        double reduced = state[arc] * (cost[arc] + from - to);
        if (reduced < least && -reduced > ROUNDING * (Math.abs(from) + Math.abs(to))) {
          least = reduced;
          best = arc;
        }
      }
      left -= end - nextPriced;
      work += end - nextPriced;
      nextPriced = end == arcs ? 0 : end;
    }
    return best;
  }

  /**
   * Flow goes down from the apex to {@code first}, over the arc, and up from {@code second}.
   * Returns false, with nothing changed, if nothing limits it.
   */
  private boolean pivot(int entering) {
    boolean fills = state[entering] == EMPTY;
    int first = fills ? tail[entering] : head[entering];
    int second = fills ? head[entering] : tail[entering];
    int apex = tree.commonAncestor(first, second);
    double amount = capacity[entering];
    int top = SpanningTree.NONE;
    boolean onFirst = true;
    // Of equally tight arcs the last around the cycle leaves, which rules out cycling.
    for (int node = first; node != apex; node = tree.parent[node]) {
      double room = room(tree.arc[node], !tree.upwards[node]);
      if (room < amount) {
        amount = room;
        top = node;
      }
    }
    for (int node = second; node != apex; node = tree.parent[node]) {
      double room = room(tree.arc[node], tree.upwards[node]);
      if (room <= amount) {
        amount = room;
        top = node;
        onFirst = false;
      }
    }
    if (amount == POSITIVE_INFINITY) {
      return false;
    }
    if (amount > 0) {
      flow[entering] += fills ? amount : -amount;
      sendUp(first, apex, -amount);
      sendUp(second, apex, amount);
    }
    if (top == SpanningTree.NONE) {
      rest(entering, fills);
    } else {
      rest(tree.arc[top], tree.upwards[top] != onFirst);
      enter(entering, top, onFirst ? first : second, apex);
    }
    return true;
  }

  private double room(int arc, boolean along) {
    return Math.max(0, along ? capacity[arc] - flow[arc] : flow[arc]);
  }

  private void sendUp(int from, int apex, double amount) {
    for (int node = from; node != apex; node = tree.parent[node]) {
      flow[tree.arc[node]] += tree.upwards[node] ? amount : -amount;
    }
  }

  private void rest(int arc, boolean full) {
    state[arc] = full ? FULL : EMPTY;
    flow[arc] = full ? capacity[arc] : 0;
    if (listener != null) {
      listener.rests(arc, full);
    }
  }

  private void enter(int arc, int top, int inner, int apex) {
    boolean up = tail[arc] == inner;
    int outer = up ? head[arc] : tail[arc];
    state[arc] = IN_TREE;
    if (listener != null) {
      listener.enters(arc);
    }
    hasDrifted = true;
    tree.rehang(top, inner, outer, apex, arc, up);
    work += 10L * tree.size[inner];
    double shift = potential[outer] + (up ? -cost[arc] : cost[arc]) - potential[inner];
    for (int node = inner, left = tree.size[inner]; left > 0; node = tree.next[node], left--) {
      potential[node] += shift;
    }
  }
}
