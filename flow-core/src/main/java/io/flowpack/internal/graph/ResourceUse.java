package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Resource;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which resources a path uses, as arrays. Solvers see a path as a route: its links, with each
 * resource that it uses as one more arc. So loads, lengths and bounds treat resources as they treat
 * links.
 */
public final class ResourceUse {
  public static final int NONE = -1;
  private static final int[] NO_PORTS = {};

  /**
   * A node at which a path may start or end, with the member's resource that it then uses, or NONE.
   */
  public record Terminal(int node, int member) {}

  /** The terms on which a class uses the links. Classes with the same terms may share one. */
  public static final class ClassTerms {
    public final BitSet barred = new BitSet();

    /** By link, the resource that the class uses there, or NONE. */
    private final int[] resource;

    private ClassTerms(int[] resource) {
      this.resource = resource;
    }
  }

  private final Network network;
  private final int[] throughput;
  private final int[][] ports;
  private final ClassTerms usual;
  private final Map<String, ClassTerms> byClass = new HashMap<>();
  private final ListMultimap<Integer, Terminal> senders = ArrayListMultimap.create();
  private final ListMultimap<Integer, Terminal> receivers = ArrayListMultimap.create();

  public ResourceUse(Network network) {
    this.network = network;
    int links = network.links().size();
    throughput = none(network.ends().size());
    usual = new ClassTerms(none(links));
    Map<List<Object>, Integer> portAt = new HashMap<>();
    for (int r = links; r < network.capacities().size(); r++) {
      Resource resource = network.resource(r).orElseThrow();
      Link joining = network.capacities().get(r);
      switch (resource.kind()) {
        case THROUGHPUT -> throughput[resource.place()] = r;
        case SENDING -> senders.put(joining.source(), new Terminal(resource.place(), r));
        case RECEIVING -> receivers.put(joining.target(), new Terminal(resource.place(), r));
        case OTHER_CLASSES -> usual.resource[resource.place()] = r;
        case CLASS -> {}
        case PORT_OUT, PORT_IN, PORT ->
            portAt.put(List.of(resource.kind(), resource.name(), resource.place()), r);
      }
    }
    ports = IntStream.range(0, links).mapToObj(e -> portsOf(e, portAt)).toArray(int[][]::new);
    findClassTerms();
  }

  private static int[] none(int count) {
    int[] indices = new int[count];
    Arrays.fill(indices, NONE);
    return indices;
  }

  private int[] portsOf(int e, Map<List<Object>, Integer> portAt) {
    Link link = network.links().get(e);
    String segment = network.traits(e).segment();
    return segment.isEmpty()
        ? NO_PORTS
        : Stream.of(
                List.<Object>of(Resource.Kind.PORT_OUT, segment, link.source()),
                    List.<Object>of(Resource.Kind.PORT, segment, link.source()),
                List.<Object>of(Resource.Kind.PORT_IN, segment, link.target()),
                    List.<Object>of(Resource.Kind.PORT, segment, link.target()))
            .mapToInt(key -> portAt.getOrDefault(key, NONE))
            .filter(port -> port != NONE)
            .toArray();
  }

  private void findClassTerms() {
    IntStream.range(0, ports.length)
        .filter(e -> !network.traits(e).classes().isEmpty())
        .forEach(usual.barred::set);
    Function<String, ClassTerms> own =
        name ->
            byClass.computeIfAbsent(
                name,
                first -> {
                  ClassTerms terms = new ClassTerms(usual.resource.clone());
                  terms.barred.or(usual.barred);
                  return terms;
                });
    usual.barred.stream()
        .forEach(e -> network.traits(e).classes().forEach(name -> own.apply(name).barred.clear(e)));
    for (int r = 0; r < network.resources().size(); r++) {
      Resource resource = network.resources().get(r);
      if (resource.kind() == Resource.Kind.CLASS) {
        own.apply(resource.name()).resource[resource.place()] = ports.length + r;
      }
    }
  }

  /** Returns the number of links, from which on the resources are numbered. */
  public int linkCount() {
    return ports.length;
  }

  public ClassTerms termsOf(String trafficClass) {
    return byClass.getOrDefault(trafficClass, usual);
  }

  /** Returns the resource of a node's throughput, or NONE. */
  public int throughput(int node) {
    return throughput[node];
  }

  public boolean isPort(int resource) {
    return network.resource(resource).orElseThrow().kind().isPort();
  }

  public boolean isEndpoint(int end) {
    return end >= network.nodes().size();
  }

  /** Returns where the paths from a node or an endpoint may start. */
  public List<Terminal> starts(int source) {
    return isEndpoint(source) ? senders.get(source) : List.of(new Terminal(source, NONE));
  }

  /** Returns where the paths to one may end. */
  public List<Terminal> ends(int target) {
    return isEndpoint(target) ? receivers.get(target) : List.of(new Terminal(target, NONE));
  }

  /** Hears of the resources that a class uses on a link, but for those of its nodes. */
  public void forEachOn(int link, ClassTerms terms, IntConsumer resource) {
    if (link < ports.length) {
      for (int port : ports[link]) {
        resource.accept(port);
      }
      if (terms.resource[link] != NONE) {
        resource.accept(terms.resource[link]);
      }
    }
  }

  /**
   * Returns each link's length for a class, with that of all it uses there. Half of a node's length
   * goes to each of its links, which suits both directions; so a path lacks only the halves at its
   * two ends.
   */
  public double[] linkLengths(ClassTerms terms, double[] length) {
    double[] total = new double[ports.length];
    for (int e = 0; e < total.length; e++) {
      Link link = network.links().get(e);
      double sum =
          length[e]
              + lengthOf(terms.resource[e], length)
              + halfOfNode(link.source(), length)
              + halfOfNode(link.target(), length);
      for (int port : ports[e]) {
        sum += length[port];
      }
      total[e] = terms.barred.get(e) ? POSITIVE_INFINITY : sum;
    }
    return total;
  }

  /** Returns what a path's length under {@link #linkLengths} lacks at one of its ends. */
  public double lengthAt(Terminal terminal, double[] length) {
    return lengthOf(terminal.member(), length) + halfOfNode(terminal.node(), length);
  }

  private double halfOfNode(int node, double[] length) {
    return lengthOf(throughput[node], length) / 2;
  }

  private static double lengthOf(int resource, double[] length) {
    return resource == NONE ? 0 : length[resource];
  }

  /**
   * Returns the arcs of the route of a path, or of a path and then its backup, given by their
   * links.
   */
  public int[] route(ClassTerms terms, Terminal start, int[] links, Terminal end) {
    IntList arcs = new IntList();
    IntConsumer use =
        resource -> {
          if (resource != NONE) {
            arcs.add(2 * resource);
          }
        };
    use.accept(start.member());
    use.accept(throughput[start.node()]);
    int node = start.node();
    for (int hop = 0; hop < links.length; hop++) {
      if (hop > 0 && node == end.node()) {
        node = start.node();
        use.accept(throughput[node]);
      }
      Link link = network.links().get(links[hop]);
      arcs.add(2 * links[hop] + (link.source() == node ? 0 : 1));
      forEachOn(links[hop], terms, use);
      node = link.opposite(node);
      use.accept(throughput[node]);
    }
    use.accept(end.member());
    return arcs.toArray();
  }

  /**
   * Returns the path of a route that is given by its indices, as callers see it. A path stays as it
   * is.
   */
  public PathFlow path(PathFlow route) {
    ImmutableIntArray used = route.links();
    int member =
        used.isEmpty()
            ? route.member()
            : network
                .resource(used.get(0))
                .filter(first -> first.kind() == Resource.Kind.SENDING)
                .map(Resource::place)
                .orElse(route.member());
    return new PathFlow(
        route.flow(),
        ImmutableIntArray.copyOf(used.stream().filter(e -> e < ports.length)),
        member);
  }
}
