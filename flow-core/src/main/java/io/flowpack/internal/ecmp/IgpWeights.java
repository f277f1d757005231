package io.flowpack.internal.ecmp;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Network;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The weights by which a network forwards. */
public final class IgpWeights {
  private IgpWeights() {}

  /** Returns the network's weights. A 0 counts as very small, so that forwarding cannot loop. */
  public static double[] of(Network network) {
    return of(network, e -> network.capacities().get(e).capacity() > 0);
  }

  /** The same if just these links are up. */
  public static double[] of(Network network, IntPredicate up) {
    double total = IntStream.range(0, network.links().size()).mapToDouble(network::weight).sum();
    double least = total > 0 ? 10 * NextHops.TIE * total : 1;
    checkArgument(
        canWeigh(network),
        "the IGP weights are too far apart to be added up exactly, with a sum of %s; for a link of"
            + " last resort, a weight above the sum of all others will do",
        total);
    int links = network.links().size();
    // Every way to an endpoint crosses one member, so any weight will do that is the same for all.
    double ofMember =
        IntStream.range(0, network.isPlain() ? 0 : links)
            .mapToDouble(e -> Math.max(network.weight(e), least))
            .min()
            .orElse(1);
    return IntStream.range(0, network.capacities().size())
        .mapToDouble(
            e ->
                !up.test(e)
                    ? POSITIVE_INFINITY
                    : e < links ? Math.max(network.weight(e), least) : ofMember)
        .toArray();
  }

  /** Whether raising the least weights to "very small" leaves them apart, and no sum overflows. */
  public static boolean canWeigh(Network network) {
    DoubleSummaryStatistics all =
        IntStream.range(0, network.links().size()).mapToDouble(network::weight).summaryStatistics();
    double verySmall = 10 * NextHops.TIE * all.getSum();
    return all.getSum() < Double.MAX_VALUE / 4
        && (all.getMin() >= verySmall
            || IntStream.range(0, network.links().size())
                .mapToDouble(network::weight)
                .noneMatch(weight -> weight > all.getMin() && weight < 10 * verySmall));
  }
}
