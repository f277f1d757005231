package io.flowpack.internal.graph;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A routing that is built by adding flow to paths. Equal paths of a demand are merged. */
public final class PathTally implements Routing {
  private final Map<Integer, Map<ImmutableIntArray, Double>> flows = new HashMap<>();

  public void add(int demand, ImmutableIntArray links, double flow) {
    flows.computeIfAbsent(demand, k -> new LinkedHashMap<>(2)).merge(links, flow, Double::sum);
  }

  @Override
  public List<PathFlow> paths(int demand) {
    return flows.getOrDefault(demand, Map.of()).entrySet().stream()
        .filter(path -> path.getValue() > 0)
        .map(path -> new PathFlow(path.getValue(), path.getKey()))
        .toList();
  }

  /** Returns a copy in which each path has the flow that {@code flow} gives it. */
  public PathTally reweighted(Reweighting flow) {
    PathTally copy = new PathTally();
    flows.forEach(
        (demand, paths) ->
            paths.forEach(
                (links, old) ->
                    copy.add(demand, links, flow.of(demand, new PathFlow(old, links)))));
    return copy;
  }

  public double routed(int demand) {
    return paths(demand).stream().mapToDouble(PathFlow::flow).sum();
  }

  public double total() {
    return flows.keySet().stream().mapToDouble(this::routed).sum();
  }

  /** Gives a path its new flow. */
  @FunctionalInterface
  public interface Reweighting {
    double of(int demand, PathFlow path);
  }
}
