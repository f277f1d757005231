package io.flowpack.internal.scenarios;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.Parts;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Every failure in every period, by index: period by period, each with its intact network first.
 * All periods share one list of demands, so that paths found for one serve any other.
 */
public final class ScenarioSet implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_REMEMBERED = 256;

  /**
   * The demands of all periods, each with its mean amount. One with shares is here in its parts.
   */
  public final Instance instance;

  public final Parts parts;

  /** Whether ECMP is also judged in the moment after each failure. */
  public final boolean hasFastReroute;

  /** The demands that have a tunnel. */
  public final int[] tunnelled;

  public final ImmutableList<Window> windows;

  private final Window[] windowOfPeriod;
  private final double[][] wholeAmounts;
  private final double[][] amountsByPeriod;

  /** By the links that are down, the factor by which each part changes. */
  private final LoadingCache<BitSet, double[]> partFactors =
      CacheBuilder.newBuilder()
          .maximumSize(MOST_REMEMBERED)
          .build(CacheLoader.from(this::findPartFactors));

  private final List<Failure> failures;
  private final double intactTarget;
  private final double failureTarget;
  private final double[][] meanAmounts;
  private final boolean allProtected;

  /**
   * By {@link #firstAlike} scenario, the demands that need not be carried even if they have a path.
   */
  private final ImmutableMap<Integer, ImmutableIntArray> excused;

  private ScenarioSet(
      Parts parts,
      Instance instance,
      double[][] wholeAmounts,
      ImmutableList<Window> windows,
      List<Failure> failures,
      double intactTarget,
      double failureTarget,
      ImmutableMap<Integer, ImmutableIntArray> excused,
      boolean hasFastReroute) {
    this.parts = parts;
    this.hasFastReroute = hasFastReroute;
    tunnelled =
        IntStream.range(0, instance.problem.demands().size())
            .filter(k -> instance.problem.traits(k).tunnel().isPresent())
            .toArray();
    this.wholeAmounts = wholeAmounts;
    this.instance = instance;
    amountsByPeriod = Arrays.stream(wholeAmounts).map(parts::amounts).toArray(double[][]::new);
    this.windows = windows;
    windowOfPeriod = new Window[amountsByPeriod.length];
    windows.forEach(window -> window.periods().forEach(period -> windowOfPeriod[period] = window));
    this.failures = failures;
    this.intactTarget = intactTarget;
    this.failureTarget = failureTarget;
    this.excused = excused;
    meanAmounts = byOrigin(instance);
    allProtected = isAllProtected(instance.problem);
  }

  /**
   * Demands are divided by the target utilizations. With the objective upgrade, a link that can be
   * bought is a path.
   */
  public static ScenarioSet of(
      Network network,
      MergedDemands demands,
      List<Failure> failures,
      Objective objective,
      double intactTarget,
      double failureTarget) {
    Parts parts = new Parts(demands.mean.on(network, objective, FlowKind.FRACTIONAL));
    return new ScenarioSet(
        parts,
        new Instance(parts.split),
        demands.amountsByPeriod,
        demands.windows,
        failures,
        intactTarget,
        failureTarget,
        ImmutableMap.of(),
        false);
  }

  public ScenarioSet withFastReroute() {
    return new ScenarioSet(
        parts,
        instance,
        wholeAmounts,
        windows,
        failures,
        intactTarget,
        failureTarget,
        excused,
        true);
  }

  private static double[][] byOrigin(Instance instance) {
    return Arrays.stream(instance.origins).map(origin -> origin.amounts).toArray(double[][]::new);
  }

  private static boolean isAllProtected(Problem problem) {
    return IntStream.range(0, problem.demands().size())
        .allMatch(k -> problem.traits(k).needsProtection());
  }

  /** The form in which it is sent to another machine. */
  private static final class Packed implements Serializable {
    private static final long serialVersionUID = 1;

    final PackedProblem problem;
    final double[][] amountsByPeriod;
    final ImmutableList<Window> windows;
    final ImmutableList<Failure> failures;
    final double intactTarget;
    final double failureTarget;
    final ImmutableMap<Integer, ImmutableIntArray> excused;
    final boolean hasFastReroute;

    Packed(ScenarioSet set) {
      hasFastReroute = set.hasFastReroute;
      problem = new PackedProblem(set.parts.whole);
      amountsByPeriod = set.wholeAmounts;
      windows = set.windows;
      failures = ImmutableList.copyOf(set.failures);
      intactTarget = set.intactTarget;
      failureTarget = set.failureTarget;
      excused = set.excused;
    }

    private Object readResolve() {
      Parts parts = new Parts(problem.unpack());
      return new ScenarioSet(
          parts,
          new Instance(parts.split),
          amountsByPeriod,
          windows,
          failures,
          intactTarget,
          failureTarget,
          excused,
          hasFastReroute);
    }
  }

  private Object writeReplace() {
    return new Packed(this);
  }

  public int size() {
    return periods() * perPeriod();
  }

  public int periods() {
    return amountsByPeriod.length;
  }

  /** Returns the number of failures, with the intact network as failure 0. */
  public int perPeriod() {
    return failures.size() + 1;
  }

  public int index(int period, int failure) {
    return period * perPeriod() + failure;
  }

  public int period(int scenario) {
    return scenario / perPeriod();
  }

  public int failure(int scenario) {
    return scenario % perPeriod();
  }

  /**
   * Returns the first scenario with the same failure in the same window, and so with the same links
   * down.
   */
  public int firstAlike(int scenario) {
    return index(windowOfPeriod[period(scenario)].firstPeriod(), failure(scenario));
  }

  /** Returns the links that carry nothing if these fail in a period. */
  public BitSet down(int period, BitSet failed) {
    BitSet down = (BitSet) failed.clone();
    windowOfPeriod[period].linksDown().forEach(down::set);
    return down;
  }

  /** Takes the number of a failure. */
  public Failure whatFails(int failure) {
    return failure == 0 ? Failure.NONE : failures.get(failure - 1);
  }

  public Conditions conditions(int scenario) {
    return conditions(period(scenario), whatFails(failure(scenario)));
  }

  /** The same for any failure, listed or not. */
  public Conditions conditions(int period, Failure failure) {
    // A node with no links takes none with it, so its failure is the intact network.
    return failure.in(instance.problem.network(), period, windowOfPeriod[period].linksDown());
  }

  public boolean sendsTheSameUnderFailure() {
    return allProtected && intactTarget == failureTarget;
  }

  /**
   * Returns what a demand must send while every member is reached; under failure, nothing if it
   * needs no protection.
   */
  public double amount(int period, boolean failed, int demand) {
    return !failed
        ? amountsByPeriod[period][demand] / intactTarget
        : allProtected || instance.problem.traits(demand).needsProtection()
            ? amountsByPeriod[period][demand] / failureTarget
            : 0;
  }

  public double[] amountsByDemand(Conditions conditions) {
    IntToDoubleFunction factor = factors(conditions.down());
    return IntStream.range(0, amountsByPeriod[0].length)
        .mapToDouble(
            k ->
                factor.applyAsDouble(k) * amount(conditions.period(), conditions.underFailure(), k))
        .toArray();
  }

  /**
   * Returns the factor by which each demand's {@link #amount} changes, as the part of a member that
   * is cut off moves to the others.
   */
  public IntToDoubleFunction factors(BitSet down) {
    if (!parts.isSplit() || down.isEmpty()) {
      return k -> 1;
    }
    double[] factor = partFactors.getUnchecked(down);
    return k -> factor[k];
  }

  private double[] findPartFactors(BitSet down) {
    return parts.factorsWithout(
        instance.unreachable(e -> instance.isOpen(e) && !down.get(e)).toArray());
  }

  /** Returns the parts whose traffic moves to other members while these links are down. */
  public int[] movedParts(BitSet down) {
    IntToDoubleFunction factor = factors(down);
    return IntStream.range(0, parts.isSplit() ? amountsByPeriod[0].length : 0)
        .filter(k -> factor.applyAsDouble(k) == 0)
        .toArray();
  }

  /** Returns what each demand must send under some conditions, by origin. */
  public double[][] amounts(Conditions conditions) {
    if (movedParts(conditions.down()).length == 0) {
      return amounts(conditions.period(), conditions.underFailure());
    }
    double[] byDemand = amountsByDemand(conditions);
    return Arrays.stream(instance.origins)
        .map(origin -> Arrays.stream(origin.demands).mapToDouble(k -> byDemand[k]).toArray())
        .toArray(double[][]::new);
  }

  /** Whether any of these demands has traffic in a period. */
  public boolean anySends(int period, int[] demands) {
    for (int demand : demands) {
      if (amountsByPeriod[period][demand] > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the whole demand of a part, with its amount in a period, which no target has divided.
   */
  public Demand demand(int period, int part) {
    Demand mean = parts.whole.demands().get(parts.demandOf(part));
    return periods() == 1 ? mean : mean.withAmount(wholeAmounts[period][parts.demandOf(part)]);
  }

  /** Returns each {@link #amount}, by origin. */
  public double[][] amounts(int period, boolean failed) {
    if (periods() == 1 && (failed ? allProtected && failureTarget == 1 : intactTarget == 1)) {
      return meanAmounts;
    }
    double[][] amounts = new double[instance.origins.length][];
    for (int o = 0; o < amounts.length; o++) {
      int[] demands = instance.origins[o].demands;
      amounts[o] = new double[demands.length];
      for (int i = 0; i < demands.length; i++) {
        amounts[o][i] = amount(period, failed, demands[i]);
      }
    }
    return amounts;
  }

  /** Returns what each demand must send in a scenario, by origin. */
  public double[][] amounts(int scenario) {
    Conditions conditions = conditions(scenario);
    return without(
        requireNonNull(excused.getOrDefault(firstAlike(scenario), ImmutableIntArray.of())),
        amounts(conditions));
  }

  /** Returns amounts by origin, with nothing for some demands. */
  public double[][] without(ImmutableIntArray spared, double[][] amounts) {
    if (spared.isEmpty()) {
      return amounts;
    }
    BitSet isSpared = new BitSet();
    spared.forEach(isSpared::set);
    double[][] rest = new double[amounts.length][];
    for (int o = 0; o < rest.length; o++) {
      int[] demands = instance.origins[o].demands;
      double[] own = amounts[o];
      rest[o] =
          IntStream.range(0, own.length)
              .mapToDouble(i -> isSpared.get(demands[i]) ? 0 : own[i])
              .toArray();
    }
    return rest;
  }

  /**
   * Returns this set without these demands, by {@link #firstAlike} scenario, in {@link
   * #amounts(int)}.
   */
  public ScenarioSet excusing(Map<Integer, ImmutableIntArray> demands) {
    return new ScenarioSet(
        parts,
        instance,
        wholeAmounts,
        windows,
        failures,
        intactTarget,
        failureTarget,
        ImmutableMap.copyOf(demands),
        hasFastReroute);
  }
}
