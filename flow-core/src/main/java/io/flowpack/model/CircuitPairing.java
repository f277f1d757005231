package io.flowpack.model;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multiset;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which links make one circuit. */
final class CircuitPairing {
  private CircuitPairing() {}

  static ImmutableList<Circuit> of(Network network) {
    Multiset<String> names = HashMultiset.create();
    ImmutableList.Builder<Circuit> circuits = ImmutableList.builder();
    for (List<Integer> links : paired(network)) {
      Link link = network.links().get(links.get(0));
      String segment = network.traits(links.get(0)).segment();
      String name =
          segment.isEmpty()
              ? network.nodes().get(link.source()).label()
                  + "-"
                  + network.nodes().get(link.target()).label()
              : "segment " + segment;
      int earlier = names.add(name, 1);
      circuits.add(
          new Circuit(
              earlier == 0 ? name : name + " #" + (earlier + 1), ImmutableIntArray.copyOf(links)));
    }
    return circuits.build();
  }

  private static List<List<Integer>> paired(Network network) {
    List<List<Integer>> circuits = new ArrayList<>();
    Map<List<Object>, Deque<List<Integer>>> awaitingReverse = new HashMap<>();
    Map<String, List<Integer>> segments = new HashMap<>();
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      String segment = network.traits(e).segment();
      if (!segment.isEmpty() && link.source() != link.target()) {
        List<Integer> members = segments.computeIfAbsent(segment, first -> new ArrayList<>());
        if (members.isEmpty()) {
          circuits.add(members);
        }
        members.add(e);
        continue;
      }
      String id = network.traits(e).circuit();
      Deque<List<Integer>> partners =
          awaitingReverse.get(List.of(link.target(), link.source(), id));
      if (!link.shared() && partners != null && !partners.isEmpty()) {
        partners.removeFirst().add(e);
      } else if (link.source() != link.target()) {
        List<Integer> circuit = new ArrayList<>(List.of(e));
        circuits.add(circuit);
        if (!link.shared()) {
          awaitingReverse
              .computeIfAbsent(
                  List.of(link.source(), link.target(), id), ends -> new ArrayDeque<>())
              .add(circuit);
        }
      }
    }
    return circuits;
  }
}
