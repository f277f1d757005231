package io.flowpack.internal.ecmp;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.ResourceUse;
import io.flowpack.model.DemandTraits;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What forwarding must know of one class on a network with resources. Immutable. */
final class ClassForwarding {
  private final ArcGraph graph;
  private final ResourceUse use;
  private final ResourceUse.ClassTerms terms;

  /** The links that the class may not use, or on which it would use a resource of no capacity. */
  private final BitSet closed = new BitSet();

  ClassForwarding(ArcGraph graph, ResourceUse use, ResourceUse.ClassTerms terms) {
    this.graph = graph;
    this.use = use;
    this.terms = terms;
    closed.or(terms.barred);
    for (int e = 0; e < graph.linkCount; e++) {
      int link = e;

      forEachResource(
          2 * link,
          graph.head[2 * link],
          resource -> {
            // A port has no capacity only while its links have none, and a plan that opens those
            // opens it too.
            if (graph.capacity[resource] == 0 && !use.isPort(resource)) {
              closed.set(link);
            }
          });
    }
  }

  /**
   * Returns the rules of each demand's class; none on a plain network. Classes on the same terms
   * share theirs.
   */
  static IntFunction<@Nullable ClassForwarding> byDemand(
      ArcGraph graph, IntFunction<DemandTraits> traits) {
    Map<ResourceUse.ClassTerms, ClassForwarding> known = new ConcurrentHashMap<>();
    return k ->
        graph
            .resources
            .map(
                use ->
                    known.computeIfAbsent(
                        use.termsOf(traits.apply(k).trafficClass()),
                        terms -> new ClassForwarding(graph, use, terms)))
            .orElse(null);
  }

  boolean isOpen(int link) {
    return !closed.get(link);
  }

  /**
   * Whether traffic to a destination may take an arc. A member that allows no transit still sends
   * what its endpoint hands it, and still receives for one.
   */
  boolean allows(int arc, int destination) {
    int next = graph.head[arc];
    return !closed.get(ArcGraph.link(arc))
        && (graph.transit[next] || next == destination || isAtEndpoint(arc, destination));
  }

  private boolean isAtEndpoint(int arc, int destination) {
    int next = graph.head[arc];
    return !use.isEndpoint(next)
        && (use.isEndpoint(graph.tail(arc))
            || use.ends(destination).stream()
                .anyMatch(end -> end.node() == next && graph.capacity[end.member()] > 0));
  }

  /** A node's throughput is used by what leaves it, and at the destination by what arrives. */
  void forEachResource(int arc, int destination, IntConsumer resource) {
    use.forEachOn(ArcGraph.link(arc), terms, resource);
    useNode(graph.tail(arc), resource);
    if (graph.head[arc] == destination) {
      useNode(destination, resource);
    }
  }

  private void useNode(int node, IntConsumer resource) {
    if (use.throughput(node) != ResourceUse.NONE) {
      resource.accept(use.throughput(node));
    }
  }
}
