package io.flowpack.internal.instance;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.UnroutableDemandException;
import java.util.Arrays;

/** Says why some demands have no path. */
final class NoPath {
  private final Instance instance;
  private final Problem problem;
  private final ArcGraph graph;

  NoPath(Instance instance) {
    this.instance = instance;
    problem = instance.problem;
    graph = instance.graph;
  }

  UnroutableDemandException explain() {
    ImmutableIntArray stranded = instance.unreachable(instance::isOpen);
    if (instance.oracles.pairs.isPresent()) {
      return instance.withoutLimits().unreachable(instance::isOpen).isEmpty()
          ? UnroutableDemandException.withoutBackups(
              problem,
              stranded,
              (stranded.length() > 1 ? "for the first, " : "")
                  + instance.oracles.pairs.get().obstacle(stranded.get(0)))
          : instance.withoutLimits().unroutable();
    }
    if (instance.limits.isPresent()
        && !stranded.isEmpty()
        && instance.leastLatencies(1)[stranded.get(0)] < POSITIVE_INFINITY) {
      int k = stranded.get(0);
      return new UnroutableDemandException(
          problem,
          stranded,
          "none within the limits; "
              + (stranded.length() > 1 ? "for the first, " : "")
              + "the least possible latency is "
              + (float) instance.leastLatencies(1)[k]
              + ", and the fewest hops are "
              + (int)
                  instance.withoutLimits().distances(instance.openOnly(graph.perLink(e -> 1)))[k]);
    }
    boolean forLackOfCapacity =
        !stranded.isEmpty() && !instance.unreachable(e -> true).contains(stranded.get(0));
    return new UnroutableDemandException(
        problem,
        stranded,
        forLackOfCapacity
            ? closedOnTheWay(stranded.get(0))
            : stranded.isEmpty() ? "" : barredClass(stranded.get(0)));
  }

  private String closedOnTheWay(int demand) {
    Network network = problem.network();
    return Arrays.stream(
            instance.shortestRoute(
                instance.oracles.newOneOffOracle(),
                demand,
                graph.perLink(e -> instance.isOpen(e) ? 0 : 1)))
        .filter(e -> !instance.isOpen(e))
        .mapToObj(
            e ->
                "the "
                    + (network.resource(e).isPresent()
                        ? network.describe(e)
                        : "link from "
                            + network.nodes().get(graph.tail(2 * e)).label()
                            + " to "
                            + network.nodes().get(graph.head[2 * e]).label())
                    + " would give one, but has a capacity of 0")
        .findFirst()
        .orElse("");
  }

  private String barredClass(int demand) {
    String name = problem.traits(demand).trafficClass();
    return graph
        .resources
        .filter(use -> !use.termsOf(name).barred.isEmpty())
        .map(
            use ->
                "some links are closed to "
                    + (name.isEmpty() ? "a demand with no class" : "the class " + name))
        .orElse("");
  }
}
