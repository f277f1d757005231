package io.flowpack;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Every pair of simple paths that a demand with a backup may take, by listing them all. */
public final class AllPairs {
  private AllPairs() {}

  /** Returns each pair as the links of both its paths. */
  public static List<List<Integer>> allowed(Problem problem, int demand) {
    Network network = problem.network();
    Protection protection = problem.traits(demand).backup().orElseThrow();
    List<List<Integer>> paths =
        PathProgram.paths(
            problem,
            demand,
            e ->
                network.links().get(e).capacity() > 0
                    || (problem.objective() == Objective.UPGRADE
                        && Double.isFinite(network.links().get(e).upgradeCost())));
    List<Scenario> circuits = Scenarios.circuits(network);
    List<Set<String>> risks =
        paths.stream().map(path -> risks(problem, demand, circuits, path)).toList();
    TreeMap<Integer, List<List<Integer>>> byOverlap =
        new TreeMap<>(Map.of(Integer.MAX_VALUE, List.of()));
    for (int one = 0; one < paths.size(); one++) {
      for (int other = 0; other <= one; other++) {
        int overlap =
            Sets.intersection(risks.get(one), risks.get(other)).stream()
                .mapToInt(risk -> risk.startsWith("group") ? 1 : 1000)
                .sum();
        if (overlap == 0 || protection.partial()) {
          byOverlap
              .computeIfAbsent(overlap, first -> new ArrayList<>())
              .add(ImmutableList.copyOf(Iterables.concat(paths.get(one), paths.get(other))));
        }
      }
    }
    return byOverlap.firstEntry().getValue();
  }

  private static Set<String> risks(
      Problem problem, int demand, List<Scenario> circuits, List<Integer> path) {
    Network network = problem.network();
    FailureKind against = problem.traits(demand).backup().orElseThrow().against();
    Set<String> risks = new HashSet<>();
    int node = problem.demands().get(demand).source();
    for (int link : path) {
      Scenario circuit = Iterables.find(circuits, each -> each.failedLinks().contains(link));
      if (network.traits(link).segment().isEmpty()) {
        risks.add("circuit " + circuit.name());
      } else {
        risks.addAll(List.of("link " + link, "group " + circuit.name()));
      }
      if (against == FailureKind.GROUPS) {
        circuit
            .failedLinks()
            .forEach(
                e -> network.traits(e).riskGroups().forEach(name -> risks.add("group " + name)));
      }
      node = network.links().get(link).opposite(node);
      if (against == FailureKind.NODES && node != problem.demands().get(demand).target()) {
        risks.add("node " + node);
      }
    }
    return risks;
  }
}
