package io.flowpack.internal.ecmp;

import io.flowpack.internal.graph.ArcGraph;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How the traffic of one class reaches one destination, which may be an endpoint: each node's
 * distance, what it sends, and what each arc carries.
 */
public final class Routes {
  public final int destination;
  public final double[] distance;
  public final double[] sent;
  public final double[] arcLoad;

  /** By arc, and empty in a flat network: 1 for a next hop, and {@link AreaSearch#reach}. */
  final double[] isNextHop;

  final double[] reach;

  /** None on a plain network. */
  final @Nullable ClassForwarding rules;

  /** For traffic with no class. */
  public Routes(ArcGraph graph, int destination) {
    this(
        graph,
        destination,
        graph.resources.map(use -> new ClassForwarding(graph, use, use.termsOf(""))).orElse(null));
  }

  Routes(ArcGraph graph, int destination, @Nullable ClassForwarding rules) {
    this.destination = destination;
    this.rules = rules;
    distance = new double[graph.nodeCount];
    sent = new double[graph.nodeCount];
    arcLoad = new double[2 * graph.linkCount];
    isNextHop = new double[graph.areas.isPresent() ? arcLoad.length : 0];
    reach = new double[isNextHop.length];
  }

  /** Returns what a link carries to this destination. */
  public double load(int link) {
    return arcLoad[2 * link] + arcLoad[2 * link + 1];
  }

  /** Whether traffic on an arc uses a link or a resource. */
  public boolean uses(int arc, int used) {
    boolean[] found = {ArcGraph.link(arc) == used};
    forEachResource(arc, resource -> found[0] |= resource == used);
    return found[0];
  }

  /** Hears of each resource that traffic on an arc uses. */
  void forEachResource(int arc, IntConsumer resource) {
    if (rules != null) {
      rules.forEachResource(arc, destination, resource);
    }
  }
}
