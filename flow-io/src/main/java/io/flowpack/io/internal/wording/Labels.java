package io.flowpack.io.internal.wording;

import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.util.List;

/** What people call nodes, links and demands. */
public final class Labels {
  private Labels() {}

  public static String link(Network network, int index) {
    Link link = network.links().get(index);
    return label(network, link.source())
        + (link.shared() ? " ↔ " : " → ")
        + label(network, link.target());
  }

  public static String demand(Problem problem, int index) {
    Demand demand = problem.demands().get(index);
    return label(problem.network(), demand.source())
        + " → "
        + label(problem.network(), demand.target());
  }

  public static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + Figures.amount(names.size() - most) + " more" : "");
  }

  public static String label(Network network, int node) {
    return network.nodes().get(node).label();
  }
}
