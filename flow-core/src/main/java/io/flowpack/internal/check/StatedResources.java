package io.flowpack.internal.check;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The verifier's own account of which resources a path uses, and of which links its class may take.
 */
public final class StatedResources {
  /**
   * A node at which a path may start or end, with the resource of the member if it does so for an
   * endpoint.
   */
  record Place(int node, Optional<Integer> member) {}

  private final Network network;
  private final Map<List<Object>, Integer> byKey = new HashMap<>();
  private final ListMultimap<List<Object>, Place> members = ArrayListMultimap.create();

  public StatedResources(Network network) {
    this.network = network;
    for (int r = network.links().size(); r < network.capacities().size(); r++) {
      Resource resource = network.resource(r).orElseThrow();
      byKey.put(List.of(resource.kind(), resource.name(), resource.place()), r);
      if (resource.kind().isMember()) {
        // With a share, it is reached only by the part that is its own.
        members.put(
            List.of(resource.kind(), network.capacities().get(r).opposite(resource.place())),
            new Place(resource.place(), Optional.of(r)));
      }
    }
  }

  private Optional<Integer> find(Resource.Kind kind, String name, int place) {
    return byKey.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(byKey.get(List.of(kind, name, place)));
  }

  List<Place> starts(Demand demand) {
    return places(Resource.Kind.SENDING, demand.source());
  }

  List<Place> ends(Demand demand) {
    return places(Resource.Kind.RECEIVING, demand.target());
  }

  boolean mayStart(Demand demand, int node) {
    return serves(Resource.Kind.SENDING, demand.source(), node);
  }

  boolean mayEnd(Demand demand, int node) {
    return serves(Resource.Kind.RECEIVING, demand.target(), node);
  }

  private boolean serves(Resource.Kind kind, int end, int node) {
    return end < network.nodes().size() ? node == end : at(places(kind, end), node).isPresent();
  }

  private List<Place> places(Resource.Kind kind, int end) {
    return end < network.nodes().size()
        ? List.of(new Place(end, Optional.empty()))
        : members.get(List.of(kind, end));
  }

  boolean mayUse(String trafficClass, int link) {
    Set<String> only = network.traits(link).classes();
    return only.isEmpty() || only.contains(trafficClass);
  }

  /** Returns what a path uses where it starts: any member, and the node's throughput. */
  List<Integer> atStart(Place start) {
    return byKey.isEmpty()
        ? List.of()
        : Streams.concat(start.member().stream(), throughput(start.node()).stream()).toList();
  }

  /** Returns what it uses beside the link itself as it crosses that to a node. */
  List<Integer> onHop(String trafficClass, int e, int to) {
    if (byKey.isEmpty()) {
      return List.of();
    }
    String segment = network.traits(e).segment();
    int from = network.links().get(e).opposite(to);
    return Stream.of(
            find(Resource.Kind.CLASS, trafficClass, e)
                .or(() -> find(Resource.Kind.OTHER_CLASSES, "", e)),
            find(Resource.Kind.PORT_OUT, segment, from)
                .or(() -> find(Resource.Kind.PORT, segment, from)),
            find(Resource.Kind.PORT_IN, segment, to)
                .or(() -> find(Resource.Kind.PORT, segment, to)),
            throughput(to))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Integer> throughput(int node) {
    return find(Resource.Kind.THROUGHPUT, "", node);
  }

  /** Returns all links and resources that a valid path of a demand uses. */
  List<Integer> along(Demand demand, String trafficClass, PathFlow path) {
    int node = path.start(demand);
    List<Integer> used = new ArrayList<>(atStart(at(starts(demand), node).orElseThrow()));
    for (int e : path.links().asList()) {
      node = network.links().get(e).opposite(node);
      used.add(e);
      used.addAll(onHop(trafficClass, e, node));
    }
    at(ends(demand), node).orElseThrow().member().ifPresent(used::add);
    return used;
  }

  private static Optional<Place> at(List<Place> places, int node) {
    return places.stream().filter(place -> place.node() == node).findAny();
  }
}
