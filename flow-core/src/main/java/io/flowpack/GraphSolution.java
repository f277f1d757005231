package io.flowpack;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.graph.GraphWalk;

/**
 * A solution in terms of the user's own vertices and edges.
 *
 * @param <V> the vertex type
 * @param <E> the edge type
 */
public final class GraphSolution<V, E> {
  private final Graph<V, E> graph;
  private final Solution solution;
  private final List<V> vertices;
  private final List<E> edges;
  private final Map<E, Integer> edgeIndex = new HashMap<>();
  private final int linksPerEdge;

  /**
   * An amount sent along one path.
   *
   * @param path the path, whose weight is the sum of its edges' weights in the graph
   * @param flow the amount
   * @param <V> the vertex type
   * @param <E> the edge type
   */
  public record Route<V, E>(GraphPath<V, E> path, double flow) {}

  GraphSolution(Graph<V, E> graph, boolean duplex, Solution solution) {
    this.graph = graph;
    this.solution = solution;
    vertices = ImmutableList.copyOf(graph.vertexSet());
    edges = ImmutableList.copyOf(graph.edgeSet());
    edges.forEach(edge -> edgeIndex.put(edge, edgeIndex.size()));
    linksPerEdge = duplex ? 2 : 1;
  }

  /** Returns the solution in index form, for the verifier, the planning tools and files. */
  public Solution solution() {
    return solution;
  }

  /** Returns {@link Solution#status}. */
  public Status status() {
    return solution.status();
  }

  /** Returns {@link Solution#value}. */
  public double value() {
    return solution.value();
  }

  /** Returns {@link Solution#bound}. */
  public double bound() {
    return solution.bound();
  }

  /** Returns {@link Solution#gap()}. */
  public double gap() {
    return solution.gap();
  }

  /**
   * Returns the paths of a demand, by its number. For an endpoint, they start or end at its
   * members.
   */
  public List<Route<V, E>> routes(int demand) {
    Demand ends = solution.problem().demands().get(demand);
    return solution.paths(demand).stream()
        .map(path -> new Route<>(walk(path.start(ends), path.links()), path.flow()))
        .toList();
  }

  /** Returns the backup of each of a demand's routes, in their order; none if it has no backup. */
  public List<GraphPath<V, E>> backups(int demand) {
    int source = solution.problem().demands().get(demand).source();
    return solution.backups(demand).stream().map(links -> walk(source, links)).toList();
  }

  /** Returns the flow on an edge, both ways together. */
  public double load(E edge) {
    return links(edge).mapToDouble(solution.loads()::get).sum();
  }

  /** Returns an edge's load over its capacity; for a duplex edge, in the fuller direction. */
  public double utilization(E edge) {
    return links(edge).mapToDouble(solution::utilization).max().orElseThrow();
  }

  /** Returns an edge's dual length; for a duplex edge, the sum over both directions. */
  public double length(E edge) {
    return links(edge).mapToDouble(solution.lengths()::get).sum();
  }

  /**
   * Returns the flow that starts at, ends at or passes a vertex that was given a {@linkplain
   * GraphProblem#throughput throughput}.
   */
  public double throughput(V vertex) {
    Network network = solution.problem().network();
    int node = vertices.indexOf(vertex);
    int found =
        Iterables.indexOf(
            network.resources(),
            each -> each.kind() == Resource.Kind.THROUGHPUT && each.place() == node);
    checkArgument(found >= 0, "%s was given no throughput", vertex);
    return solution.loads().get(network.links().size() + found);
  }

  /** Returns the edge that a link of {@link #solution} stands for. */
  public E edge(int link) {
    return edges.get(link / linksPerEdge);
  }

  private IntStream links(E edge) {
    Integer index = edgeIndex.get(edge);
    if (index == null) {
      throw new IllegalArgumentException(edge + " is not in the graph");
    }
    return IntStream.range(index * linksPerEdge, (index + 1) * linksPerEdge);
  }

  private GraphPath<V, E> walk(int source, ImmutableIntArray links) {
    List<V> visited = new ArrayList<>(List.of(vertices.get(source)));
    int node = source;
    for (int link : links.toArray()) {
      node = solution.problem().network().links().get(link).opposite(node);
      visited.add(vertices.get(node));
    }
    List<E> crossed = links.stream().mapToObj(this::edge).toList();
    return new GraphWalk<>(
        graph,
        vertices.get(source),
        vertices.get(node),
        visited,
        crossed,
        crossed.stream().mapToDouble(graph::getEdgeWeight).sum());
  }
}
