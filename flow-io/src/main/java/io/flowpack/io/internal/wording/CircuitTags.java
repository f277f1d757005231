package io.flowpack.io.internal.wording;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells circuits apart: by the ids that the user gave them, or else by their number among those
 * between the same two nodes. An edit's column link takes either.
 */
public final class CircuitTags {
  private CircuitTags() {}

  /**
   * Returns what follows a link's ends in its label, such as " #2" or " (north)"; nothing if its
   * ends say all.
   */
  static String of(Network network, int link) {
    List<Link> links = network.links();
    long ends = ends(links.get(link));
    List<Integer> between =
        IntStream.range(0, links.size()).filter(e -> ends(links.get(e)) == ends).boxed().toList();
    return suffix(among(network, between).getOrDefault(link, ""));
  }

  /** Returns the same for every link that has one. */
  public static SortedMap<Integer, String> ofAll(Network network) {
    SortedMap<Integer, String> suffixes = new TreeMap<>();
    IntStream.range(0, network.links().size())
        .boxed()
        .collect(Collectors.groupingBy(e -> ends(network.links().get(e))))
        .forEach(
            (ends, between) ->
                among(network, between).forEach((link, tag) -> suffixes.put(link, suffix(tag))));
    return suffixes;
  }

  private static String suffix(String tag) {
    return tag.isEmpty() ? "" : tag.matches("#\\d+") ? " " + tag : " (" + tag + ")";
  }

  private static long ends(Link link) {
    return Math.min(link.source(), link.target()) * (long) Integer.MAX_VALUE
        + Math.max(link.source(), link.target());
  }

  /** Takes all the links between two nodes, and returns the tags of those that have one. */
  public static Map<Integer, String> among(Network network, List<Integer> between) {
    List<List<Integer>> circuits = circuits(network.links(), network::traits, between);
    List<String> names =
        circuits.stream().map(circuit -> name(network, circuit, circuits.size() > 1)).toList();
    Multiset<String> uses = HashMultiset.create(names);
    Map<Integer, String> tags = new HashMap<>();
    for (int c = 0; c < circuits.size(); c++) {
      String kept = network.traits(circuits.get(c).get(0)).tag();
      boolean isNamed = !names.get(c).isEmpty() && uses.count(names.get(c)) == 1;
      String tag =
          !kept.isEmpty()
              ? kept
              : isNamed ? names.get(c) : circuits.size() > 1 ? "#" + (c + 1) : "";
      if (!tag.isEmpty()) {
        circuits.get(c).forEach(link -> tags.put(link, tag));
      }
    }
    return tags;
  }

  /**
   * Returns the circuits that some links between two nodes form, in the order of their numbers.
   * Labels and edits both count by this, so "#2" means the same in each.
   */
  public static List<List<Integer>> circuits(
      List<Link> links, IntFunction<LinkTraits> traits, List<Integer> between) {
    // A network of the two ends alone, so that the cost does not grow with the real one.
    List<Link> renumbered = new ArrayList<>();
    for (int e : between) {
      Link link = links.get(e);
      int first = links.get(between.get(0)).source();
      renumbered.add(
          new Link(
              link.source() == first ? 0 : 1,
              link.target() == first ? 0 : 1,
              0,
              0,
              0,
              link.shared()));
    }
    return Network.of(2, renumbered)
        .withTraits(Lists.transform(between, traits::apply))
        .circuits()
        .stream()
        .map(circuit -> circuit.links().stream().mapToObj(between::get).toList())
        .toList();
  }

  /**
   * A name that only one direction has is an interface's, which is of use only beside other
   * circuits.
   */
  private static String name(Network network, List<Integer> circuit, boolean hasParallel) {
    LinkTraits first = network.traits(circuit.get(0));
    if (!first.circuit().isEmpty()) {
      return first.circuit();
    }
    return hasParallel
            || circuit.stream().allMatch(e -> network.traits(e).name().equals(first.name()))
        ? first.name()
        : "";
  }
}
