package io.flowpack.internal.scenarios;

import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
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
import java.util.stream.IntStream;

/**
 * Every failure in every period, by index: period by period, each with its intact network first.
 * All periods share one list of demands, so that paths found for one serve any other.
 */
public final class ScenarioSet implements Serializable {
  private static final long serialVersionUID = 1;

  /** The demands of all periods, each with its mean amount. */
  public final Instance instance;

  public final ImmutableList<Window> windows;

  private final Window[] windowOfPeriod;
  private final double[][] amountsByPeriod;
  private final List<ImmutableIntArray> failures;
  private final double intactTarget;
  private final double failureTarget;
  private final double[][] meanAmounts;
  private final boolean allProtected;

  /**
   * By {@link #firstAlike} scenario, the demands that need not be carried even if they have a path.
   */
  private final ImmutableMap<Integer, ImmutableIntArray> excused;

  private ScenarioSet(
      Instance instance,
      double[][] amountsByPeriod,
      ImmutableList<Window> windows,
      List<ImmutableIntArray> failures,
      double intactTarget,
      double failureTarget,
      ImmutableMap<Integer, ImmutableIntArray> excused) {
    this.instance = instance;
    this.amountsByPeriod = amountsByPeriod;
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
      List<ImmutableIntArray> failures,
      Objective objective,
      double intactTarget,
      double failureTarget) {
    return new ScenarioSet(
        new Instance(demands.mean.on(network, objective, FlowKind.FRACTIONAL)),
        demands.amountsByPeriod,
        demands.windows,
        failures,
        intactTarget,
        failureTarget,
        ImmutableMap.of());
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
    final ImmutableList<ImmutableIntArray> failures;
    final double intactTarget;
    final double failureTarget;
    final ImmutableMap<Integer, ImmutableIntArray> excused;

    Packed(ScenarioSet set) {
      problem = new PackedProblem(set.instance.problem);
      amountsByPeriod = set.amountsByPeriod;
      windows = set.windows;
      failures = ImmutableList.copyOf(set.failures);
      intactTarget = set.intactTarget;
      failureTarget = set.failureTarget;
      excused = set.excused;
    }

    private Object readResolve() {
      return new ScenarioSet(
          new Instance(problem.unpack()),
          amountsByPeriod,
          windows,
          failures,
          intactTarget,
          failureTarget,
          excused);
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

  public BitSet failedLinks(int failure) {
    BitSet failed = new BitSet();
    if (failure > 0) {
      failures
          .get(failure - 1)
          .forEach(
              link -> failed.set(checkElementIndex(link, instance.graph.linkCount, "failed link")));
    }
    return failed;
  }

  public Conditions conditions(int scenario) {
    return conditions(period(scenario), failedLinks(failure(scenario)));
  }

  /** The same for any failure, listed or not. */
  public Conditions conditions(int period, BitSet failed) {
    // A node with no links takes none with it, so its failure is the intact network.
    return new Conditions(period, down(period, failed), !failed.isEmpty());
  }

  public boolean sendsTheSameUnderFailure() {
    return allProtected && intactTarget == failureTarget;
  }

  /** Returns what a demand must send; under failure, nothing if it needs no protection. */
  public double amount(int period, boolean failed, int demand) {
    return !failed
        ? amountsByPeriod[period][demand] / intactTarget
        : allProtected || instance.problem.traits(demand).needsProtection()
            ? amountsByPeriod[period][demand] / failureTarget
            : 0;
  }

  public double[] amountsByDemand(Conditions conditions) {
    return IntStream.range(0, amountsByPeriod[0].length)
        .mapToDouble(k -> amount(conditions.period(), conditions.underFailure(), k))
        .toArray();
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

  /** Returns a demand with its amount in a period, which no target has divided. */
  public Demand demand(int period, int demand) {
    Demand mean = instance.problem.demands().get(demand);
    return periods() == 1 ? mean : mean.withAmount(amountsByPeriod[period][demand]);
  }

  /** Returns what all demands must send, by origin. */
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
    double[][] amounts = amounts(conditions.period(), conditions.underFailure());
    ImmutableIntArray spared = excused.get(firstAlike(scenario));
    if (spared == null) {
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
        instance,
        amountsByPeriod,
        windows,
        failures,
        intactTarget,
        failureTarget,
        ImmutableMap.copyOf(demands));
  }
}
