package io.flowpack.model;

import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.function.IntFunction;

/** The paths of every demand. Solvers store them compactly and spell them out when asked. */
@FunctionalInterface
public interface Routing {
  /** Returns the paths of the demand with this index; none if it is not carried. */
  List<PathFlow> paths(int demand);

  /**
   * Returns the backup of each of those paths, which its flow loads too; none for a demand without
   * a {@linkplain DemandTraits#backup backup}.
   */
  default List<ImmutableIntArray> backups(int demand) {
    return List.of();
  }

  /** Returns a routing of these paths and their backups, each by demand. */
  static Routing of(Routing paths, IntFunction<List<ImmutableIntArray>> backups) {
    return new Routing() {
      @Override
      public List<PathFlow> paths(int demand) {
        return paths.paths(demand);
      }

      @Override
      public List<ImmutableIntArray> backups(int demand) {
        return backups.apply(demand);
      }
    };
  }
}
