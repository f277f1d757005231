package io.flowpack.internal.pairs;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Circuit;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The single failures that must not hit both paths of a pair, numbered: circuits, then nodes, then
 * groups.
 */
final class Risks {
  private final Network network;
  private final List<int[]> linksOf = new ArrayList<>();
  private final List<String> groupNames = new ArrayList<>();
  private final int[][] ofLink;
  private final int[][] groupsOfLink;
  private final int firstNode;
  final int firstGroup;

  Risks(Network network, FailureKind against) {
    this.network = network;
    Map<String, Set<Integer>> groups = new LinkedHashMap<>();
    for (Circuit whole : network.circuits()) {
      List<Integer> circuit = whole.links().asList();
      String segment = network.traits(circuit.get(0)).segment();
      if (segment.isEmpty()) {
        linksOf.add(Ints.toArray(circuit));
      } else {
        // A mesh of links is no pair of opposite arcs, so only the search for groups keeps it
        // apart.
        circuit.forEach(e -> linksOf.add(new int[] {e}));
        groups.put("the segment " + segment, Set.copyOf(circuit));
      }
      if (against == FailureKind.GROUPS) {
        circuit.stream()
            .flatMap(e -> network.traits(e).riskGroups().stream())
            .forEach(
                name ->
                    groups
                        .computeIfAbsent("the group " + name, first -> new HashSet<>())
                        .addAll(circuit));
      }
    }
    firstNode = linksOf.size();
    if (against == FailureKind.NODES) {
      addNodes();
    }
    firstGroup = linksOf.size();
    groups.forEach(
        (name, links) -> {
          groupNames.add(name);
          linksOf.add(Ints.toArray(links));
        });
    IntList[] found = lists(network.links().size());
    for (int risk = 0; risk < linksOf.size(); risk++) {
      for (int link : linksOf.get(risk)) {
        found[link].add(risk);
      }
    }
    ofLink = Arrays.stream(found).map(IntList::toArray).toArray(int[][]::new);
    groupsOfLink =
        Arrays.stream(ofLink)
            .map(risks -> Arrays.stream(risks).filter(risk -> risk >= firstGroup).toArray())
            .toArray(int[][]::new);
  }

  private void addNodes() {
    IntList[] linksAt = lists(network.nodes().size());
    for (int e = 0; e < network.links().size(); e++) {
      linksAt[network.links().get(e).source()].add(e);
      linksAt[network.links().get(e).target()].add(e);
    }
    Arrays.stream(linksAt).forEach(links -> linksOf.add(links.toArray()));
  }

  private static IntList[] lists(int count) {
    return Stream.generate(IntList::new).limit(count).toArray(IntList[]::new);
  }

  boolean hasNodes() {
    return firstNode < firstGroup;
  }

  boolean hasGroups() {
    return !groupNames.isEmpty();
  }

  /** Takes a link that is no loop. */
  int circuitOf(int link) {
    return ofLink[link][0];
  }

  int[] groupsOf(int link) {
    return groupsOfLink[link];
  }

  boolean shareAGroup(int arc, int otherArc) {
    for (int group : groupsOfLink[ArcGraph.link(arc)]) {
      if (Ints.contains(groupsOfLink[ArcGraph.link(otherArc)], group)) {
        return true;
      }
    }
    return false;
  }

  int[] links(int risk) {
    return linksOf.get(risk);
  }

  /** Returns those that hit a path, but for the failure of its own ends. */
  BitSet on(int[] arcs, int source, int target) {
    BitSet found = new BitSet();
    for (int arc : arcs) {
      for (int risk : ofLink[ArcGraph.link(arc)]) {
        found.set(risk);
      }
    }
    if (hasNodes()) {
      found.clear(firstNode + source);
      found.clear(firstNode + target);
    }
    return found;
  }

  int groupsAmong(BitSet risks) {
    return risks.get(firstGroup, linksOf.size()).cardinality();
  }

  /** Says what stands in the way of a demand whose most disjoint pair shares this risk. */
  String obstacle(int risk) {
    if (risk >= firstGroup) {
      return "any two paths share a risk, such as " + groupNames.get(risk - firstGroup);
    }
    if (risk >= firstNode) {
      return "every path passes through " + label(risk - firstNode);
    }
    Link link = network.links().get(linksOf.get(risk)[0]);
    return "every path crosses the circuit between "
        + label(link.source())
        + " and "
        + label(link.target());
  }

  private String label(int node) {
    return network.nodes().get(node).label();
  }
}
