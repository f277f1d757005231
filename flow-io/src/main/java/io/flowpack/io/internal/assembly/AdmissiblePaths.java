package io.flowpack.io.internal.assembly;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns paths that a file spells by the names of their links into the model's. */
final class AdmissiblePaths {
  private final Network network;
  private final Supplier<ListMultimap<String, Integer>> linksByName;

  AdmissiblePaths(Network network) {
    this.network = network;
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
