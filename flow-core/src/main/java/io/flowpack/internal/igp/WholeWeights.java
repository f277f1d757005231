package io.flowpack.internal.igp;

import com.google.common.primitives.Doubles;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Today's weights as whole numbers. Only the links that have capacity decide the scale. */
public final class WholeWeights {
  /** The highest weight where they must be rounded and the rules leave room for more. */
  private static final int ROUNDED_MAXIMUM = 65_535;

  private final Network network;
  private final double[] inUse;

  public WholeWeights(Network network) {
    this.network = network;
    inUse =
        IntStream.range(0, network.links().size())
            .filter(e -> network.links().get(e).capacity() > 0)
            .mapToDouble(network::weight)
            .toArray();
  }

  double highest() {
    return Arrays.stream(inUse).max().orElse(0);
  }

  /** Whether routers could have them as they are. */
  boolean areWhole() {
    return highest() <= Integer.MAX_VALUE && Arrays.stream(inUse).allMatch(WholeWeights::isWhole);
  }

  static boolean isWhole(double weight) {
    return weight >= 1 && weight == Math.rint(weight);
  }

  /** Scales by a power of ten if that makes all whole within the maximum, and else rounds. */
  double[] fitted(int most) {
    return scaled(exactScale(most).orElse(Math.min(most, ROUNDED_MAXIMUM) / highest()), most);
  }

  /** Returns whole weights that give today's routes, or as nearly so as whole numbers can. */
  public double[] equivalent() {
    // A 0 becomes 1, so a whole path of those must weigh less than any other difference.
    double least = Doubles.contains(inUse, 0) && highest() > 0 ? network.nodes().size() : 1;
    double scale =
        exactScale(Integer.MAX_VALUE / least).orElse(Integer.MAX_VALUE / least / highest());
    return scaled(scale * least, Integer.MAX_VALUE);
  }

  private OptionalDouble exactScale(double most) {
    double highest = highest();
    return DoubleStream.iterate(1, factor -> factor * highest <= most, factor -> 10 * factor)
        .filter(
            factor ->
                Arrays.stream(inUse)
                    .allMatch(
                        w -> Math.abs(factor * w - Math.rint(factor * w)) <= 1e-12 * factor * w))
        .findFirst();
  }

  double[] scaled(double factor, int most) {
    return IntStream.range(0, network.capacities().size())
        .mapToDouble(
            e ->
                network.resource(e).isPresent()
                    ? 1
                    : Doubles.constrainToRange(Math.rint(factor * network.weight(e)), 1, most))
        .toArray();
  }
}
