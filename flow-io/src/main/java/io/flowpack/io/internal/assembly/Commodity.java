package io.flowpack.io.internal.assembly;

import com.google.common.collect.Maps;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Node;
import java.util.List;
import java.util.Map;

/**
 * One commodity with supplies and sinks. Where there are several of either, a node is added for
 * them, joined to each by a free link whose capacity is its amount.
 */
final class Commodity {
  private final List<Node> nodes;
  private final List<Link> links;
  private final Map<Integer, Double> supplies;
  private final double scale;

  /** Will add to these nodes and links. */
  Commodity(List<Node> nodes, List<Link> links, Map<Integer, Double> supplies, double scale) {
    this.nodes = nodes;
    this.links = links;
    this.supplies = supplies;
    this.scale = scale;
  }

  Demand join() {
    double total =
        supplies.values().stream()
            .filter(amount -> amount > 0)
            .mapToDouble(amount -> amount * scale)
            .sum();
    return new Demand(terminal(true), terminal(false), total);
  }

  private int terminal(boolean supplying) {
    Map<Integer, Double> ends = Maps.filterValues(supplies, amount -> amount > 0 == supplying);
    if (ends.size() == 1) {
      return ends.keySet().iterator().next();
    }
    int added = nodes.size();
    nodes.add(Node.of(supplying ? "(supplies)" : "(sinks)"));
    ends.forEach(
        (node, amount) -> {
          Link link = Link.directed(added, node, Math.abs(amount) * scale).withCost(0);
          links.add(supplying ? link : link.reversed());
        });
    return added;
  }
}
