package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the search may change, and the weights from which changes are counted. */
public final class Freedom {
  /** 0 if the weights stay. */
  final int maxWeight;

  final int waypoints;
  final int maxChanges;

  /** The link that must have the same weight as each, which may be itself. */
  final int[] twin;

  /** Today's weights, made whole and symmetric if they are not. */
  public final double[] start;

  public Freedom(
      Network network,
      int maxWeight,
      List<ImmutableIntArray> sameWeight,
      int waypoints,
      int maxChanges) {
    this.maxWeight = maxWeight;
    this.waypoints = waypoints;
    this.maxChanges = maxChanges;
    twin = IntStream.range(0, network.links().size()).toArray();
    double[] whole = whole(network, maxWeight > 0 ? maxWeight : Integer.MAX_VALUE);
    for (ImmutableIntArray circuit : sameWeight) {
      int first = circuit.get(0);
      int last = circuit.get(circuit.length() - 1);
      if (Double.isFinite(whole[first] + whole[last])) {
        twin[first] = last;
        twin[last] = first;
      }
    }
    start =
        IntStream.range(0, twin.length)
            .mapToDouble(e -> Math.max(whole[e], whole[twin[e]]))
            .toArray();
  }

  /** Scales by a power of ten if that makes all weights whole, which changes no route. */
  private static double[] whole(Network network, int most) {
    double[] today =
        IntStream.range(0, network.links().size())
            .filter(e -> network.links().get(e).capacity() > 0)
            .mapToDouble(network::weight)
            .toArray();
    double highest = Arrays.stream(today).max().orElse(0);
    double scale =
        DoubleStream.iterate(1, factor -> factor * highest <= most, factor -> 10 * factor)
            .filter(
                factor ->
                    Arrays.stream(today)
                        .allMatch(
                            w ->
                                Math.abs(factor * w - Math.rint(factor * w)) <= 1e-12 * factor * w))
            .findFirst()
            .orElse(Math.min(most, 65_535) / highest);
    return IntStream.range(0, network.links().size())
        .mapToDouble(
            e ->
                network.links().get(e).capacity() > 0
                    ? Math.max(1, Math.rint(scale * network.weight(e)))
                    : POSITIVE_INFINITY)
        .toArray();
  }
}
