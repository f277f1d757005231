package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.GraphProblem;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Builds a study on a JGraphT graph, and answers in its vertices and edges.
 *
 * <pre>{@code
 * GraphStudy<String, Cable> study = GraphStudy.of(morning).period("evening", evening).failEachCircuit();
 * Plan plan = Plan.cheapest(study.toStudy(), Catalog.asListed(), Options.defaults());
 * Map<Cable, Double> toBuy = study.added(plan);
 * }</pre>
 *
 * @param <V> the vertex type
 * @param <E> the edge type
 */
public final class GraphStudy<V, E> {
  private final Network network;
  private final ImmutableList<V> vertices;
  private final ImmutableList<E> edges;
  private final List<Period> periods = new ArrayList<>();
  private final List<Scenario> failures = new ArrayList<>();

  private GraphStudy(GraphProblem<V, E> first) {
    Problem problem = first.toProblem();
    network = problem.network();
    vertices = first.vertices();
    edges = first.edges();
    periods.add(Period.of(problem).named("first"));
  }

  /** Starts with a problem's graph, and its demands as the first period. */
  public static <V, E> GraphStudy<V, E> of(GraphProblem<V, E> first) {
    return new GraphStudy<>(first);
  }

  /** Adds the demands of another problem on the same graph as a period. */
  public GraphStudy<V, E> period(String name, GraphProblem<V, E> demands) {
    checkArgument(demands.vertices().equals(vertices), "the period %s is on another graph", name);
    Problem problem = demands.toProblem();
    checkArgument(
        problem.network().ends().equals(network.ends()), "the period %s has other endpoints", name);
    periods.add(Period.of(problem).named(name));
    return this;
  }

  /** Adds the failure of each circuit. */
  public GraphStudy<V, E> failEachCircuit() {
    failures.addAll(Scenarios.circuits(network));
    return this;
  }

  /** Adds the failure of each vertex. */
  public GraphStudy<V, E> failEachVertex() {
    failures.addAll(Scenarios.nodes(network));
    return this;
  }

  /** Adds the failure of these edges' circuits, all at once. */
  public GraphStudy<V, E> failTogether(String name, Set<? extends E> group) {
    failures.add(together(name, group));
    return this;
  }

  private Scenario together(String name, Set<? extends E> group) {
    group.forEach(edge -> checkArgument(edges.contains(edge), "%s is not in the graph", edge));
    List<Integer> links =
        IntStream.range(0, edges.size())
            .filter(link -> group.contains(edges.get(link)))
            .boxed()
            .toList();
    return Scenarios.groups(network, Map.of(name, links)).get(0);
  }

  /**
   * Returns the circuits as components, for {@link Availability} and {@link Plan#forAvailability}.
   * Of two directed edges that make one circuit, the less reliable counts.
   */
  public ImmutableList<Component> circuitsDown(ToDoubleFunction<? super E> unavailability) {
    return Scenarios.circuits(network).stream()
        .map(
            circuit ->
                circuit.asComponent(
                    FailureKind.CIRCUITS,
                    edges(circuit.failedLinks()).stream()
                        .mapToDouble(unavailability)
                        .max()
                        .orElseThrow()))
        .collect(toImmutableList());
  }

  /** The same for the vertices. */
  public ImmutableList<Component> verticesDown(ToDoubleFunction<? super V> unavailability) {
    List<Scenario> nodes = Scenarios.nodes(network);
    return IntStream.range(0, nodes.size())
        .mapToObj(
            node ->
                nodes
                    .get(node)
                    .asComponent(
                        FailureKind.NODES, unavailability.applyAsDouble(vertices.get(node))))
        .collect(toImmutableList());
  }

  /** The same for these edges' circuits, all at once. */
  public Component groupDown(String name, Set<? extends E> group, double unavailability) {
    return together(name, group).asComponent(FailureKind.GROUPS, unavailability);
  }

  /** Returns the study in index form, for {@link Plan} and {@link FailureAnalysis}. */
  public Study toStudy() {
    return Study.of(network, periods).withFailures(failures);
  }

  /** Returns the capacity that a plan adds, for each edge that gets any. */
  public ImmutableMap<E, Double> added(Plan plan) {
    ImmutableMap.Builder<E, Double> added = ImmutableMap.builder();
    plan.purchases()
        .forEach(
            purchase -> edges(purchase.links()).forEach(edge -> added.put(edge, purchase.added())));
    return added.buildOrThrow();
  }

  /**
   * Returns each edge's highest utilization in a sweep; for a duplex edge, in the fuller direction.
   */
  public ImmutableMap<E, Double> worstUtilizations(FailureSweep sweep) {
    return IntStream.range(0, edges.size())
        .boxed()
        .collect(ImmutableMap.toImmutableMap(edges::get, sweep::worstUtilization, Math::max));
  }

  /**
   * Returns the edges that some links stand for, such as those of a failure or a purchase. A
   * resource stands for none.
   */
  public ImmutableSet<E> edges(ImmutableIntArray links) {
    return links.stream()
        .filter(e -> e < edges.size())
        .mapToObj(edges::get)
        .collect(ImmutableSet.toImmutableSet());
  }

  /** Returns the vertex that a node stands for. */
  public V vertex(int node) {
    return vertices.get(node);
  }
}
