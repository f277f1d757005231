package io.flowpack.io.internal.wording;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import io.flowpack.model.Circuit;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells apart the circuits between two nodes: by their own names, or else as their failures are
 * named.
 */
public final class ParallelLinks {
  private ParallelLinks() {}

  /**
   * Returns what follows a link's ends in its label; nothing if no other circuit has those ends.
   */
  static String tag(Network network, int link) {
    List<Link> links = network.links();
    long ends = ends(links.get(link));
    List<Integer> between =
        IntStream.range(0, links.size()).filter(e -> ends(links.get(e)) == ends).boxed().toList();
    return Strings.nullToEmpty(tags(network, between).get(link));
  }

  /** Returns the same for every link that has one. */
  public static SortedMap<Integer, String> tags(Network network) {
    SortedMap<Integer, String> tags = new TreeMap<>();
    Set<List<Integer>> circuits =
        network.circuits().stream()
            .map(circuit -> circuit.links().asList())
            .collect(Collectors.toSet());
    IntStream.range(0, network.links().size())
        .boxed()
        .collect(Collectors.groupingBy(e -> ends(network.links().get(e))))
        .values()
        .stream()
        .filter(between -> !circuits.contains(between))
        .forEach(between -> tags.putAll(tags(network, between)));
    return tags;
  }

  private static long ends(Link link) {
    return Math.min(link.source(), link.target()) * (long) Integer.MAX_VALUE
        + Math.max(link.source(), link.target());
  }

  private static Map<Integer, String> tags(Network network, List<Integer> between) {
    List<Link> links = Lists.transform(between, network.links()::get);
    List<Circuit> circuits = network.withLinks(links).circuits();
    if (circuits.size() < 2) {
      return Map.of();
    }
    List<Integer> firsts =
        Lists.transform(circuits, circuit -> between.get(circuit.links().get(0)));
    List<String> names = Lists.transform(firsts, e -> network.traits(e).name());
    boolean named = !names.contains("") && Set.copyOf(names).size() == names.size();
    // Failures are numbered apart for each direction in which the circuits are listed.
    boolean listedAlike =
        firsts.stream().map(e -> network.links().get(e).source()).distinct().count() == 1;
    Map<Integer, String> tags = new HashMap<>();
    for (int c = 0; c < circuits.size(); c++) {
      String tag =
          named
              ? " (" + names.get(c) + ")"
              : listedAlike ? " #" + (c + 1) : " (" + circuits.get(c).name() + ")";
      circuits.get(c).links().forEach(i -> tags.put(between.get(i), tag));
    }
    return tags;
  }
}
