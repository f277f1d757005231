package io.flowpack.io.internal.writers;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A network's resources as attributes of its nodes and links, under names that read back the same.
 */
public final class ResourceColumns {
  private ResourceColumns() {}

  /** Returns each node's text by attribute, for those that some node has. */
  public static Map<String, IntFunction<String>> ofNodes(Network network) {
    Map<Integer, Resource> limits =
        Maps.uniqueIndex(ofKind(network, Resource.Kind.THROUGHPUT), Resource::place);
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    BiConsumer<String, Function<Resource, String>> add =
        (name, cell) ->
            columns.put(name, node -> Optional.ofNullable(limits.get(node)).map(cell).orElse(""));
    if (!limits.isEmpty()) {
      add.accept("throughput", limit -> ifFinite(limit.capacity()));
      add.accept("handling_cost", limit -> ifFinite(limit.cost().orElse(Double.NaN)));
      add.accept("upgrade_cost", limit -> ifFinite(limit.upgradeCost()));
    }
    // A file has one port for both ways, which must be as large as the larger.
    Map<List<Object>, Resource> ports = new LinkedHashMap<>();
    network.resources().stream()
        .filter(each -> each.kind().isMember())
        .forEach(
            port ->
                ports.merge(
                    List.of(port.name(), port.place()),
                    port,
                    BinaryOperator.maxBy(Comparator.comparingDouble(Resource::capacity))));
    listed(ports.values()).ifPresent(cells -> columns.put("endpoints", cells));
    return columns;
  }

  /** Returns each link's terms for classes, if some link has any. */
  static Optional<IntFunction<String>> classTerms(Network network) {
    return listed(ofKind(network, Resource.Kind.CLASS));
  }

  private static List<Resource> ofKind(Network network, Resource.Kind kind) {
    return network.resources().stream().filter(each -> each.kind() == kind).toList();
  }

  private static Optional<IntFunction<String>> listed(Collection<Resource> resources) {
    ListMultimap<Integer, String> items =
        Multimaps.transformValues(
            Multimaps.index(resources, Resource::place),
            each ->
                each.name()
                    + pair("capacity", each.capacity())
                    + pair("cost", each.cost().orElse(Double.NaN))
                    + pair("share", each.share().orElse(Double.NaN))
                    + pair("upgrade_cost", each.upgradeCost()));
    return items.isEmpty()
        ? Optional.empty()
        : Optional.of(place -> items.containsKey(place) ? NameLists.of(items.get(place)) : "");
  }

  private static String pair(String key, double amount) {
    return Double.isFinite(amount) ? " " + key + "=" + Figures.exact(amount) : "";
  }

  private static String ifFinite(double amount) {
    return Double.isFinite(amount) ? Figures.exact(amount) : "";
  }

  /** Refuses what the attributes would not bring back. */
  public static void checkHolds(Network network) {
    List<Resource> byLinks = network.withLinks(network.links()).resources();
    for (int r = 0; r < byLinks.size(); r++) {
      checkArgument(
          network.resources().get(r).capacity()
              <= byLinks.get(r).capacity() * (1 + Link.CAPACITY_TOLERANCE),
          "a file cannot hold a %s that is faster than its links; plan --intact buys a segment as a"
              + " whole",
          network.describe(network.links().size() + r));
    }
    Map<Boolean, Set<List<Object>>> sends =
        network.resources().stream()
            .filter(each -> each.kind().isMember())
            .collect(
                Collectors.partitioningBy(
                    each -> each.kind() == Resource.Kind.SENDING,
                    Collectors.mapping(
                        each ->
                            List.<Object>of(
                                each.name(), each.place(), each.share(), each.cost().orElse(0)),
                        Collectors.toSet())));
    checkArgument(
        Objects.equals(sends.get(true), sends.get(false)),
        "in a file, each member of an endpoint both sends and receives, on the same terms");
  }
}
