package io.flowpack.planning;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Plans for backup paths, and sets the cost beside what rerouting needs to survive the same
 * failures.
 */
final class BackupPlanning {
  /** The rest of a time limit is for the plan to compare with. */
  private static final double SHARE_OF_TIME = 0.7;

  private BackupPlanning() {}

  static Plan cheapest(Study study, Catalog catalog, Cluster cluster, Run run) {
    Plan plan = new Planning(study, catalog, cluster, run.first(SHARE_OF_TIME)).cheapest();
    if (!(plan.claim().value() > 0)) {
      return plan;
    }
    Run rest = run.part(run.epsilon, run.threads, 1);
    return plan.comparedWith(new Planning(rerouted(study), catalog, cluster, rest).cheapest());
  }

  private static Study rerouted(Study study) {
    Network network = study.network();
    List<Scenario> more =
        switch (study.protection().orElseThrow().against()) {
          case CIRCUITS, MEMBERS -> List.of();
          case NODES -> Scenarios.nodes(network);
          case GROUPS -> Scenarios.groups(network, linksByGroup(network));
        };
    return Study.of(network, Lists.transform(study.periods(), Period::withoutBackups))
        .withTargets(study.target(false), study.target(false))
        .withFailures(ImmutableList.copyOf(Iterables.concat(Scenarios.circuits(network), more)));
  }

  private static Map<String, Collection<Integer>> linksByGroup(Network network) {
    ListMultimap<String, Integer> links = LinkedListMultimap.create();
    for (int e = 0; e < network.links().size(); e++) {
      for (String group : network.traits(e).riskGroups()) {
        links.put(group, e);
      }
    }
    return links.asMap();
  }
}
