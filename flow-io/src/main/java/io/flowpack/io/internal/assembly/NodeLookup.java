package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.HostNames;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the nodes that a file names. It decides once for the whole file whether the names are ids
 * or labels, since deciding for each name would mix the two where both are numbers.
 */
final class NodeLookup {
  private final Network network;
  private final Place place;
  private final Directory ids;
  private final Directory labels;
  private final List<Directory> chosen;
  private final ListMultimap<String, String> endpoints;
  private final boolean exact;
  private final boolean knowsHosts;
  private final Supplier<HostNames<String>> hostsOfFile;

  NodeLookup(Network network, Place place, Collection<String> names, Settings options) {
    this(network, place, names, options, Set.of());
  }

  /** For a file in which a name may also be an endpoint's. */
  static NodeLookup withEndpoints(
      Network network, Place place, Collection<String> names, Settings options) {
    return new NodeLookup(network, place, names, options, network.endpoints());
  }

  private NodeLookup(
      Network network,
      Place place,
      Collection<String> allNames,
      Settings options,
      Set<String> endpoints) {
    this.endpoints = Multimaps.index(endpoints, Names::loose);
    Collection<String> names =
        endpoints.isEmpty()
            ? allNames
            : allNames.stream()
                .filter(name -> !this.endpoints.containsKey(Names.loose(name)))
                .toList();
    Optional<NodeNaming> naming = options.find(NODE_NAMES);
    knowsHosts = !options.has(EARLIER_RULES);
    hostsOfFile =
        Suppliers.memoize(
            () ->
                HostNames.of(
                    names.stream().map(name -> Map.entry(name, Names.loose(name))).toList()));
    this.network = network;
    this.place = place;
    exact = naming.equals(Optional.of(NodeNaming.EXACT));
    ids = new Directory(Node::id);
    labels =
        network.nodes().stream().allMatch(node -> node.label().equals(node.id()))
            ? ids
            : new Directory(Node::label);
    if (naming.isPresent() && !exact) {
      chosen = List.of(naming.get() == NodeNaming.ID ? ids : labels);
      return;
    }
    chosen =
        Stream.of(ids, labels)
            .filter(
                directory -> names.stream().noneMatch(name -> directory.spelled(name).isEmpty()))
            .findFirst()
            .or(
                () ->
                    Stream.of(ids, labels)
                        .filter(
                            directory ->
                                names.stream().noneMatch(name -> directory.find(name).isEmpty()))
                        .findFirst())
            .map(List::of)
            .orElse(List.of(ids, labels));
    if (chosen.equals(List.of(ids))
        && names.stream().allMatch(name -> labels.spelled(name).size() == 1)) {
      names.stream()
          .filter(name -> !labels.find(name).equals(ids.find(name)))
          .findFirst()
          .ifPresent(
              name ->
                  place.doubt(
                      0,
                      Place.quote(name)
                          + " is one node's id and another's label; say which the file means with"
                          + " --node-names id or --node-names label"));
    }
  }

  /** Nodes by one kind of name. */
  private final class Directory {
    private final Supplier<ListMultimap<String, Integer>> exactly;
    private final Supplier<ListMultimap<String, Integer>> loosely;
    private final Supplier<HostNames<Integer>> asHosts;
    private final IntFunction<String> nameOf;

    Directory(Function<Node, String> name) {
      nameOf = node -> name.apply(network.nodes().get(node));
      exactly =
          Suppliers.memoize(
              () ->
                  Multimaps.index(
                      IntStream.range(0, network.nodes().size()).iterator(), nameOf::apply));
      loosely =
          Suppliers.memoize(
              () -> {
                ListMultimap<String, Integer> byLooseName = ArrayListMultimap.create();
                exactly
                    .get()
                    .forEach((spelling, node) -> byLooseName.put(Names.loose(spelling), node));
                return byLooseName;
              });
      asHosts = Suppliers.memoize(() -> HostNames.of(exactly.get().entries()));
    }

    /** The network has its own index of ids, and building another takes long if it is large. */
    List<Integer> spelled(String name) {
      return equals(ids)
          ? network.indexOf(name).stream().boxed().toList()
          : exactly.get().get(name);
    }

    List<Integer> find(String name) {
      List<Integer> spelled = spelled(name);
      if (exact || !spelled.isEmpty()) {
        return spelled;
      }
      List<Integer> found = loosely.get().get(Names.loose(name));
      // Of cr1.ams.net and cr1.fra.net in one file, neither is sure to be the network's cr1.
      return found.isEmpty() && knowsHosts
          ? asHosts.get().find(name).stream()
              .filter(node -> hostsOfFile.get().find(nameOf.apply(node)).size() < 2)
              .toList()
          : found;
    }
  }

  /** Returns the node that a name stands for, or −1 if there is not exactly one. */
  int findIfAny(String name) {
    List<Integer> found = candidates(name);
    return found.size() == 1 ? found.get(0) : -1;
  }

  /** Whether no node at all goes by the name. */
  boolean isUnknown(String name) {
    return candidates(name).isEmpty();
  }

  private List<Integer> candidates(String name) {
    List<String> alike = endpoints.isEmpty() ? List.of() : endpoints.get(Names.loose(name));
    if (alike.contains(name) || (alike.size() == 1 && !exact)) {
      return List.of(network.endpoint(alike.contains(name) ? name : alike.get(0)).orElseThrow());
    }
    return chosen.stream().flatMap(directory -> directory.find(name).stream()).distinct().toList();
  }

  int find(int line, String name) throws InputException {
    return find(place, line, name);
  }

  /** The same for a name that stands in another place. */
  int find(Place place, int line, String name) throws InputException {
    List<Integer> found = candidates(name);
    if (found.isEmpty()) {
      String hint =
          Names.nearest(
                  name,
                  Stream.concat(
                      chosen.stream()
                          .flatMap(directory -> directory.exactly.get().keySet().stream().sorted()),
                      endpoints.values().stream()))
              .map(nearest -> "; the nearest name is " + Place.quote(nearest))
              .orElse("");
      throw place.error(
          line,
          "the network has no node "
              + (endpoints.isEmpty() ? "" : "or endpoint ")
              + Place.quote(name)
              + hint);
    }
    if (found.size() > 1) {
      throw place.error(
          line,
          chosen.size() > 1 && !ids.find(name).isEmpty()
              ? Place.quote(name)
                  + " is one node's id and another's label, and this file uses both kinds of name;"
                  + " use one kind, and say which with --node-names id or --node-names label"
              : "several nodes are labelled "
                  + Place.quote(name)
                  + "; use one of their ids: "
                  + found.stream()
                      .limit(10)
                      .map(node -> network.nodes().get(node).id())
                      .collect(joining(", ")));
    }
    return found.get(0);
  }
}
