package io.flowpack.internal.plan;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Optional;

/** One rough solve for the highest demands with nothing failed, from which all scenarios start. */
final class IntactStart {
  private static final double GAP = 0.01;
  private static final int MOST_ROUNDS = 40;

  final Flows flows;

  /** The lengths of the cheapest upgrade, in which the links of a circuit share its price. */
  final double[] length;

  private IntactStart(Flows flows, double[] length) {
    this.flows = flows;
    this.length = length;
  }

  /** Returns nothing if stopped before each demand has a path. */
  static Optional<IntactStart> of(Instance instance, Circuits circuits, Run run) {
    ArcGraph graph = instance.graph;
    double[] price =
        graph.perLink(
            e -> circuits.price[circuits.ofLink[e]] / circuits.links[circuits.ofLink[e]].length);
    Goal goal = Goals.upgrade(graph.with(graph.capacity, graph.cost, price), GAP);
    Flows flows = new Flows(instance, run);
    if (!flows.routeStranded(goal.startingLengths())) {
      return Optional.empty();
    }
    Descent descent =
        new Descent(goal, flows, goal.firstSharpness(), run.part(GAP, run.threads, 1));
    descent.runUntil(() -> descent.isCertified() || descent.rounds() >= MOST_ROUNDS, () -> {});
    double[] toll = goal.lengths().tolls();
    return Optional.of(
        new IntactStart(flows, graph.perLink(e -> goal.lengths().cost[e] + toll[e])));
  }
}
