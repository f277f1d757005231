package io.flowpack.internal.tuned.commodities;

import com.google.common.collect.Lists;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.ResourceUse;
import io.flowpack.internal.instance.Instance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The demands of one origin that use the links on the same terms, and so can be routed as one flow.
 */
record Commodity(
    int source,
    Optional<ResourceUse.ClassTerms> terms,
    List<Integer> demands,
    List<Integer> targets) {
  /** Returns how many links its class may use. */
  int openLinks(ArcGraph graph) {
    return graph.linkCount - terms.map(own -> own.barred.cardinality()).orElse(0);
  }

  static List<Commodity> allOf(Instance instance) {
    List<Commodity> all = new ArrayList<>();
    for (Origin origin : instance.origins) {
      Map<Optional<ResourceUse.ClassTerms>, List<Integer>> byTerms = new LinkedHashMap<>();
      for (int k : origin.demands) {
        byTerms
            .computeIfAbsent(
                instance.graph.resources.map(
                    use -> use.termsOf(instance.problem.traits(k).trafficClass())),
                first -> new ArrayList<>())
            .add(k);
      }
      byTerms.forEach(
          (terms, demands) ->
              all.add(
                  new Commodity(
                      origin.node,
                      terms,
                      demands,
                      Lists.transform(demands, k -> instance.problem.demands().get(k).target()))));
    }
    return all;
  }
}
