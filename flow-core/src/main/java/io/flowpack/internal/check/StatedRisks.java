package io.flowpack.internal.check;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The verifier's own account of what must not hit both paths of a pair. */
final class StatedRisks {
  enum Kind {
    CIRCUIT,
    NODE,
    GROUP
  }

  /**
   * Takes a circuit's first link, a node's index, or a group's name with what kind of group it is.
   */
  record Risk(Kind kind, Object id) {}

  final Problem problem;
  final Protection protection;
  final boolean hasGroups;
  private final List<List<Risk>> ofLink;

  /** The same as places in the list of all, which are quicker to compare. */
  private final int[][] numbersOfLink;

  private final List<Risk> all;

  private final ListMultimap<Risk, Integer> linksOf = ArrayListMultimap.create();

  StatedRisks(Problem problem) {
    this.problem = problem;
    protection = problem.protection().orElseThrow();
    Network network = problem.network();
    ofLink = new ArrayList<>(Collections.nCopies(network.links().size(), List.of()));
    for (List<Integer> circuit : StatedCircuits.partition(network)) {
      circuit.forEach(e -> ofLink.set(e, risks(network, e, circuit)));
    }
    IntStream.range(0, ofLink.size())
        .forEach(e -> ofLink.get(e).forEach(risk -> linksOf.put(risk, e)));
    all = List.copyOf(linksOf.keySet());
    Map<Risk, Integer> numbers = new HashMap<>();
    all.forEach(risk -> numbers.put(risk, numbers.size()));
    numbersOfLink =
        ofLink.stream()
            .map(own -> own.stream().mapToInt(numbers::get).toArray())
            .toArray(int[][]::new);
    hasGroups = linksOf.keySet().stream().anyMatch(risk -> risk.kind == Kind.GROUP);
  }

  private List<Risk> risks(Network network, int link, List<Integer> circuit) {
    String segment = network.traits(link).segment();
    List<Risk> risks = new ArrayList<>();
    if (protection.against() == FailureKind.GROUPS) {
      circuit.forEach(
          e ->
              network
                  .traits(e)
                  .riskGroups()
                  .forEach(name -> risks.add(new Risk(Kind.GROUP, "the group " + name))));
    }
    if (!segment.isEmpty()) {
      risks.add(new Risk(Kind.GROUP, "the segment " + segment));
    }
    risks.add(new Risk(Kind.CIRCUIT, segment.isEmpty() ? circuit.get(0) : link));
    if (protection.against() == FailureKind.NODES) {
      risks.add(new Risk(Kind.NODE, network.links().get(link).source()));
      risks.add(new Risk(Kind.NODE, network.links().get(link).target()));
    }
    return risks.stream().distinct().toList();
  }

  /** Whether flow could cross a link, today or after a purchase. */
  boolean exists(int link) {
    Link stated = problem.network().links().get(link);
    return stated.capacity() > 0
        || (problem.objective().buysCapacity() && Double.isFinite(stated.upgradeCost()));
  }

  BitSet linksHitBy(Set<Risk> some) {
    BitSet links = new BitSet();
    some.forEach(risk -> linksOf.get(risk).forEach(links::set));
    return links;
  }

  /** Returns those that hit both paths of a demand, but for the failure of its own ends. */
  Set<Risk> shared(Demand demand, List<Integer> one, List<Integer> other) {
    BitSet onOther = new BitSet(all.size());
    for (int e : other) {
      for (int number : numbersOfLink[e]) {
        onOther.set(number);
      }
    }
    Set<Risk> both = new LinkedHashSet<>();
    for (int e : one) {
      for (int number : numbersOfLink[e]) {
        if (onOther.get(number)) {
          both.add(all.get(number));
        }
      }
    }
    both.remove(new Risk(Kind.NODE, demand.source()));
    both.remove(new Risk(Kind.NODE, demand.target()));
    return both;
  }

  List<Risk> groupsOf(int link) {
    return ofLink.get(link).stream().filter(risk -> risk.kind == Kind.GROUP).toList();
  }

  Risk circuitOf(int link) {
    return ofLink.get(link).stream()
        .filter(risk -> risk.kind == Kind.CIRCUIT)
        .findFirst()
        .orElseThrow();
  }

  /** Whether these are only groups, and no more than so many. */
  static boolean allows(Set<Risk> shared, int groups) {
    return shared.size() <= groups && shared.stream().allMatch(risk -> risk.kind == Kind.GROUP);
  }

  String name(Risk risk) {
    return switch (risk.kind) {
      case CIRCUIT -> "the circuit of link " + risk.id;
      case NODE -> "the node " + problem.network().nodes().get((Integer) risk.id).label();
      case GROUP -> risk.id.toString();
    };
  }
}
