package io.flowpack.model;

import com.google.common.primitives.ImmutableIntArray;
import java.io.Serializable;

/**
 * Where a demand is steered under ECMP. If the tunnel is broken, the demand follows the IGP. The
 * best routing takes no notice of it.
 *
 * @param stops the nodes that it passes, in turn, without its source and its target
 * @param isFixedPath whether each stop is one link from the last. Else they are waypoints, each
 *     reached by the IGP.
 */
public record Tunnel(ImmutableIntArray stops, boolean isFixedPath) implements Serializable {
  /** Returns a tunnel through these waypoints. */
  public static Tunnel via(int... waypoints) {
    return new Tunnel(ImmutableIntArray.copyOf(waypoints), false);
  }

  /**
   * Returns a fixed path with these nodes between its ends. Of parallel links, those of least
   * weight share it.
   */
  public static Tunnel along(int... between) {
    return new Tunnel(ImmutableIntArray.copyOf(between), true);
  }

  /** Returns all its nodes for a demand: the source, the stops and the target. */
  public ImmutableIntArray nodes(Demand demand) {
    return ImmutableIntArray.builder()
        .add(demand.source())
        .addAll(stops)
        .add(demand.target())
        .build();
  }
}
