package io.flowpack.io.internal.assembly;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns paths that a file spells by the names of their links or nodes into the model's. */
final class AdmissiblePaths {
  private static final int MOST_WAYS = 1000;

  private final Network network;
  private final Supplier<ListMultimap<List<Integer>, Integer>> linksByEnds;
  private final Supplier<ListMultimap<String, Integer>> linksByName;

  AdmissiblePaths(Network network) {
    this.network = network;
    linksByEnds =
        Suppliers.memoize(
            () -> {
              ListMultimap<List<Integer>, Integer> links = ArrayListMultimap.create();
              for (int e = 0; e < network.links().size(); e++) {
                Link link = network.links().get(e);
                links.put(List.of(link.source(), link.target()), e);
                if (link.shared()) {
                  links.put(List.of(link.target(), link.source()), e);
                }
              }
              return links;
            });
    linksByName =
        Suppliers.memoize(
            () -> {
              ListMultimap<String, Integer> links = ArrayListMultimap.create();
              IntStream.range(0, network.links().size())
                  .forEach(e -> links.put(network.traits(e).name(), e));
              return links;
            });
  }

  /** A path may be listed from either end. */
  List<ImmutableIntArray> byLinks(Place place, int line, Demand demand, List<List<String>> paths)
      throws InputException {
    List<ImmutableIntArray> found = new ArrayList<>();
    for (List<String> path : paths) {
      found.add(
          follow(demand, path)
              .or(() -> follow(demand, Lists.reverse(path)))
              .orElseThrow(
                  () ->
                      place.error(
                          line,
                          "the admissible path "
                              + Place.quote(String.join(" ", path))
                              + " does not lead from this demand's source to its target")));
    }
    return found;
  }

  /** Between two nodes, any of their parallel links may be taken. */
  List<ImmutableIntArray> byNodes(Place place, int line, List<Integer> nodes)
      throws InputException {
    if (nodes.size() < 2 || new HashSet<>(nodes).size() < nodes.size()) {
      throw place.error(line, "a path needs two nodes or more, and none twice");
    }
    List<List<Integer>> hops = new ArrayList<>();
    double ways = 1;
    for (int hop = 1; hop < nodes.size(); hop++) {
      hops.add(linksByEnds.get().get(List.of(nodes.get(hop - 1), nodes.get(hop))));
      ways *= hops.get(hop - 1).size();
      if (ways == 0) {
        throw place.error(
            line,
            "no link leads from "
                + Place.quote(Labels.label(network, nodes.get(hop - 1)))
                + " to "
                + Place.quote(Labels.label(network, nodes.get(hop))));
      }
    }
    if (ways > MOST_WAYS) {
      throw place.error(line, "parallel links make more than " + MOST_WAYS + " paths of this one");
    }
    return Lists.cartesianProduct(hops).stream().map(ImmutableIntArray::copyOf).toList();
  }

  private Optional<ImmutableIntArray> follow(Demand demand, List<String> names) {
    ImmutableIntArray.Builder links = ImmutableIntArray.builder();
    int node = demand.source();
    for (String name : names) {
      int from = node;
      Optional<Integer> next =
          linksByName.get().get(name).stream()
              .filter(e -> leaves(network.links().get(e), from))
              .findFirst();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      links.add(next.get());
      node = network.links().get(next.get()).opposite(node);
    }
    return node == demand.target() ? Optional.of(links.build()) : Optional.empty();
  }

  private static boolean leaves(Link link, int node) {
    return link.source() == node || (link.shared() && link.target() == node);
  }
}
