package io.flowpack.model;

import java.util.List;

/** The paths of every demand. Solvers store them compactly and spell them out when asked. */
@FunctionalInterface
public interface Routing {
  /** Returns the paths of the demand with this index; none if it is not carried. */
  List<PathFlow> paths(int demand);
}
