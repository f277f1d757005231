package io.flowpack.internal.tuned.goals;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A mix of two routings of the same demands.
 *
 * @param share how much of the mix is {@code second}
 */
record BlendedRouting(Routing first, Routing second, double share) implements Routing {
  @Override
  public List<PathFlow> paths(int demand) {
    Map<ImmutableIntArray, Double> flows = new LinkedHashMap<>();
    first
        .paths(demand)
        .forEach(path -> flows.merge(path.links(), (1 - share) * path.flow(), Double::sum));
    second
        .paths(demand)
        .forEach(path -> flows.merge(path.links(), share * path.flow(), Double::sum));
    return flows.entrySet().stream()
        .filter(path -> path.getValue() > 0)
        .map(path -> new PathFlow(path.getValue(), path.getKey()))
        .toList();
  }
}
