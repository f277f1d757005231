package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The results of many scenarios, and each link's worst case among them. It fills up as they finish,
 * and ends the same in whatever order they do. Not safe for use by several threads at once.
 */
public final class FailureSweep {
  private static final int INTACT = -1;

  private final Solution intact;
  private final List<Scenario> scenarios;
  private final Map<Integer, ScenarioResult> results = new TreeMap<>();
  private final double[] worstUtilization;
  private final int[] worstScenario;

  /**
   * What one scenario adds to a sweep.
   *
   * @param index the scenario's place in the sweep
   * @param result its figures
   * @param newWorst the utilization of each link for which it was the worst so far
   */
  public record Finding(int index, ScenarioResult result, ImmutableMap<Integer, Double> newWorst) {}

  /** Starts a sweep with no results. */
  public FailureSweep(Solution intact, List<Scenario> scenarios) {
    this.intact = intact;
    this.scenarios = ImmutableList.copyOf(scenarios);
    double scale = intact.problem().objective() == Objective.CONCURRENT ? intact.value() : 1;
    worstUtilization =
        IntStream.range(0, intact.loads().length())
            .mapToDouble(link -> intact.utilization(link) / scale)
            .toArray();
    worstScenario = new int[worstUtilization.length];
    Arrays.fill(worstScenario, INTACT);
  }

  /** Adds the evaluation of the scenario at this index, and returns what is worth storing of it. */
  public Finding add(int index, Evaluation evaluation) {
    ImmutableMap.Builder<Integer, Double> newWorst = ImmutableMap.builder();
    for (int link = 0; link < worstUtilization.length; link++) {
      if (isWorst(link, evaluation.utilization(link), index)) {
        newWorst.put(link, evaluation.utilization(link));
      }
    }
    Finding finding = new Finding(index, evaluation.result(), newWorst.buildOrThrow());
    add(finding);
    return finding;
  }

  /** Adds a finding that was stored earlier. */
  public void add(Finding finding) {
    checkArgument(
        scenarios.get(finding.index()).equals(finding.result().scenario()),
        "the finding is for another scenario");
    results.put(finding.index(), finding.result());
    finding
        .newWorst()
        .forEach(
            (link, utilization) -> {
              if (isWorst(link, utilization, finding.index())) {
                worstUtilization[link] = utilization;
                worstScenario[link] = finding.index();
              }
            });
  }

  private boolean isWorst(int link, double utilization, int index) {
    return utilization > worstUtilization[link]
        || (utilization == worstUtilization[link] && index < worstScenario[link]);
  }

  int[] missing() {
    return IntStream.range(0, scenarios.size())
        .filter(index -> !results.containsKey(index))
        .toArray();
  }

  /** Returns the solution with nothing failed. */
  public Solution intact() {
    return intact;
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
    return worstScenario[link] == INTACT
        ? Optional.empty()
        : Optional.of(scenarios.get(worstScenario[link]));
  }
}
