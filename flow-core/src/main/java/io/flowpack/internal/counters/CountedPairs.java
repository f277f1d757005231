package io.flowpack.internal.counters;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import java.util.BitSet;
import java.util.Optional;

/**
 * The share of each pair's traffic that each counter sees. The pairs are those of a network that
 * may have been edited since it was measured, numbered as in {@link PairRoutes}.
 */
public final class CountedPairs {
  /** About the least heap that a pair takes, with a short path. */
  private static final int BYTES_PER_PAIR = 200;

  private static final int MOST_NODES = 10_000;

  final Counters counters;
  final int nodeCount;
  final double[] amounts;

  /** The pairs that had a path when the network was measured. No others have traffic. */
  final BitSet connected = new BitSet();

  final SparseRows byPair;

  public CountedPairs(Counters counters, Network network) {
    this.counters = counters;
    Network measured = counters.network();
    checkSize(measured.nodes().size());
    nodeCount = network.nodes().size();
    amounts = counters.all().stream().mapToDouble(Counter::amount).toArray();
    int[] asMeasured =
        network.nodes().stream().mapToInt(node -> measured.indexOf(node.id()).orElse(-1)).toArray();
    SparseRows onLink = byIndex(Counter.Kind.LOAD, measured.capacities().size());
    SparseRows fromNode = byIndex(Counter.Kind.SENT, measured.nodes().size());
    SparseRows toNode = byIndex(Counter.Kind.RECEIVED, measured.nodes().size());
    PairRoutes routes = new PairRoutes(measured);
    SparseSum links = new SparseSum(measured.capacities().size());
    byPair =
        SparseRows.of(
            nodeCount * nodeCount,
            amounts.length,
            (sum, pair) -> {
              int source = asMeasured[pair % nodeCount];
              int target = asMeasured[pair / nodeCount];
              links.clear();
              if (source >= 0 && target >= 0) {
                routes.addShares(links, target * measured.nodes().size() + source);
              }
              for (int i = 0; i < links.size(); i++) {
                onLink.addTo(sum, links.index(i), links.value(i));
              }
              if (links.size() > 0) {
                connected.set(pair);
                fromNode.addTo(sum, source, 1);
                toNode.addTo(sum, target, 1);
              }
            });
  }

  private static void checkSize(int nodes) {
    checkArgument(
        nodes <= MOST_NODES,
        "counters are limited to %s nodes, but there are %s",
        MOST_NODES,
        nodes);
    long bytes = (long) BYTES_PER_PAIR * nodes * nodes;
    checkArgument(
        bytes <= Runtime.getRuntime().maxMemory(),
        "the traffic between all %s nodes needs over %s MB of memory; raise the heap with -Xmx in"
            + " FLOWPACK_JAVA_OPTS",
        nodes,
        bytes >> 20);
  }

  /** Returns the counters of one kind that each link or node is in. */
  SparseRows byIndex(Counter.Kind kind, int count) {
    return SparseRows.of(
            amounts.length,
            count,
            (sum, i) -> {
              if (counters.all().get(i).kind() == kind) {
                counters.all().get(i).indices().forEach(index -> sum.add(index, 1));
              }
            })
        .transposed(count);
  }

  Demand demand(int pair, double amount) {
    return new Demand(pair % nodeCount, pair / nodeCount, amount);
  }

  /** Returns an unlimited demand that no counter would see, if there is one. */
  public Optional<Demand> unseen() {
    return connected.stream()
        .filter(byPair::isEmpty)
        .mapToObj(pair -> demand(pair, POSITIVE_INFINITY))
        .findFirst();
  }
}
