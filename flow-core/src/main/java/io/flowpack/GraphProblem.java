package io.flowpack;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jgrapht.Graph;

/**
 * Builds a problem in terms of a JGraphT graph. Directed edges are one-way and undirected edges are
 * shared, unless {@link #links} says otherwise; an edge's cost is its weight.
 *
 * @param <V> the vertex type
 * @param <E> the edge type
 */
public final class GraphProblem<V, E> {
  private final Graph<V, E> graph;
  private final ToDoubleFunction<? super E> capacity;
  private final List<VertexDemand<V>> demands = new ArrayList<>();
  private ToDoubleFunction<? super E> cost;
  private ToDoubleFunction<? super E> upgradeCost = edge -> 1;
  private Predicate<? super V> transit = vertex -> true;
  private Function<? super E, LinkTraits> linkTraits = edge -> LinkTraits.NONE;
  private LinkModel linkModel;
  private Objective objective = Objective.CONCURRENT;
  private Optional<Protection> protection = Optional.empty();
  private FlowKind flow = FlowKind.FRACTIONAL;

  /** Each waits for the indices of the vertices and the edges. */
  private final List<Function<Indices<V, E>, Stream<Resource>>> resources = new ArrayList<>();

  private final Set<V> endpoints = new LinkedHashSet<>();

  private record Indices<V, E>(Function<V, Integer> node, ListMultimap<E, Integer> links) {}

  private record VertexDemand<V>(V source, V target, double amount, DemandTraits traits) {}

  GraphProblem(Graph<V, E> graph, ToDoubleFunction<? super E> capacity) {
    this.graph = requireNonNull(graph);
    this.capacity = requireNonNull(capacity);
    cost = graph::getEdgeWeight;
    linkModel = graph.getType().isDirected() ? LinkModel.DIRECTED : LinkModel.SHARED;
  }

  /** Adds a demand. Demands are numbered from 0 in the order they are added. */
  public GraphProblem<V, E> demand(V source, V target, double amount) {
    return demand(source, target, amount, DemandTraits.NONE);
  }

  /** The same, with a class, limits on its paths, a priority, or no protection. */
  public GraphProblem<V, E> demand(V source, V target, double amount, DemandTraits traits) {
    for (V end : List.of(source, target)) {
      checkArgument(
          graph.containsVertex(end) || endpoints.contains(end), "%s is not in the graph", end);
    }
    checkArgument(
        !source.equals(target), "a demand must join two vertices, but both ends are %s", source);
    demands.add(new VertexDemand<>(source, target, amount, traits));
    return this;
  }

  /**
   * Makes a vertex a member of an endpoint, which demands may then start or end at.
   *
   * @param endpoint any object of the vertex type that is not in the graph
   * @param terms gives the member a capacity, a share or a price, as {@code member ->
   *     member.withCapacity(100)} does. They hold for what it sends, and apart from that for what
   *     it receives.
   */
  public GraphProblem<V, E> member(V endpoint, V vertex, UnaryOperator<Resource> terms) {
    checkArgument(
        !graph.containsVertex(endpoint), "the endpoint %s is a vertex of the graph", endpoint);
    checkArgument(graph.containsVertex(vertex), "%s is not in the graph", vertex);
    endpoints.add(endpoint);
    resources.add(
        indices ->
            Stream.of(
                    Resource.sending(String.valueOf(endpoint), indices.node().apply(vertex)),
                    Resource.receiving(String.valueOf(endpoint), indices.node().apply(vertex)))
                .map(terms));
    return this;
  }

  /**
   * Limits all flow that starts at, ends at or passes a vertex. The terms may add a handling cost
   * or a price.
   */
  public GraphProblem<V, E> throughput(V vertex, double capacity, UnaryOperator<Resource> terms) {
    checkArgument(graph.containsVertex(vertex), "%s is not in the graph", vertex);
    resources.add(
        indices ->
            Stream.of(terms.apply(Resource.throughput(indices.node().apply(vertex), capacity))));
    return this;
  }

  /** Gives a class its own capacity or cost on an edge; on a duplex edge, in each direction. */
  public GraphProblem<V, E> classLimit(String trafficClass, E edge, UnaryOperator<Resource> terms) {
    checkArgument(graph.containsEdge(edge), "%s is not in the graph", edge);
    resources.add(
        indices ->
            indices.links().get(edge).stream()
                .map(link -> terms.apply(Resource.classLimit(trafficClass, link))));
    return this;
  }

  /** Sets what to optimize; concurrent flow unless set. */
  public GraphProblem<V, E> objective(Objective objective) {
    this.objective = requireNonNull(objective);
    return this;
  }

  /** Sets how demands may be divided; fractional unless set. */
  public GraphProblem<V, E> flow(FlowKind flow) {
    this.flow = requireNonNull(flow);
    return this;
  }

  /**
   * Gives a backup path to each demand that needs protection. An edge's risk groups are among its
   * {@link #traits}.
   */
  public GraphProblem<V, E> protect(Protection protection) {
    this.protection = Optional.of(protection);
    return this;
  }

  /** Sets how edges are understood. */
  public GraphProblem<V, E> links(LinkModel linkModel) {
    this.linkModel = requireNonNull(linkModel);
    return this;
  }

  /** Sets the cost of each unit on an edge. */
  public GraphProblem<V, E> cost(ToDoubleFunction<? super E> cost) {
    this.cost = requireNonNull(cost);
    return this;
  }

  /** Sets the price of each unit of capacity added to an edge; 1 unless set. */
  public GraphProblem<V, E> upgradeCost(ToDoubleFunction<? super E> upgradeCost) {
    this.upgradeCost = requireNonNull(upgradeCost);
    return this;
  }

  /** Sets which vertices paths may pass through; all unless set. */
  public GraphProblem<V, E> transit(Predicate<? super V> transit) {
    this.transit = requireNonNull(transit);
    return this;
  }

  /** Returns the problem in index form, with nodes and links in the graph's iteration order. */
  public Problem toProblem() {
    // Nodes go by their numbers, which an endpoint may have for its name.
    String idPrefix =
        endpoints.stream().anyMatch(endpoint -> String.valueOf(endpoint).matches("\\d+"))
            ? "node "
            : "";
    Map<V, Integer> indices = new HashMap<>();
    List<Node> nodes = new ArrayList<>();
    for (V vertex : graph.vertexSet()) {
      indices.put(vertex, nodes.size());
      nodes.add(
          Node.of(idPrefix + nodes.size())
              .withLabel(String.valueOf(vertex))
              .withTransit(transit.test(vertex)));
    }
    Function<V, Integer> index =
        vertex -> requireNonNull(indices.get(vertex), "a demand's vertex has left the graph");
    List<Link> links = new ArrayList<>();
    for (E edge : graph.edgeSet()) {
      links.addAll(
          linkModel.apply(
              new Link(
                  index.apply(graph.getEdgeSource(edge)),
                  index.apply(graph.getEdgeTarget(edge)),
                  capacity.applyAsDouble(edge),
                  cost.applyAsDouble(edge),
                  upgradeCost.applyAsDouble(edge),
                  false)));
    }
    List<E> edges = edges();
    Network network =
        Network.of(nodes, links).withTraits(edges.stream().<LinkTraits>map(linkTraits).toList());
    if (!resources.isEmpty()) {
      Indices<V, E> known =
          new Indices<>(
              index, Multimaps.index(ContiguousSet.closedOpen(0, edges.size()), edges::get));
      network =
          network.withResources(resources.stream().flatMap(each -> each.apply(known)).toList());
      checkArgument(
          network.endpoints().size() == endpoints.size(), "two endpoints have the same name");
      endpoints.forEach(endpoint -> indices.put(endpoint, indices.size()));
    }
    List<Demand> indexed =
        demands.stream()
            .map(d -> new Demand(index.apply(d.source()), index.apply(d.target()), d.amount()))
            .toList();
    Problem problem =
        Problem.of(network, indexed, objective, flow)
            .withTraits(Lists.transform(demands, VertexDemand::traits));
    return protection.map(problem::withBackups).orElse(problem);
  }

  /** Returns the vertex that each node of {@link #toProblem} stands for, and then the endpoints. */
  public ImmutableList<V> vertices() {
    return ImmutableList.copyOf(Iterables.concat(graph.vertexSet(), endpoints));
  }

  /**
   * Returns the edge that each link of {@link #toProblem} stands for. A duplex edge is two links.
   */
  public ImmutableList<E> edges() {
    return graph.edgeSet().stream()
        .flatMap(edge -> Collections.nCopies(linkModel == LinkModel.DUPLEX ? 2 : 1, edge).stream())
        .collect(toImmutableList());
  }

  /** Sets the traits of each edge, such as its latency or its modules. */
  public GraphProblem<V, E> traits(Function<? super E, LinkTraits> traits) {
    linkTraits = requireNonNull(traits);
    return this;
  }

  /** Solves with the default options. */
  public GraphSolution<V, E> solve() {
    return solve(Options.defaults());
  }

  /** Solves, as {@link Flowpack#solve(Problem, Options)} does. */
  public GraphSolution<V, E> solve(Options options) {
    return new GraphSolution<>(
        graph, linkModel == LinkModel.DUPLEX, Flowpack.solve(toProblem(), options));
  }
}
