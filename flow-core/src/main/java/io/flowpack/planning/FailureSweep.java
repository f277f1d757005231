package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The results of many scenarios, and each link's worst case among them. It fills up as they finish,
 * and ends the same in whatever order they do. Not safe for use by several threads at once.
 *
 * <p>Read it by the indices of its {@link #study}, through {@link #byScenario} and {@link
 * #fullestIn}. A position in {@link #scenarios} serves only to store and restore findings.
 */
public final class FailureSweep {
  private static final int NONE = -1;

  private final Solution intact;
  private final List<Scenario> scenarios;
  private final Study study;
  private final Rerouting rerouting;
  private final double[] intactUtilization;

  /**
   * The first scenario that is swept. With one period, the intact solution stands for scenario 0.
   */
  private final int first;

  private final SortedMap<Integer, ScenarioResult> results = new TreeMap<>();
  private final double[] worstUtilization;
  private final int[] worstScenario;

  /**
   * What one scenario adds to a sweep.
   *
   * @param index the scenario's position in {@link #scenarios}
   * @param result its figures
   * @param newWorst the utilization of each link for which it was the worst so far
   */
  public record Finding(int index, ScenarioResult result, ImmutableMap<Integer, Double> newWorst) {}

  /** Starts a sweep with no results. */
  public FailureSweep(Solution intact, List<Scenario> scenarios) {
    this(
        intact,
        Study.of(intact.problem()).withFailures(scenarios),
        Rerouting.OPTIMAL,
        utilizations(intact));
  }

  static IntToDoubleFunction utilizations(Solution intact) {
    double scale = intact.problem().objective().scalesDemands() ? intact.value() : 1;
    return link -> intact.utilization(link) / scale;
  }

  FailureSweep(
      Solution intact, Study study, Rerouting rerouting, IntToDoubleFunction withNothingFailed) {
    this.intact = intact;
    this.study = study;
    this.rerouting = rerouting;
    first = isSeries() ? 0 : 1;
    scenarios =
        !isSeries()
            ? study.failures()
            : Lists.transform(
                ContiguousSet.closedOpen(0, study.size()).asList(),
                index ->
                    new Scenario(
                        study.name(study.get(index)),
                        study.get(index).failedLinks(),
                        study.get(index).failure().failedMembers()));
    intactUtilization =
        IntStream.range(0, intact.loads().length()).mapToDouble(withNothingFailed).toArray();
    worstUtilization = intactUtilization.clone();
    worstScenario = new int[worstUtilization.length];
    Arrays.fill(worstScenario, NONE);
  }

  /**
   * Adds the evaluation of the scenario at this position, and returns what is worth storing of it.
   */
  public Finding add(int index, Evaluation evaluation) {
    return addAt(first + index, evaluation.result(), evaluation::utilization);
  }

  Finding addAt(int scenario, ScenarioResult result, IntToDoubleFunction utilization) {
    ImmutableMap.Builder<Integer, Double> newWorst = ImmutableMap.builder();
    for (int link = 0; link < worstUtilization.length; link++) {
      if (isWorst(link, utilization.applyAsDouble(link), scenario)) {
        newWorst.put(link, utilization.applyAsDouble(link));
      }
    }
    Finding finding = new Finding(scenario - first, result, newWorst.buildOrThrow());
    add(finding);
    return finding;
  }

  /** Adds a finding that was stored earlier. */
  public void add(Finding finding) {
    int scenario = first + finding.index();
    checkArgument(
        failureOf(scenario).equals(finding.result().scenario()),
        "the finding is for another scenario");
    results.put(scenario, finding.result());
    finding
        .newWorst()
        .forEach(
            (link, utilization) -> {
              if (isWorst(link, utilization, scenario)) {
                worstUtilization[link] = utilization;
                worstScenario[link] = scenario;
              }
            });
  }

  /** Returns a scenario's failure, under the name that its result has. */
  Scenario failureOf(int scenario) {
    return scenarios.get(scenario - first);
  }

  private boolean isWorst(int link, double utilization, int scenario) {
    // Under ECMP, a link that a failure does not touch may differ from the intact one by rounding.
    boolean untouched =
        rerouting == Rerouting.ECMP && utilization <= intactUtilization[link] * (1 + 1e-12);
    return !untouched
        && (utilization > worstUtilization[link]
            || (utilization == worstUtilization[link] && scenario < worstScenario[link]));
  }

  int[] missing() {
    return IntStream.range(first, study.size())
        .filter(scenario -> !results.containsKey(scenario))
        .toArray();
  }

  /** Returns the solution with nothing failed. */
  public Solution intact() {
    return intact;
  }

  /** Returns what is swept. */
  public Study study() {
    return study;
  }

  /**
   * Returns how traffic finds its way. Under ECMP, a result's congestion is that of ECMP, and its
   * bound still holds for any routing.
   */
  public Rerouting rerouting() {
    return rerouting;
  }

  /**
   * Returns whether there are several periods. Then each period's intact network is a scenario too,
   * and names include the period.
   */
  public boolean isSeries() {
    return study.periods().size() > 1;
  }

  /**
   * Returns a view of the results so far, by their indices in the study. With one period, the
   * intact network is not among them.
   */
  public SortedMap<Integer, ScenarioResult> byScenario() {
    return Collections.unmodifiableSortedMap(results);
  }

  /**
   * Returns the index in the study of the scenario that loads a link most, unless none loads it
   * more than {@link #intactUtilization}.
   */
  public OptionalInt fullestIn(int link) {
    return worstScenario[link] == NONE ? OptionalInt.empty() : OptionalInt.of(worstScenario[link]);
  }

  /** Returns the peak utilization with nothing failed; for a series, the highest so far. */
  public double intactCongestion() {
    return isSeries()
        ? results.values().stream()
            .filter(result -> result.scenario().isIntact())
            .mapToDouble(ScenarioResult::congestion)
            .max()
            .orElse(0)
        : Arrays.stream(intactUtilization).max().orElse(0);
  }

  /** Returns a link's utilization with nothing failed; 0 for a series. */
  public double intactUtilization(int link) {
    return intactUtilization[link];
  }

  /** Returns all scenarios, finished or not. */
  public List<Scenario> scenarios() {
    return scenarios;
  }

  /** Returns whether every scenario has a result. */
  public boolean isComplete() {
    return results.size() == scenarios.size();
  }

  /** Returns the results so far, in scenario order. */
  public ImmutableList<ScenarioResult> results() {
    return ImmutableList.copyOf(results.values());
  }

  /** Returns the results so far, in the order of {@link ScenarioResult#worstFirst}. */
  public ImmutableList<ScenarioResult> ranked() {
    return ImmutableList.sortedCopyOf(ScenarioResult.worstFirst(), results.values());
  }

  /** Returns a link's highest utilization in the routings found, the intact one included. */
  public double worstUtilization(int link) {
    return worstUtilization[link];
  }

  /** Returns the scenario that causes it, or nothing if no failure loads the link more. */
  public Optional<Scenario> worstScenario(int link) {
    return fullestIn(link).stream().mapToObj(this::failureOf).findAny();
  }
}
