package io.flowpack.planning;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.instance.UsedCapacities;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Loads and lost traffic by {@linkplain io.flowpack.model.DemandTraits#withTrafficClass class}.
 * Demands with no class go by the empty name.
 */
public final class ClassTraffic {
  private ClassTraffic() {}

  /**
   * Returns the classes of some demands in order of first appearance; none if no demand has one.
   */
  public static ImmutableSet<String> classes(List<Period> periods) {
    Set<String> names = new LinkedHashSet<>();
    for (Period period : periods) {
      for (int k = 0; period.hasTraits() && k < period.demands().size(); k++) {
        names.add(period.traits(k).trafficClass());
      }
    }
    if (periods.stream().anyMatch(period -> !period.hasTraits() && !period.demands().isEmpty())) {
      names.add("");
    }
    return names.equals(Set.of("")) ? ImmutableSet.of() : ImmutableSet.copyOf(names);
  }

  /** Returns what each class puts on each link and resource in a valid solution. */
  public static ImmutableMap<String, ImmutableDoubleArray> loads(Solution solution) {
    Problem problem = solution.problem();
    Map<String, double[]> loads =
        Maps.toMap(
            classes(List.of(Period.of(problem))), name -> new double[solution.loads().length()]);
    if (!loads.isEmpty()) {
      UsedCapacities.forEach(
          solution,
          (k, used, flow) ->
              requireNonNull(loads.get(problem.traits(k).trafficClass()))[used] += flow);
    }
    return ImmutableMap.copyOf(Maps.transformValues(loads, ImmutableDoubleArray::copyOf));
  }

  /** The same for a period's demands under ECMP. */
  public static ImmutableMap<String, ImmutableDoubleArray> ecmpLoads(
      Network network, Period period) {
    return Maps.toMap(
        classes(List.of(period)),
        name ->
            Ecmp.of(network, period.keeping(k -> period.traits(k).trafficClass().equals(name)))
                .loads());
  }

  /**
   * Returns what works out the demand that a scenario of a study leaves with no path, for each
   * class that loses any.
   */
  public static Function<Contingency, ImmutableMap<String, Double>> lost(
      Study study, Rerouting rerouting) {
    ScenarioSet scenarios =
        study.withFailures(List.of()).withTargets(1, 1).scenarios(Objective.CONGESTION);
    CutOff cutOff = rerouting.cutOff(scenarios);
    return scenario -> {
      Conditions conditions = study.conditions(scenario);
      Map<String, Double> lost = new LinkedHashMap<>();
      for (int k : cutOff.without(conditions.down())) {
        lost.merge(
            scenarios.instance.problem.traits(k).trafficClass(),
            scenarios.amount(conditions.period(), conditions.underFailure(), k),
            Double::sum);
      }
      return ImmutableMap.copyOf(Maps.filterValues(lost, amount -> amount > 0));
    };
  }
}
