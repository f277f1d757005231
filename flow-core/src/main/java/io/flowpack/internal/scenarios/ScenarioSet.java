package io.flowpack.internal.scenarios;

import static com.google.common.base.Preconditions.checkElementIndex;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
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

  private final double[][] amountsByPeriod;
  private final List<ImmutableIntArray> failures;
  private final double intactTarget;
  private final double failureTarget;
  private final double[][] meanAmounts;
  private final boolean allProtected;
  private final Map<Kind, Integer> kinds = new LinkedHashMap<>();

  /** By failure, the demands that need not be carried even if they have a path. */
  private ImmutableMap<Integer, ImmutableIntArray> excused = ImmutableMap.of();

  private record Kind(int source, int target, DemandTraits traits) {}

  /**
   * Demands are divided by the target utilizations. With the objective upgrade, a link that can be
   * bought is a path.
   */
  public ScenarioSet(
      Network network,
      List<Period> periods,
      List<ImmutableIntArray> failures,
      Objective objective,
      double intactTarget,
      double failureTarget) {
    this.failures = failures;
    this.intactTarget = intactTarget;
    this.failureTarget = failureTarget;
    amountsByPeriod = new double[periods.size()][];
    Period mean = periods.size() == 1 ? periods.get(0) : merge(periods);
    if (periods.size() == 1) {
      amountsByPeriod[0] = mean.demands().stream().mapToDouble(Demand::amount).toArray();
    }
    instance = new Instance(mean.on(network, objective, FlowKind.FRACTIONAL));
    meanAmounts = byOrigin(instance);
    allProtected = isAllProtected(instance.problem);
  }

  private ScenarioSet(Packed packed) {
    instance = new Instance(packed.problem.unpack());
    amountsByPeriod = packed.amountsByPeriod;
    failures = packed.failures;
    intactTarget = packed.intactTarget;
    failureTarget = packed.failureTarget;
    excused = packed.excused;
    meanAmounts = byOrigin(instance);
    allProtected = isAllProtected(instance.problem);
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
    final ImmutableList<ImmutableIntArray> failures;
    final double intactTarget;
    final double failureTarget;
    final ImmutableMap<Integer, ImmutableIntArray> excused;

    Packed(ScenarioSet set) {
      problem = new PackedProblem(set.instance.problem);
      amountsByPeriod = set.amountsByPeriod;
      failures = ImmutableList.copyOf(set.failures);
      intactTarget = set.intactTarget;
      failureTarget = set.failureTarget;
      excused = set.excused;
    }

    private Object readResolve() {
      return new ScenarioSet(this);
    }
  }

  private Object writeReplace() {
    return new Packed(this);
  }

  private Period merge(List<Period> periods) {

    int[][] kindOf = new int[periods.size()][];
    for (int p = 0; p < kindOf.length; p++) {
      Period period = periods.get(p);
      kindOf[p] = new int[period.demands().size()];
      for (int k = 0; k < kindOf[p].length; k++) {
        Demand demand = period.demands().get(k);
        kindOf[p][k] =
            p > 0 && agreeAt(k, period, periods.get(p - 1))
                ? kindOf[p - 1][k]
                : kinds.computeIfAbsent(
                    new Kind(demand.source(), demand.target(), period.traits(k)),
                    added -> kinds.size());
      }
    }
    double[] total = new double[kinds.size()];
    for (int p = 0; p < kindOf.length; p++) {
      amountsByPeriod[p] = new double[total.length];
      for (int k = 0; k < kindOf[p].length; k++) {
        double amount = periods.get(p).demands().get(k).amount();
        amountsByPeriod[p][kindOf[p][k]] += amount;
        total[kindOf[p][k]] += amount;
      }
    }
    return Period.of(
            "",
            kinds.entrySet().stream()
                .map(
                    kind ->
                        new Demand(
                            kind.getKey().source(),
                            kind.getKey().target(),
                            total[kind.getValue()] / periods.size()))
                .toList())
        .withTraits(kinds.keySet().stream().map(Kind::traits).toList());
  }

  /** Periods mostly list the same demands in the same order, which saves looking each one up. */
  private static boolean agreeAt(int k, Period period, Period other) {
    if (k >= other.demands().size()) {
      return false;
    }
    Demand own = period.demands().get(k);
    Demand theirs = other.demands().get(k);
    return own.source() == theirs.source()
        && own.target() == theirs.target()
        && period.traits(k).equals(other.traits(k));
  }

  /**
   * Returns the index, in the shared list, of each demand of one of the periods. With several
   * periods, those of one kind share an index.
   */
  public int[] indicesOf(Period period) {
    return IntStream.range(0, period.demands().size())
        .map(
            k ->
                periods() == 1
                    ? k
                    : requireNonNull(
                        kinds.get(
                            new Kind(
                                period.demands().get(k).source(),
                                period.demands().get(k).target(),
                                period.traits(k)))))
        .toArray();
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
    int failure = failure(scenario);
    // A node with no links takes none with it, so its failure is the intact network.
    double[][] amounts =
        amounts(period(scenario), failure > 0 && !failures.get(failure - 1).isEmpty());
    ImmutableIntArray spared = excused.get(failure);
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
   * Takes these demands, by failure, out of {@link #amounts(int)}. Call it before the set is
   * shared.
   */
  public void excuse(Map<Integer, ImmutableIntArray> demands) {
    excused = ImmutableMap.copyOf(demands);
  }
}
