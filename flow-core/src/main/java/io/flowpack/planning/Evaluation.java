package io.flowpack.planning;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A scenario's result, with the routing and lengths behind it. */
public final class Evaluation {
  private final Problem intact;
  private final Conditions conditions;
  private final double epsilon;
  private final ScenarioResult result;
  private final FailureSolver.Result solved;

  private final IntToDoubleFunction amount;
  private final double[] load;

  Evaluation(
      Problem intact,
      Conditions conditions,
      IntToDoubleFunction amount,
      double epsilon,
      ScenarioResult result,
      double[] load,
      FailureSolver.Result solved) {
    this.intact = intact;
    this.conditions = conditions;
    this.amount = amount;
    this.epsilon = epsilon;
    this.result = result;
    this.load = load;
    this.solved = solved;
  }

  Routing routing() {
    return solved.routing;
  }

  /** Returns the figures. */
  public ScenarioResult result() {
    return result;
  }

  /** Returns one link's load over its capacity. */
  public double utilization(int link) {
    return conditions.utilization(intact.network().capacities().get(link), link, load[link]);
  }

  /**
   * Returns the certificate of the best rerouting: a solution for the demands that survive, on the
   * {@linkplain Study#networkIn network that the scenario leaves}. A demand with shares is there in
   * its parts. It is empty if none survives. This costs a sweep of shortest paths, whose bound may
   * be sharper than that of {@link #result}.
   */
  public Optional<Solution> solution() {
    int[] surviving =
        IntStream.range(0, intact.demands().size())
            .filter(k -> !solved.routing.paths(k).isEmpty())
            .toArray();
    if (surviving.length == 0) {
      return Optional.empty();
    }

    List<Demand> demands =
        Arrays.stream(surviving)
            .mapToObj(k -> intact.demands().get(k).withAmount(amount.applyAsDouble(k)))
            .toList();
    Instance instance =
        new Instance(
            Problem.of(conditions.on(intact.network()), demands, Objective.CONGESTION)
                .withTraits(Arrays.stream(surviving).mapToObj(intact::traits).toList()));
    double[] length = solved.dual.length;
    double[] distances = instance.distances(instance.openOnly(length));
    double travel =
        IntStream.range(0, demands.size())
            .mapToDouble(k -> demands.get(k).amount() * distances[k])
            .sum();
    Dual dual = new Dual(travel == 0 ? 0 : travel / instance.graph.volume(length), length);
    Routing routes = k -> solved.routing.paths(surviving[k]);
    Solution.Builder solution = instance.solution(routes, solved.congestion, dual, epsilon);
    return Optional.of(
        (instance.graph.resources.isPresent()
                ? solution.routing(PairRouting.of(instance, routes))
                : solution)
            .build());
  }
}
