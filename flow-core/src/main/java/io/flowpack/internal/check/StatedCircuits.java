package io.flowpack.internal.check;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The verifier's own account of which links make a circuit. */
public final class StatedCircuits {
  private StatedCircuits() {}

  /**
   * The i-th one-way link from a to b goes with the i-th from b to a of its circuit id. The links
   * of a shared segment go together, and every other link is alone.
   */
  public static Collection<List<Integer>> partition(Network network) {
    List<Link> links = network.links();
    Multiset<List<Object>> seen = HashMultiset.create();
    Map<List<Object>, List<Integer>> circuits = new LinkedHashMap<>();
    for (int e = 0; e < links.size(); e++) {
      int a = links.get(e).source();
      int b = links.get(e).target();
      String id = network.traits(e).circuit();
      String segment = network.traits(e).segment();
      List<Object> key =
          !segment.isEmpty() && a != b
              ? List.of(segment)
              : links.get(e).shared() || a == b
                  ? List.of(e)
                  : List.of(Math.min(a, b), Math.max(a, b), id, seen.add(List.of(a, b, id), 1));
      circuits.computeIfAbsent(key, unused -> new ArrayList<>()).add(e);
    }
    return circuits.values();
  }

  /**
   * The same with the resources. A segment's ports go with its links, and what a member sends with
   * what it receives.
   */
  public static Collection<List<Integer>> asSold(Network network) {
    Map<Object, List<Integer>> sold = new LinkedHashMap<>();
    for (List<Integer> links : partition(network)) {
      String segment = network.traits(links.get(0)).segment();
      Link first = network.links().get(links.get(0));
      sold.put(
          segment.isEmpty() || first.source() == first.target() ? links.get(0) : segment, links);
    }
    for (int r = network.links().size(); r < network.capacities().size(); r++) {
      Resource resource = network.resource(r).orElseThrow();
      Object key =
          resource.kind().isPort()
              ? resource.name()
              : resource.kind().isMember() ? List.of(resource.name(), resource.place()) : r;
      sold.computeIfAbsent(key, unused -> new ArrayList<>()).add(r);
    }
    return sold.values();
  }
}
