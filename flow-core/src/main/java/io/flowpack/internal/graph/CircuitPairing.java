package io.flowpack.internal.graph;

import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which links make one circuit. */
public final class CircuitPairing {
  private CircuitPairing() {}

  /** Returns the links of each circuit, in order of first appearance. A loop is in none. */
  public static List<List<Integer>> of(Network network) {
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
