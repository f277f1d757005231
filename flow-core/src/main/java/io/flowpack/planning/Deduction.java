package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.counters.TrafficFit;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Demands that fit a network's counters. Many matrices do, and this is the one nearest to a gravity
 * model or to a rough matrix, so a single demand may be far off. Loads under failure are much
 * nearer, and {@link WorstPossible} says how wrong they can be.
 *
 * <pre>{@code
 * Study study = Study.of(network, List.of(Period.of("", Deduction.of(counters).demands())));
 * }</pre>
 *
 * <p>Time and memory grow with the pairs of nodes times the links that each pair crosses.
 */
public final class Deduction {
  private final Counters counters;
  private final ImmutableList<Demand> demands;
  private final ImmutableDoubleArray fitted;
  private final ImmutableIntArray suspects;

  private Deduction(Counters counters, TrafficFit fit) {
    this.counters = counters;
    int count = counters.all().size();
    demands = fit.demands();
    fitted = ImmutableDoubleArray.copyOf(IntStream.range(0, count).mapToDouble(fit::fitted));
    suspects = ImmutableIntArray.copyOf(IntStream.range(0, count).filter(fit::isFarOff));
  }

  /** Deduces demands from a gravity model. */
  public static Deduction of(Counters counters) {
    return of(counters, List.of());
  }

  /** Deduces them from a rough matrix, of which only the proportions count. */
  public static Deduction of(Counters counters, List<Demand> prior) {
    return new Deduction(counters, TrafficFit.of(counters, checked(counters, prior)));
  }

  private static List<Demand> checked(Counters counters, List<Demand> prior) {
    int nodes = counters.network().nodes().size();
    for (Demand demand : prior) {
      checkArgument(
          Double.isFinite(demand.amount())
              && Math.min(demand.source(), demand.target()) >= 0
              && Math.max(demand.source(), demand.target()) < nodes,
          "%s is unlimited or outside the network, so it cannot be part of a prior",
          demand);
    }
    return prior;
  }

  /**
   * The same as releases up to 1.1.0 did it, so that their results still match their counters. It
   * may leave out a counter that is right.
   */
  public static Deduction byEarlierRules(Counters counters, List<Demand> prior) {
    return new Deduction(counters, TrafficFit.byEarlierRules(counters, checked(counters, prior)));
  }

  /** Returns what was measured. */
  public Counters counters() {
    return counters;
  }

  /** Returns the demands, by source and then by target. */
  public ImmutableList<Demand> demands() {
    return demands;
  }

  /** Returns what each counter would show under these demands. */
  public ImmutableDoubleArray fitted() {
    return fitted;
  }

  /**
   * Returns the counters that the others and the routing contradict by over 10%. Where only two
   * disagree, the right one may be among them.
   */
  public ImmutableIntArray suspects() {
    return suspects;
  }
}
