package io.flowpack.internal.instance;

import io.flowpack.model.PathFlow;
import java.util.List;

/** A solver's routes, spelled out for each demand. */
public record ListedRouting(Instance instance, List<List<PathFlow>> byDemand)
    implements SolvedRouting {
  @Override
  public List<PathFlow> paths(int demand) {
    return byDemand.get(demand);
  }

  @Override
  public ListedRouting scaledBy(double factor) {
    return factor == 1
        ? this
        : new ListedRouting(
            instance,
            byDemand.stream()
                .map(
                    paths ->
                        paths.stream().map(path -> path.withFlow(factor * path.flow())).toList())
                .toList());
  }
}
