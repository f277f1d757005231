package io.flowpack.internal.instance;

import io.flowpack.internal.graph.ResourceUse;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.List;

/** A solver's routes as callers see them: without the resources among their links. */
public record ResourceRouting(ResourceUse use, Routing routes) implements Routing {
  /** Returns the routing itself if the instance has no resources. */
  static Routing of(Instance instance, Routing routes) {
    return routes instanceof ResourceRouting
        ? routes
        : instance
            .graph
            .resources
            .<Routing>map(use -> new ResourceRouting(use, routes))
            .orElse(routes);
  }

  /** Returns the solver's own routes if it has them, and else the paths as they are. */
  public static Routing unwrapped(Routing routing) {
    return routing instanceof ResourceRouting stated ? stated.routes : routing;
  }

  @Override
  public List<PathFlow> paths(int demand) {
    return routes.paths(demand).stream().map(use::path).toList();
  }
}
